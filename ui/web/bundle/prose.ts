// Reads the manual's Markdown and the examples into the forms that the page shows.
import { readFileSync, readdirSync } from "node:fs";
import { lexer, type MarkedToken, type Token, type Tokens } from "marked";
import type { Example, Lesson, Prose } from "../bundled";
import { namesLanguage } from "../storage/work";

/** They follow the tutorial, which links to them. Links give them by number, so add at the end. */
const references = [
  "autocode.md",
  "storage.md",
  "ferranti-form.md",
  "machine-code.md",
  "glossary.md",
  "checks.md",
  "tuning.md",
];

function element(tag: string, tokens: Token[], className?: string): Prose {
  return { tag, className, children: convert(tokens) };
}

function tableRow(tag: string, cells: Tokens.TableCell[]): Prose {
  return { tag: "tr", children: cells.map(({ tokens }) => element(tag, tokens)) };
}

function convert(tokens: Token[]): Prose[] {
  return (tokens as MarkedToken[]).flatMap((token): Prose | Prose[] => {
    switch (token.type) {
      case "heading":
        return element(`h${token.depth + 1}`, token.tokens);
      case "paragraph":
        return element("p", token.tokens);
      case "strong":
      case "em":
      case "blockquote":
        return element(token.type, token.tokens);
      case "link":
        return element("a", token.tokens, token.href);
      case "code":
        return { tag: "pre", className: token.lang, children: [token.text] };
      case "codespan":
        return { tag: "code", children: [token.text] };
      case "list": {
        const children = token.items.map((item) => element("li", item.tokens));
        return { tag: token.ordered ? "ol" : "ul", children };
      }
      case "table": {
        const rows = token.rows.map((cells) => tableRow("td", cells));
        return { tag: "table", children: [tableRow("th", token.header), ...rows] };
      }
      case "text":
        return token.tokens ? convert(token.tokens) : token.text;
      case "escape":
        return token.text;
      default:
        return token.raw.trim();
    }
  });
}

/** Each second-level heading starts a step. What comes before the first is for the terminal. */
function readSteps(): Lesson[] {
  const steps: Lesson[] = [];
  for (const section of readFileSync("docs/tutorial.md", "utf8").split(/^## /m).slice(1)) {
    const [title = "", ...lines] = section.split("\n");
    const body = lines.join("\n");
    const borrowed = steps[Number(/\bstep (\d+)/.exec(body)?.[1]) - 1];
    const program = /^```autocode\n(.*?)^```/ms.exec(body)?.[1] ?? borrowed?.program ?? "";
    steps.push({ title, file: "", prose: convert(lexer(body)), program });
  }
  return steps;
}

export function readLessons(): Lesson[] {
  const pages = references.map((file) => {
    const [heading = "", ...lines] = readFileSync(`docs/${file}`, "utf8").split("\n");
    const prose = convert(lexer(lines.join("\n")));
    return { title: heading.replace(/^# /, ""), file, prose, program: "" };
  });
  return [...readSteps(), ...pages];
}

/** The first sentence of the opening comment. */
function summaryOf(text: string): string {
  const comment = /^(?:(?:\/\/ |; |\()\S.*\n)+/.exec(text)?.[0] ?? "";
  const words = comment.replace(/^(\/\/ |; |\()/gm, "").replaceAll("\n", " ");
  const first = words.split(/\. /)[0] ?? "";
  const plain = first.replace(/ \(sections? [^)]*\)/, "").replace(/: a program for $/, "");
  return `${plain.trim()}.`;
}

function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : `${folder}/${entry.name}`,
  );
}

export function readExamples(): Example[] {
  const programs = filesUnder("examples").filter(namesLanguage);
  return programs.sort().map((path) => {
    const text = readFileSync(path, "utf8");
    return { path: path.slice("examples/".length), summary: summaryOf(text), text };
  });
}

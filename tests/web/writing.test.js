// Writing and learning: the editor with its language service, the tutorial and the examples.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eventually, runNatively, scratch } from "./browser.js";
import { sums, visit } from "./visit.js";

visit("a first visit has a program, a Run button and the paper", async (visitor) => {
  await visitor.open();
  assert.equal(await visitor.at(".instrument:visible, dialog:visible, #learn:visible").count(), 0);
  await visitor.press("Run");
  assert.deepEqual(await visitor.outcome(), runNatively("examples/squares.mer"));
  await visitor.sees("#status", /on the Mercury/);
});

visit("the program is coloured", async (visitor) => {
  await visitor.open({ program: "// 𝔸 note\nx = φsqrt(2)\nprint (x) 1, 4\n" });
  await visitor.sees(".token-comment", "// 𝔸 note");
  await visitor.sees(".token-function", /sqrt/);
  await visitor.sees(".token-keyword", "print");
  const colours = await visitor
    .at(".token-comment, .token-function, .token-keyword, .token-number")
    .evaluateAll((tokens) => tokens.map((token) => getComputedStyle(token).color));
  assert.equal(new Set(colours).size, 4);
});

visit("an error and its remedy appear as one types, and go when it is mended", async (visitor) => {
  await visitor.open({ program: "" });
  await visitor.named("textbox", "Program").pressSequentially("a = 1\ny = 2(a + b)");
  await visitor.sees("#problems", /line 2.*no algebraic brackets.*Multiply out/s);
  await visitor.at(".cm-lintRange-error").first().waitFor();
  await visitor.press("Run");
  assert.equal((await visitor.outcome()).stop, "error");
  await visitor.sees("#problems .place", "Error on line 2");
  await visitor.write("y = 2a + 2b");
  await visitor.sees("#problems", "");
});

visit("a quick fix mends the program", async (visitor) => {
  await visitor.open({ program: "a = 3\ny = 2(a + 1)\nprint (y) 1, 1\n" });
  await visitor.at("#problems button:not(.place)").first().click();
  await visitor.sees("#problems", "");
  await visitor.press("Run");
  assert.equal(Number((await visitor.outcome()).printed), 8);
});

visit("hover, Explain and completion come from the language service", async (visitor) => {
  await visitor.open({ program: "x = φsqrt(2)\n" });
  await visitor.at(".token-function").last().hover();
  await visitor.sees(".cm-tooltip-hover", /square root/i);
  await visitor.at(".token-function").last().click();
  await visitor.press("Explain");
  await visitor.sees("#notice", /square root/i);

  await visitor.write("");
  await visitor.page.keyboard.type("newl");
  await visitor.named("option", /newline/).click();
  assert.match(await visitor.program(), /newline$/);
});

visit("there is a key for each sign", async (visitor) => {
  await visitor.open({ program: "" });
  for (const sign of "π→≈≠≥φ") {
    await visitor.press(new RegExp(`^${sign}`));
  }
  assert.equal(await visitor.program(), "π→≈≠≥φ");
});

visit("a data tape is read in place of the program's own", async (visitor) => {
  await visitor.open({ program: "read (x)\nprint (x) 2, 1\n→\n7\n", run: true });
  assert.match((await visitor.outcome()).printed, /^ +7\.0/);
  await visitor.press("Data tape");
  await visitor.write("12.5", "Data tape");
  await visitor.press("Run");
  assert.match((await visitor.outcome()).printed, /^ +12\.5/);
});

visit("machine code is written by choosing its language", async (visitor) => {
  const text = readFileSync("examples/ladder/channel.asm", "utf8");
  await visitor.open({ program: text, name: "channel.mer" });
  await visitor.sees("#problems", /Error/);
  await visitor.named("combobox", "Language").selectOption("Assembler");
  await visitor.sees("#problems", "");
  await visitor.press("Run");
  assert.deepEqual(await visitor.outcome(), runNatively("examples/ladder/channel.asm"));
});

visit("each step of the tutorial prints what it says", async (visitor) => {
  const steps = readFileSync("docs/tutorial.md", "utf8").split(/^## /m).slice(1);
  const trimmed = (text) => text.replace(/ +$/gm, "").replace(/^\n+|\n+$/g, "");
  await visitor.open();
  await visitor.press("Learn");
  for (const step of steps) {
    await visitor.sees("#lesson-page h2", step.split("\n")[0]);
    const output = /```output\n(.*?)```/s.exec(step)?.[1];
    if (output) {
      await visitor.press("Run");
      assert.equal(trimmed((await visitor.outcome()).printed), trimmed(output));
    }
    await visitor.press("Next");
  }
  await visitor.sees("#lesson-page h2", "Mercury Autocode");
});

visit("a lesson's word leads to its entry in the glossary, and back", async (visitor) => {
  await visitor.open({ lesson: 6 });
  await visitor.press("quickie");
  await visitor.sees("#lesson-page h2", "Glossary");
  await visitor.sees("#lesson-page button + h4", "Quickie");
  await visitor.press("Back to 6. Where the time went");
  await visitor.sees("#lesson-page h2", "6. Where the time went");
});

visit("text never becomes markup", async (visitor) => {
  const markup = "<img src=x onerror=alert(1)><b>";
  const program = `// ${markup}\ncaption\n${markup}\n${markup}\n`;
  await visitor.open({ program, data: markup, name: `${markup}.mer`, run: true });
  await visitor.outcome();
  await visitor.sees("#problems", /</);
  await visitor.sees("#program-tab", `${markup}.mer`);
  await visitor.openFile(scratch(`${markup}.mer`, `// ${markup}\n${sums}`));
  await eventually(async () => assert.match(await visitor.program(), /repeat/));
  await visitor.press("Files");
  await visitor.sees("#drafts code", `// ${markup}`);
  assert.equal(await visitor.at("img[src]").count(), 0);

  await visitor.open({ example: markup });
  await visitor.sees("#notice", /no example called “<img src/);
  assert.equal(await visitor.at("img[src]").count(), 0);
});

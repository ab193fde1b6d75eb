// The language server as the editor sees it: colours, errors and their fixes, hover and completion.
import {
  acceptCompletion,
  autocompletion,
  moveCompletionSelection,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { setDiagnostics } from "@codemirror/lint";
import { StateEffect, type Extension, type Range, type Text } from "@codemirror/state";
import { Decoration, EditorView, hoverTooltip, keymap } from "@codemirror/view";
import type { DecorationSet, Tooltip } from "@codemirror/view";
import type * as Lsp from "vscode-languageserver-protocol";
import type { Engine } from "../client/engine";
import type { Message } from "../client/protocol";
import { make } from "../dom";
import { Signal, latest } from "../signal";
import { rangeField } from "./margin";

export interface Problem extends Message {
  position?: number;
  fixes?: { title: string; apply: () => void }[];
}

/** Fixes are looked for only so far down the list. */
const mostFixed = 5;

const capabilities: Lsp.ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ["plaintext"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};

const setColours = StateEffect.define<DecorationSet>();
const colours = rangeField(setColours);

function offsetOf(text: Text, { line, character }: Lsp.Position): number {
  if (line >= text.lines) {
    return text.length;
  }
  const { from, to } = text.line(line + 1);
  return Math.min(from + character, to);
}

function spanOf(text: Text, { start, end }: Lsp.Range): { from: number; to: number } {
  return { from: offsetOf(text, start), to: offsetOf(text, end) };
}

function positionOf(text: Text, offset: number): Lsp.Position {
  const { number, from } = text.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

function wordsOf(content: string | { value: string }): string {
  return typeof content === "string" ? content : content.value;
}

/** An element for each paragraph. One that is spaced out in columns is shown as a table. */
function explanation(words: string): HTMLElement {
  const paragraphs = words
    .split("\n\n")
    .map((each) => make(/ {2}/.test(each) ? "pre" : "p", {}, each));
  return make("div", { className: "explanation" }, ...paragraphs);
}

/** Tab takes the completion that is chosen, or else the first. */
function acceptByTab(view: EditorView): boolean {
  if (selectedCompletionIndex(view.state) === null) {
    moveCompletionSelection(true)(view);
  }
  return acceptCompletion(view);
}

export class Language {
  readonly problemsFound = new Signal<Problem[]>();
  readonly extension: Extension = [
    colours,
    EditorView.decorations.from(colours),
    hoverTooltip((view, position) => this.hover(view, position), { hideOnChange: true }),
    autocompletion({
      override: [(context) => this.complete(context)],
      icons: false,
      // A variable is one letter, so Enter must not turn it into a word unasked.
      selectOnOpen: false,
    }),
    keymap.of([{ key: "Tab", run: acceptByTab }]),
  ];

  private readonly legend: Promise<string[]>;
  private sent?: { uri: string; text: Text };
  private version = 0;
  private diagnostics: Lsp.Diagnostic[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly view: () => EditorView,
    private readonly ending: () => string,
  ) {
    this.legend = engine
      .language<Lsp.InitializeResult>("initialize", { processId: null, capabilities })
      .then((server) => server.capabilities.semanticTokensProvider?.legend.tokenTypes ?? [])
      .catch(() => []);
    engine.tellLanguage("initialized", {});
    engine.languageEvent.on(({ method, params }) => {
      const published = params as Lsp.PublishDiagnosticsParams;
      if (method === "textDocument/publishDiagnostics" && published.uri === this.sent?.uri) {
        this.diagnostics = published.diagnostics;
      }
    });
  }

  /** Brings the colours and the errors up to date with the text. */
  readonly refresh = latest(async () => {
    const view = this.view();
    const legend = await this.legend;
    const text = view.state.doc;
    const tokens = await this.ask<Lsp.SemanticTokens | null>("semanticTokens/full", text, {});
    if (view.state.doc !== text) {
      return;
    }
    const found = this.diagnostics.map((each) => ({ each, problem: this.problem(text, each) }));
    const squiggles = found.map(({ each, problem: { severity, message, remedy } }) => ({
      ...spanOf(text, each.range),
      severity: severity === "note" ? ("info" as const) : severity,
      message,
      renderMessage: () => explanation(`${message}\n\n${remedy}`),
    }));
    view.dispatch(setDiagnostics(view.state, squiggles), {
      effects: setColours.of(this.colour(text, tokens?.data ?? [], legend)),
    });
    await Promise.all(
      found.slice(0, mostFixed).map(async ({ each, problem }) => {
        problem.fixes = await this.fixes(text, each);
      }),
    );
    if (view.state.doc === text) {
      this.problemsFound.emit(found.map(({ problem }) => problem));
    }
  });

  /** What hover would say, for those who have no pointer. */
  async explain(text: Text, offset: number): Promise<string> {
    const position = positionOf(text, offset);
    const found = await this.ask<Lsp.Hover | null>("hover", text, { position });
    return [found?.contents ?? []].flat().map(wordsOf).join("\n");
  }

  /** Sends a request about the text, after sending the text itself if that has changed. */
  private ask<Result>(method: string, text: Text, params: object): Promise<Result> {
    const { engine, sent } = this;
    const uri = `file:///program${this.ending()}`;
    const textDocument = { uri, version: ++this.version };
    if (sent?.uri !== uri) {
      if (sent) {
        engine.tellLanguage("textDocument/didClose", { textDocument: { uri: sent.uri } });
      }
      const opened = { ...textDocument, languageId: "", text: text.toString() };
      engine.tellLanguage("textDocument/didOpen", { textDocument: opened });
    } else if (sent.text !== text) {
      const contentChanges = [{ text: text.toString() }];
      engine.tellLanguage("textDocument/didChange", { textDocument, contentChanges });
    }
    this.sent = { uri, text };
    return engine.language(`textDocument/${method}`, { textDocument: { uri }, ...params });
  }

  private colour(text: Text, data: number[], legend: string[]): DecorationSet {
    const marks = legend.map((type) => Decoration.mark({ class: `token-${type}` }));
    const ranges: Range<Decoration>[] = [];
    const at = { line: 0, character: 0 };
    for (let place = 0; place < data.length; place += 5) {
      const [down = 0, along = 0, length = 0, type = 0] = data.slice(place, place + 4);
      at.line += down;
      at.character = along + (down === 0 ? at.character : 0);
      const end = { ...at, character: at.character + length };
      const { from, to } = spanOf(text, { start: at, end });
      const mark = marks[type];
      if (mark && to > from) {
        ranges.push(mark.range(from, to));
      }
      if (legend[type] === "comment") {
        // A comment that is too long for the pane folds under its own first word.
        const attributes = { style: `--hang: ${at.character + 3}ch` };
        ranges.push(Decoration.line({ attributes }).range(text.lineAt(from).from));
      }
    }
    return Decoration.set(ranges, true);
  }

  private problem(text: Text, { message, severity, range }: Lsp.Diagnostic): Problem {
    const [first = "", ...rest] = message.split("\n");
    return {
      severity: severity === 1 ? "error" : severity === 2 ? "warning" : "note",
      message: first,
      remedy: rest.join("\n"),
      line: range.start.line + 1,
      position: offsetOf(text, range.start),
    };
  }

  private async fixes(text: Text, diagnostic: Lsp.Diagnostic): Promise<Problem["fixes"]> {
    const asked = { range: diagnostic.range, context: { diagnostics: [diagnostic] } };
    const actions = await this.ask<Lsp.CodeAction[] | null>("codeAction", text, asked);
    return actions?.map(({ title, edit }) => ({
      title,
      apply: () => {
        const view = this.view();
        const edits = Object.values(edit?.changes ?? {}).flat();
        const changes = edits.map((each) => ({
          ...spanOf(text, each.range),
          insert: each.newText,
        }));
        if (view.state.doc === text) {
          view.dispatch({ changes });
        }
        view.focus();
      },
    }));
  }

  private async hover(view: EditorView, pos: number): Promise<Tooltip | null> {
    const words = await this.explain(view.state.doc, pos);
    return words === "" ? null : { pos, create: () => ({ dom: explanation(words) }) };
  }

  private async complete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(/φ ?\w*|[a-z]{2,}/i)) {
      return null;
    }
    const text = context.state.doc;
    const position = positionOf(text, context.pos);
    type Answer = Lsp.CompletionList | Lsp.CompletionItem[] | null;
    const answer = await this.ask<Answer>("completion", text, { position });
    const items = Array.isArray(answer) ? answer : (answer?.items ?? []);
    const options = items.flatMap((item): Completion[] => {
      const { label, detail, documentation, textEdit, filterText = label } = item;
      if (!textEdit || !("range" in textEdit)) {
        return [];
      }
      const { from, to } = spanOf(text, textEdit.range);
      const typed = text.sliceString(from, context.pos).toLowerCase().replaceAll(" ", "");
      const apply = (view: EditorView): void => {
        const end = to + view.state.doc.length - text.length;
        const selection = { anchor: from + textEdit.newText.length };
        view.dispatch({ changes: { from, to: end, insert: textEdit.newText }, selection });
      };
      const info = documentation === undefined ? undefined : wordsOf(documentation);
      const matches = filterText.toLowerCase().replaceAll(" ", "").startsWith(typed);
      return matches ? [{ label, detail, info, apply }] : [];
    });
    return { from: context.pos, options, filter: false };
  }
}

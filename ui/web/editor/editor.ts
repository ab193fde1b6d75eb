// The program and its data tape, each in a CodeMirror editor, with the keys beneath them.
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, placeholder, tooltips } from "@codemirror/view";
import type { Engine } from "../client/engine";
import { fromBase64 } from "../bytes";
import { button, byId, counted, find, onClick, setText } from "../dom";
import { blank, endingOf, withEnding, type DataTape, type Work } from "../storage/work";
import { complain, notify } from "../notice";
import { Signal } from "../signal";
import { DataSource } from "./data-source";
import { Language } from "./language";
import { breakpointsOf, margin, toggleBreakpoint, type Breakpoint } from "./margin";

type Sheet = "program" | "data";

const signs = [
  ["φ", "phi, which starts a function", "F"],
  ["π", "pi", "$"],
  ["→", "arrow, which reserves variables or starts the data", "->"],
  ["≈", "equals without rounding", "~"],
  ["≠", "not equal", "!="],
  ["≥", "greater or equal", ">="],
] as const;

export class Editor {
  readonly edited = new Signal();
  readonly breakpointsChanged = new Signal<Breakpoint[]>();
  readonly program = new EditorView({ parent: byId("program") });
  readonly language: Language;

  private readonly data = new EditorView({ parent: byId("data") });
  private readonly dataSource = new DataSource();
  private readonly languageMenu = find("language", HTMLSelectElement);
  private name = blank.name;
  private shown: Sheet = "program";

  constructor(engine: Engine) {
    this.language = new Language(
      engine,
      () => this.program,
      () => endingOf(this.name),
    );
    onClick("program-tab", () => this.show("program"));
    onClick("data-tab", () => this.show("data"));
    onClick("explain", () => this.explain());
    for (const [sign, meaning, spelling] of signs) {
      const key = button(sign, () => this.type(sign));
      key.title = `${meaning}. You can also type ${spelling}`;
      key.setAttribute("aria-label", `${sign} ${meaning}`);
      // A phone's keyboard would close if the key took the focus.
      key.addEventListener("mousedown", (event) => event.preventDefault());
      byId("signs").append(key);
    }
    this.languageMenu.addEventListener("change", () => {
      this.rename(withEnding(this.name, this.languageMenu.value));
    });
    this.load(blank);
  }

  get contents(): Omit<Work, "backing"> {
    return { name: this.name, text: this.program.state.doc.toString(), ...this.dataSource.tape };
  }

  load(work: Work): void {
    const { name, text } = work;
    this.program.setState(
      this.sheet(text.replace(/^\uFEFF/, ""), "Program", "Write a program here.", [
        margin(),
        this.language.extension,
        EditorView.updateListener.of(({ docChanged, startState, state }) => {
          if (docChanged) {
            this.edited.emit();
            this.language.refresh();
          }
          const now = breakpointsOf(state);
          if (JSON.stringify(now) !== JSON.stringify(breakpointsOf(startState))) {
            this.breakpointsChanged.emit(now);
          }
        }),
      ]),
    );
    const hint =
      "Numbers for the program to read, with spaces or new lines between them. " +
      "While this is empty, the program reads what follows its own → line.";
    const follow = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged && state.doc.toString() !== this.dataSource.tape.data) {
        this.dataSource.edit(state.doc.toString());
        this.describeData();
        this.edited.emit();
      }
    });
    this.data.setState(this.sheet(work.data, "Data tape", hint, follow));
    this.dataSource.reset({ ...work, data: this.data.state.doc.toString() });
    this.program.scrollDOM.scrollTo(0, 0);
    this.breakpointsChanged.emit([]);
    this.language.problemsFound.emit([]);
    this.showName(name);
    this.describeData();
    this.show("program");
  }

  rename(name: string): void {
    this.showName(name);
    this.edited.emit();
  }

  /** As an edit, which can be undone. */
  replaceData(tape: DataTape): void {
    const insert = this.data.state.toText(tape.data);
    this.dataSource.replace({ ...tape, data: insert.toString() });
    this.data.dispatch({
      changes: { from: 0, to: this.data.state.doc.length, insert },
      annotations: isolateHistory.of("full"),
    });
    this.describeData();
    this.show("data");
    this.edited.emit();
  }

  goTo(line: number, position?: number, sheet: Sheet = "program"): void {
    const view = this[sheet];
    const { doc } = view.state;
    const anchor = position ?? doc.line(Math.min(Math.max(line, 1), doc.lines)).from;
    this.show(sheet);
    view.dispatch({ selection: { anchor: Math.min(anchor, doc.length) }, scrollIntoView: true });
    view.focus();
  }

  lineText(line: number): string {
    const { doc } = this.program.state;
    return line >= 1 && line <= doc.lines ? doc.line(line).text.trim() : "";
  }

  toggleBreakpoint(): void {
    toggleBreakpoint(this.program, this.program.state.selection.main.head);
  }

  explain(): void {
    const { doc, selection } = this.program.state;
    this.language.explain(doc, selection.main.head).then((words) => {
      notify(words || "Put the caret on a word, a sign or an order to have it explained.");
    }, complain);
  }

  private sheet(doc: string, label: string, hint: string, extras: Extension): EditorState {
    return EditorState.create({
      doc,
      extensions: [
        extras,
        history(),
        highlightSpecialChars(),
        placeholder(hint),
        tooltips({ parent: byId("tooltips") }),
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
        EditorView.lineWrapping,
        EditorView.editorAttributes.of({ class: "sheet" }),
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      ],
    });
  }

  private showName(name: string): void {
    this.name = name;
    this.languageMenu.value = endingOf(name);
    byId("program-tab").textContent = name;
    this.language.refresh();
  }

  private describeData(): void {
    const { data, dataName, rows } = this.dataSource.tape;
    byId("data-tab").classList.toggle("marked", data !== "" || rows !== "");
    byId("data-source").hidden = dataName === "" && rows === "";
    const tape = `${counted(fromBase64(rows).length, "row")} of five-hole tape, read exactly as punched. An edit makes it the text below`;
    setText(byId("data-source-words"), `From ${dataName || "a link"}${rows && `: ${tape}`}.`);
  }

  private show(sheet: Sheet): void {
    this.shown = sheet;
    for (const each of ["program", "data"]) {
      byId(each).hidden = each !== sheet;
      byId(`${each}-tab`).setAttribute("aria-pressed", String(each === sheet));
    }
  }

  private type(sign: string): void {
    const view = this[this.shown];
    view.dispatch(view.state.replaceSelection(sign), {
      userEvent: "input.type",
      scrollIntoView: true,
    });
    view.focus();
  }
}

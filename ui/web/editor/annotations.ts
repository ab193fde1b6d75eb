// What is shown in and under the program: its errors, a run's faults, and where the machine stands.
import type { Session } from "../client/session";
import { button, byId, make, reveal } from "../dom";
import { typedDataName } from "../storage/work";
import { equivalentsIn } from "../learn/equivalents";
import { sentence } from "../notice";
import type { Editor } from "./editor";
import type { Problem } from "./language";
import { breakpointsOf, setBreakpoints, showPlace } from "./margin";

function problemRow(editor: Editor, problem: Problem): HTMLElement {
  const { severity, message, remedy, line, position, fixes = [] } = problem;
  const kind = severity.replace(/^./, (first) => first.toUpperCase());
  const { name, dataName } = editor.contents;
  const inData = problem.name !== name && problem.name === (dataName || typedDataName);
  const place = line > 0 ? `${kind} on line ${line}${inData ? " of the data" : ""}` : kind;
  return make(
    "li",
    { className: severity },
    button(place, () => editor.goTo(line, position, inData ? "data" : "program"), "place"),
    " ",
    make("strong", {}, sentence(message)),
    make("p", {}, remedy),
    ...equivalentsIn(remedy),
    ...fixes.map(({ title, apply }) => button(title, apply)),
  );
}

export function annotate(editor: Editor, session: Session): void {
  let written: Problem[] = [];
  let listed = "";
  const list = (): void => {
    const same = (a: Problem, b: Problem): boolean => a.line === b.line && a.message === b.message;
    const met = session.current ? session.state.messages : [];
    const all = [...met.filter((each) => !written.some((other) => same(each, other))), ...written];
    if (JSON.stringify(all) !== listed) {
      listed = JSON.stringify(all);
      byId("problems").replaceChildren(...all.map((problem) => problemRow(editor, problem)));
    }
  };
  editor.language.problemsFound.on((problems) => {
    written = problems;
    // A fix applies only to the text that it was made for, so its button is remade after any edit.
    listed = problems.some(({ fixes }) => fixes?.length) ? "" : listed;
    list();
  });

  let marked = "";
  const mark = (): void => {
    const { running, stop, halted, file, line, tone } = session.state;
    const worthSeeing = running ? session.speed !== "max" : stop !== "end" || halted;
    const place = session.current && worthSeeing && file === 0 ? line : 0;
    if (`${place} ${tone}` !== marked) {
      marked = `${place} ${tone}`;
      showPlace(editor.program, place, tone, !running || session.speed === "slow");
    }
  };
  session.changed.on(list);
  session.changed.on(mark);
  let troubled = false;
  session.changed.on(({ tone }) => {
    if (tone === "trouble" && !troubled) {
      reveal("writing");
    }
    troubled = tone === "trouble";
  });

  editor.breakpointsChanged.on((breakpoints) => session.setBreakpoints(breakpoints));
  session.breakpointMoved.on(({ from, to }) => {
    const moved = breakpointsOf(editor.program.state).map((each) =>
      each.line === from ? { ...each, line: to } : each,
    );
    setBreakpoints(editor.program, moved);
  });
}

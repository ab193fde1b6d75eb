// The Time instrument: what would make the run shorter, and which lines its time went to.
import type { Finding, LineTime } from "../client/protocol";
import type { Session } from "../client/session";
import { bar, button, byId, make, onClick } from "../dom";
import type { Editor } from "../editor/editor";
import { showTimes } from "../editor/margin";
import { latest } from "../signal";
import type { Instruments } from "./instruments";

const mostRows = 40;

function row(editor: Editor, { line, count, time, share, cells }: LineTime): HTMLElement {
  const link = button(editor.lineText(line), () => editor.goTo(line), "place");
  return make(
    "tr",
    {},
    make("td", {}, String(line)),
    make("td", { className: "statement" }, link),
    make("td", {}, count.toLocaleString("en-GB")),
    make("td", {}, time),
    ...[cells.transfers, cells.waiting, cells.moving].map((cell) =>
      make("td", { className: "store" }, cell),
    ),
    make(
      "td",
      { className: "share" },
      make("span", { className: "heat" }, bar(share, "")),
      `${(100 * share).toFixed(1)}%`,
    ),
  );
}

function item(editor: Editor, { file, line, text }: Finding): HTMLElement {
  const linked = file === 0 && line > 0;
  const link = linked ? [" ", button(`Show line ${line}`, () => editor.goTo(line), "place")] : [];
  return make("li", {}, text, ...link);
}

export function showTime(session: Session, instruments: Instruments, editor: Editor): void {
  let shown = "";
  const refresh = latest(async () => {
    const timed = session.loaded && session.current;
    const { lines, findings } =
      instruments.open === "time" && timed
        ? await session.engine.debug("mercury/lines", {})
        : { lines: [], findings: [] };
    const ours = lines.filter(({ file, line }) => file === 0 && editor.lineText(line) !== "");
    byId("untimed").hidden = timed;
    byId("timed").hidden = !timed;
    if (JSON.stringify([ours, findings]) !== shown) {
      shown = JSON.stringify([ours, findings]);
      showTimes(editor.program, ours);
      const transfers = ours.some(({ cells }) => cells.transfers !== "-");
      byId("timed").classList.toggle("transfers", transfers);
      const longest = ours.sort((a, b) => b.timeUs - a.timeUs).slice(0, mostRows);
      byId("line-times").replaceChildren(...longest.map((each) => row(editor, each)));
      byId("findings").replaceChildren(...findings.map((each) => item(editor, each)));
    }
  });
  session.changed.on(refresh);
  instruments.changed.on(refresh);
  onClick("time-lines", () => session.start());
}

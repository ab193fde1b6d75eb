// The debugger's bar: its steps, and the timeline, which shows how the run was spent and can be
// dragged to any moment of it.
import type { Session } from "../client/session";
import { byId, find, onClick, reveal, setAvailable, setText } from "../dom";
import type { Editor } from "../editor/editor";
import { latest } from "../signal";
import type { Instruments } from "./instruments";
import { Picture, colour } from "./picture";

export function showSteps(session: Session, instruments: Instruments, editor: Editor): void {
  onClick("rewind", () => session.move("reverseContinue"));
  onClick("step-back", () => session.move("stepBack"));
  onClick("step", () => session.step("stepIn"));
  onClick("step-over", () => session.step("next"));
  onClick("step-order", () => session.step("stepIn", "instruction"));
  onClick("toggle-breakpoint", () => editor.toggleBreakpoint());
  session.changed.on(() => {
    setAvailable("rewind", session.loaded && session.current);
    setAvailable("step-back", session.loaded && session.current);
  });

  // The bar comes with Debug, and stays while other instruments are looked at.
  instruments.changed.on(() => {
    const bar = byId("debug-bar");
    bar.hidden = instruments.open === undefined || (bar.hidden && instruments.open !== "debug");
  });
  session.breakpointHit.on(() => {
    instruments.suggest("debug");
    byId("debug-bar").hidden = false;
    reveal("writing");
  });
}

export function showTimeline(session: Session): void {
  const slider = find("timeline", HTMLInputElement);
  const steps = Number(slider.max);
  let parts: [computing: number, store: number, tape: number][] = [];

  const picture = new Picture("history", (pen, width, height) => {
    const pitch = width / parts.length;
    const hues = ["amber", "blue", "violet"].map(colour);
    parts.forEach((shares, place) => {
      const [left, right] = [Math.round(place * pitch), Math.round((place + 1) * pitch)];
      let bottom = height;
      shares.forEach((share, kind) => {
        pen.fillStyle = hues[kind] ?? "";
        bottom -= share * height;
        pen.fillRect(left, bottom, right - left, share * height);
      });
    });
    const now = (slider.valueAsNumber / steps) * width;
    pen.globalAlpha = 0.65;
    pen.fillStyle = colour("well");
    pen.fillRect(now, 0, width, height);
  });

  const refresh = latest(async () => {
    const count = Math.ceil(picture.canvas.clientWidth / 3);
    if (count > 0) {
      const some = session.loaded && session.state.furthestUs > session.state.earliestUs;
      parts = some ? (await session.engine.debug("mercury/timeline", { count })).parts : [];
      picture.redraw();
    }
  });
  new ResizeObserver(refresh).observe(picture.canvas);

  const sliderUs = (): number => {
    const { earliestUs, furthestUs } = session.state;
    return Math.round(earliestUs + ((furthestUs - earliestUs) * slider.valueAsNumber) / steps);
  };
  const travel = latest(async () => {
    await session.engine.debug("mercury/travel", { timeUs: sliderUs() });
  });
  // The slider stays where it was put, however the machine lags, until it is sent elsewhere.
  let steered = false;
  slider.addEventListener("input", () => {
    steered = true;
    travel();
    picture.redraw();
  });
  session.moved.on(() => (steered = false));

  session.changed.on(({ timeUs, earliestUs, furthestUs, time, spent }) => {
    slider.disabled = !session.loaded || !session.current || furthestUs <= earliestUs;
    if (!steered || slider.disabled) {
      slider.valueAsNumber = (steps * (timeUs - earliestUs)) / (furthestUs - earliestUs || 1);
    }
    slider.setAttribute("aria-valuetext", time || "the start");
    byId("history-hint").hidden = !slider.disabled;
    const all = spent[0] + spent[1] + spent[2] || 1;
    spent.forEach((us, kind) => setText(byId(`spent-${kind}`), `${Math.round((100 * us) / all)}%`));
    refresh();
  });
}

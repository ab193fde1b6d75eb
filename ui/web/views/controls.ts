// The Run button, the speed, and the status with its clock.
import type { State } from "../client/protocol";
import { speeds, type Session, type Speed } from "../client/session";
import { byId, find, onClick, setAvailable, setText } from "../dom";

/** As 0:04:12.345 678. */
function clockFace(us: number): string {
  const part = (unit: number, wrap: number, digits: number): string =>
    String(Math.floor(us / unit) % wrap).padStart(digits, "0");
  const seconds = `${part(1e6, 60, 2)}.${part(1e3, 1000, 3)}\u2009${part(1, 1000, 3)}`;
  return `${part(3.6e9, Infinity, 1)}:${part(6e7, 60, 2)}:${seconds}`;
}

function summaryOf(session: Session): string {
  const { running, timeUs, summary } = session.state;
  if (session.interrupted && !session.current) {
    return "Changed since, so Run and Step start afresh";
  }
  return running || timeUs === 0 ? "" : summary;
}

function showStatus(state: State, summary: string): void {
  const { dataset } = byId("status");
  if (state.stop === "") {
    delete dataset.stop;
  } else {
    dataset.stop = state.stop;
  }
  dataset.machineTimeUs = String(state.timeUs);
  dataset.tone = state.tone;
  // A screen reader speaks these two, so neither holds anything that changes as a run goes on.
  setText(byId("status-words"), state.words);
  setText(byId("status-summary"), summary);
  setText(byId("clock"), clockFace(state.timeUs));
}

export function showControls(session: Session): void {
  session.changed.on((state) => {
    showStatus(state, summaryOf(session));
    const goesOn = session.interrupted && session.current;
    byId("run").dataset.running = String(state.running);
    setText(byId("run-label"), state.running ? "Pause" : goesOn ? "Continue" : "Run");
    byId("run").title = goesOn ? "Go on (Ctrl+Enter). To start again, Reset first" : "Ctrl+Enter";
    setAvailable("reset", session.loaded);
  });
  onClick("reset", () => session.clear());

  for (const speed of Object.keys(speeds) as Speed[]) {
    const choice = find(`speed-${speed}`, HTMLInputElement);
    choice.addEventListener("change", () => session.setSpeed(speed));
    session.settingsChanged.on(() => (choice.checked = session.speed === speed));
  }
}

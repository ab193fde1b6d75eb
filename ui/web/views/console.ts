// The console: its lamps, the hand switches, and the operator's keys.
import type { Checking, Session } from "../client/session";
import { button, byId, find, make, onClick, setAvailable, setText } from "../dom";
import { complain } from "../notice";
import type { Instruments } from "./instruments";

const weights = [512, 256, 128, 64, 32, 16, 8, 4, 2, 1];

function lampRow(name: string): (value: number) => void {
  const lamps = weights.map(() => make("i"));
  const row = make("div", { role: "img" }, make("span", {}, name), ...lamps);
  byId("lamps").append(row);
  return (value) => {
    row.setAttribute("aria-label", `${name}: ${value}`);
    weights.forEach((weight, place) => lamps[place]?.classList.toggle("lit", (value & weight) > 0));
  };
}

export function showConsole(session: Session, instruments: Instruments): void {
  const rows = ["Control", "Function", "Address", "Sac", "Sector"].map(
    (name) => [name.toLowerCase(), lampRow(name)] as const,
  );
  const switches = weights.map((weight) => {
    const lever = button(String(weight), () =>
      session.setSwitches(session.state.switches ^ weight),
    );
    lever.role = "switch";
    lever.setAttribute("aria-label", `Hand switch ${weight}`);
    byId("switches").append(lever);
    return [weight, lever] as const;
  });

  let wasHalted = false;
  session.changed.on((state) => {
    for (const [name, show] of rows) {
      show(state.lamps?.[name] ?? 0);
    }
    for (const [weight, lever] of switches) {
      lever.setAttribute("aria-checked", String((state.switches & weight) > 0));
    }
    setText(byId("switches-value"), String(state.switches));
    setAvailable("prepulse", state.halted);
    if (state.halted && !wasHalted) {
      instruments.suggest("console");
    }
    wasHalted = state.halted;
  });

  onClick("prepulse", () => session.prepulse());
  onClick("initial-transfer", () => {
    if (session.drum && !session.current) {
      session.boot();
    } else {
      session.interfere("mercury/initialTransfer", {});
    }
  });
  onClick("tap", () => {
    const digits = find("tapped", HTMLInputElement).value.trim();
    if (/^\d{1,9}$/.test(digits)) {
      session.interfere("mercury/tap", { value: Number(digits) });
    } else {
      complain("Type a whole number to tap first.");
    }
  });
  onClick("change-tape", () => {
    const { data } = session.job();
    if (data) {
      session.interfere("mercury/tape", { data });
    } else {
      complain("The data tape is empty. Type the new tape there first.");
    }
  });
  const checking = find("checking", HTMLSelectElement);
  checking.addEventListener("change", () => {
    session.checking = checking.value as Checking;
    session.outdate();
  });
}

// The Stores instrument: the chart of one program on the drum and on each card.
import type { Bundled } from "../bundled";
import { Engine } from "../client/engine";
import type { Comparison, StoreRun } from "../client/protocol";
import type { Session } from "../client/session";
import { bar, byId, capitalised, find, make, onClick, setText } from "../dom";
import type { Workspace } from "../storage/workspace";
import { sentence } from "../notice";
import type { Instruments } from "./instruments";

/** Of our own time, for all the runs. */
const secondsAllowed = 30;

/** Equal bars under the names of stores that were never used would say that they are equally fast. */
function worthShowing({ runs, usesAuxiliaryStore }: Comparison): StoreRun[] {
  const [first] = runs;
  return usesAuxiliaryStore || !first
    ? runs
    : [{ ...first, title: "any store" }, ...runs.filter(({ timeUs }) => timeUs !== first.timeUs)];
}

function row(run: StoreRun, longestUs: number): HTMLElement {
  const parts = [
    [run.computingUs, "amber", "computing"],
    [run.drumUs, "blue", "waiting for the drum"],
    [run.cardUs, "teal", "waiting for the new store"],
    [run.tapeUs, "violet", "waiting for tape"],
  ] as const;
  const title = parts
    .map(([us, , name]) => `${Math.round((100 * us) / (run.timeUs || 1))}% ${name}`)
    .join(", ");
  const bars = parts.map(([us, hue]) => bar(us / longestUs, hue));
  return make(
    "tr",
    {},
    make("th", { scope: "row" }, capitalised(run.title)),
    make("td", {}, make("div", { className: "bars", role: "img", title }, ...bars)),
    make("td", {}, run.stop === "fault" ? "Fault" : run.time),
  );
}

export function showStores(
  session: Session,
  instruments: Instruments,
  workspace: Workspace,
  bundled: Bundled,
): void {
  /** A comparison has a worker to itself, so that it holds nothing up and can be cut short. */
  let comparer: Engine | undefined;
  const show = (verdict: string, runs: StoreRun[] = []): void => {
    const longestUs = Math.max(1, ...runs.map(({ timeUs }) => timeUs));
    byId("chart").replaceChildren(...runs.map((run) => row(run, longestUs)));
    byId("chart-key").hidden = runs.length === 0;
    setText(byId("verdict"), verdict);
  };
  const forget = (): void => {
    comparer?.close();
    comparer = undefined;
    show("");
  };
  const compare = async (): Promise<void> => {
    await session.images.settled();
    forget();
    show("Running the program on each store…");
    const engine = (comparer = new Engine(bundled));
    try {
      const { cards, drum } = session.images.files();
      const job = { ...session.job(), cards, seconds: secondsAllowed };
      const comparison = await engine.debug("mercury/compare", job);
      const omission = drum ? `These runs began with a blank drum, and not with ${drum.name}.` : "";
      show(comparison.verdict + omission, worthShowing(comparison));
    } catch (cause) {
      if (comparer === engine) {
        show(sentence(cause));
      }
    }
    engine.close();
  };
  const compareIfSeen = (): void => {
    if (instruments.open === "stores" && !comparer) {
      void compare();
    }
  };
  onClick("compare", compare);
  instruments.changed.on(compareIfSeen);

  let compared = "";
  const follow = (): void => {
    const images = session.images.inForce.map(({ name }) => name);
    const now = JSON.stringify([session.job(), images]);
    if (now !== compared) {
      compared = now;
      forget();
    }
  };
  session.settingsChanged.on(follow);
  workspace.opened.on(follow);
  workspace.opened.on(compareIfSeen);
}

/** Fills the choice of store for later runs with those that the engine has. */
export async function offerStores(engine: Engine, workspace: Workspace): Promise<void> {
  // A failure of the engine is reported where it is made.
  const { stores } = await engine.debug("mercury/stores", {}).catch(() => ({ stores: [] }));
  const choice = find("backing", HTMLSelectElement);
  choice.append(...stores.map(({ name, title }) => new Option(capitalised(title), name)));
  choice.addEventListener("change", () => workspace.setBacking(choice.value));
  const follow = (): void => {
    choice.value = workspace.work.backing;
  };
  workspace.edited.on(follow);
  workspace.opened.on(follow);
  follow();
}

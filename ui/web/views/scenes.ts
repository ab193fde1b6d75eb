// An instrument for each of the engine's scenes, and the steps by transfers that go with them.
import type { Session } from "../client/session";
import { byId, make, onClick, setAvailable } from "../dom";
import { latest } from "../signal";
import type { Instruments } from "./instruments";
import { SceneView } from "./scene-view";

/** A scene has the icon of its name in icons.svg, if there is one. */
function iconFor(name: string): Node {
  const icon = byId("plotter-tab").children[0]?.cloneNode(true) as SVGElement;
  icon.children[0]?.setAttribute("href", `#i-${name}`);
  return icon;
}

/** Once for each launch, asks which scene the program calls for, and brings it forward. */
function followProgram(session: Session, instruments: Instruments): void {
  const ask = latest(async () => {
    const { name } = await session.engine.debug("mercury/sceneInUse", {});
    if (name !== undefined && session.loaded) {
      instruments.offer(name);
    }
  });
  let asked = false;
  session.moved.on(() => (asked = false));
  session.changed.on(({ lamps }) => {
    // Until the engine has answered the launch, the state is the page's own, and has no lamps.
    if (lamps && !asked) {
      asked = true;
      ask();
    }
    setAvailable("transfer-back", session.loaded && session.current);
  });
}

/** Settles when the instruments are there to be shown. */
export async function showScenes(session: Session, instruments: Instruments): Promise<void> {
  onClick("transfer-back", () => session.move("stepBack", "transfer"));
  onClick("transfer-step", () => session.step("stepIn", "transfer"));
  followProgram(session, instruments);
  for (const { name, title } of (await session.engine.debug("mercury/scenes", {})).scenes) {
    const { element } = new SceneView(session, name);
    const region = { id: name, role: "region", ariaLabel: title, hidden: true };
    byId("plotter").before(make("div", { ...region, className: "instrument scenic" }, element));
    byId("plotter-tab").before(make("button", { id: `${name}-tab` }, iconFor(name), title));
    instruments.add(name);
  }
}

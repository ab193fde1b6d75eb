// The Drum instrument: the turning drum, and a map of the traffic to its sectors.
import type { Drum } from "../client/protocol";
import type { Session } from "../client/session";
import { byId, counted, make, onClick, reducedMotion, setText } from "../dom";
import { latest } from "../signal";
import { Cylinder, useOf } from "./cylinder";
import type { Instruments } from "./instruments";
import { Picture } from "./picture";

/** Enough to draw a drum by, before there is a machine to ask. */
const untouched: Drum = {
  sectors: 512,
  revolutionUs: 100,
  transferUs: 45,
  reads: 0,
  writes: 0,
  traffic: [],
  uses: [],
};

/** At its true speed the drum would be a blur, so it is then drawn at this stately one. */
const idleTurnMs = 4000;

function mapTraffic(drum: Drum, active?: number): void {
  const map = byId("sectors");
  while (map.children.length < drum.sectors) {
    map.append(make("i"));
  }
  const traffic = new Map(drum.traffic.map(([sector, ...counts]) => [sector, counts]));
  map.querySelectorAll("i").forEach((cell, sector) => {
    const [reads, writes] = traffic.get(sector) ?? [0, 0];
    const use = drum.uses.find(({ first, last }) => first <= sector && sector <= last);
    const title =
      `Sector ${sector}${use ? `: ${use.name}` : ""}\n` +
      `${counted(reads, "read")}, ${counted(writes, "write")}`;
    const hue = sector === active ? "white" : reads + writes > 0 ? useOf(reads, writes) : "";
    if (cell.title !== title || cell.className !== hue) {
      Object.assign(cell, { title, className: hue });
    }
  });
  setText(byId("traffic"), `${counted(drum.reads, "read")}, ${counted(drum.writes, "write")}`);

  const rows = drum.uses.flatMap(({ first, last, name }) => {
    const within = drum.traffic.filter(([sector]) => first <= sector && sector <= last);
    const count = within.reduce((sum, [, reads, writes]) => sum + reads + writes, 0);
    const words = make(
      "span",
      {},
      name.replace(/^./, (letter) => letter.toUpperCase()),
    );
    return count === 0 ? [] : make("li", {}, words, make("span", {}, counted(count, "transfer")));
  });
  byId("drum-uses").replaceChildren(...rows);
}

export function showDrum(session: Session, instruments: Instruments): void {
  let drum = untouched;
  /** Only what is slow enough to follow is shown as it happens. */
  const followed = (): boolean =>
    session.state.running ? session.speed === "slow" : session.paused;
  const transfer = (): typeof session.state.transfer => {
    const { transfer, running } = session.state;
    return transfer?.device === "drum" && !(running && session.speed === "max")
      ? transfer
      : undefined;
  };

  const picture = new Picture("cylinder", (pen, width, height) => {
    const held = reducedMotion() && !session.paused;
    const idling = (performance.now() / idleTurnMs) % 1;
    const turn = held ? 0.3 : followed() ? session.state.turn : idling;
    new Cylinder(pen, width, height, drum, turn).draw(transfer());
    if (!held && !followed()) {
      picture.redraw();
    }
  });

  const refresh = latest(async () => {
    if (instruments.open === "drum") {
      drum = session.loaded ? await session.engine.debug("mercury/drum", {}) : untouched;
      mapTraffic(drum, transfer()?.sector);
      const resting = "It turned 58 times a second. Slow motion shows each transfer.";
      setText(byId("transfer"), transfer()?.words ?? (followed() ? "No transfer" : resting));
      byId("transfer").className = transfer() ? (transfer()?.write ? "coral" : "teal") : "";
      picture.redraw();
    }
  });
  session.changed.on(refresh);
  instruments.changed.on(refresh);
}

// The sheet to hand in: what the page prints round the teleprinter's paper. All of it is of the one
// run that the paper shows, whatever the editor holds by now.
import type { Session } from "../client/session";
import { byId, counted, make, onClick } from "../dom";
import type { Workspace } from "../storage/workspace";
import { blank, dataFile, type Work } from "../storage/work";

/** Of the listing and of the data: some thirty pages each. */
const mostLines = 2000;
const mostCharacters = 150_000;
const plotSide = 256;

function caution(words: string): HTMLElement {
  return make("p", { className: "caution" }, words);
}

/** The text under its heading, with a caution first if there is too much of it. */
function section(title: string, text: string, set: (lines: string[]) => Node): Node[] {
  const whole = text.trimEnd();
  const lines = whole.slice(0, mostCharacters).split("\n", mostLines);
  const missing = whole.length - lines.join("\n").length;
  const cut = `This is cut short: its last ${counted(missing, "character")} would not fit.`;
  return [make("h3", {}, title), ...(missing > 0 ? [caution(cut)] : []), set(lines)];
}

function listingAndData(work: Work): Node[] {
  const listing = section("Program", work.text, (lines) =>
    make("ol", {}, ...lines.map((line) => make("li", {}, line || " "))),
  );
  const title = work.dataName === "" ? "Data" : `Data: ${work.dataName}`;
  const data = dataFile(work)
    ? section(title, work.data, (lines) => make("pre", {}, lines.join("\n")))
    : [make("h3", {}, title), make("p", {}, "None, apart from any at the end of the program.")];
  return [...listing, ...data];
}

/** How the run went, and all else that a reader needs to make it again. */
function account(session: Session): Node[] {
  const { run, state } = session;
  if (!run) {
    return [caution("This program has not been run, so there is no output and no machine time.")];
  }
  const { work, images, checking, launch, interfered } = run;
  const settings = [
    work.backing !== blank.backing && `the auxiliary store on the ${work.backing}`,
    state.switches !== 0 && `the hand switches at ${state.switches}`,
    checking === "fault" && "a failed check stopping the run",
    checking === "off" && "no checks",
    ...images.map(({ kind, name }) => `the ${kind.name} image ${name}`),
  ].filter((setting) => setting !== false);
  const cautions = [
    state.running && "The run was still going, so this shows only its latest output.",
    session.interrupted && "The run had not come to its end.",
    !session.current && "There have been changes since this run. This sheet is from before them.",
    launch.program === undefined && "The machine was started from a drum, not from this program.",
    interfered &&
      "The machine was worked by hand or started from a saved state, so the program and its " +
        "data alone may give another result.",
    ...state.messages.map(
      ({ severity, name = work.name, line, message }) =>
        `${name}${line > 0 ? `, line ${line}` : ""}: ${severity}: ${message}`,
    ),
  ].filter((words) => words !== false);
  const exactly = `${state.timeUs.toLocaleString("en-GB")} µs`;
  const time = make("b", {}, `Machine time: ${state.time} (${exactly}). `);
  return [
    make("p", {}, ...(session.loaded ? [time] : []), `${state.words}.`),
    ...(settings.length > 0 ? [make("p", {}, `Run with ${settings.join(", ")}.`)] : []),
    ...cautions.map(caution),
  ];
}

/** Black on white, and as sharp as the printer. `points` is x, y, x, y…, with y upwards. */
function plotOf(points: number[]): Node[] {
  const space = "http://www.w3.org/2000/svg";
  const picture = document.createElementNS(space, "svg");
  const path = picture.appendChild(document.createElementNS(space, "path"));
  let dots = "";
  for (let place = 0; place < points.length; place += 2) {
    dots += `M${points[place]} ${plotSide - 1 - (points[place + 1] ?? 0)}h1v1h-1z`;
  }
  path.setAttribute("d", dots);
  picture.setAttribute("viewBox", `0 0 ${plotSide} ${plotSide}`);
  return [make("h3", {}, `Plot: ${counted(points.length / 2, "point")}`), picture];
}

export function offerSheet(session: Session, workspace: Workspace): void {
  let points: number[] = [];
  session.changed.on(({ plot }) => {
    if (plot) {
      points = plot.reset ? plot.points : points.concat(plot.points);
    }
  });

  const fill = (): void => {
    const work = session.run?.work ?? workspace.work;
    const blanks = ["Name", "Class", "Date"].map((label) => make("span", {}, label));
    byId("sheet-head").replaceChildren(
      make("h2", {}, work.name),
      make("p", {}, "A program for the Ferranti Mercury of 1957, on an emulator"),
      make("p", { className: "signature" }, ...blanks),
      ...account(session),
      ...listingAndData(work),
      ...(session.loaded ? [make("h3", {}, "Output")] : []),
    );
    byId("sheet-foot").replaceChildren(...(points.length > 0 ? plotOf(points) : []));
  };
  const empty = (): void => {
    byId("sheet-head").replaceChildren();
    byId("sheet-foot").replaceChildren();
  };
  addEventListener("beforeprint", fill);
  addEventListener("afterprint", empty);
  // Some browsers, and their previews, change the medium with no other word.
  matchMedia("print").addEventListener("change", ({ matches }) => matches && fill());
  onClick("print-sheet", () => print());
}

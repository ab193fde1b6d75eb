// Saving the work and the run as files. Whatever a file leaves out, the visitor is told of.
import { fromBase64 } from "../bytes";
import type { Session } from "../client/session";
import { download } from "../dom";
import { notify } from "../notice";
import type { Paper } from "../views/paper";
import type { Workspace } from "./workspace";
import { blank, dataFile, withEnding } from "./work";

const listed = new Intl.ListFormat("en-GB");

/** A sentence, or nothing if nothing is left out. */
export function leavesOut(what: string, things: string[]): string {
  return things.length === 0 ? "" : `${what} leaves out ${listed.format(things)}.`;
}

/** What a run depends on that is no part of the work, and that neither a file nor a link holds. */
export function surroundings(session: Session): string[] {
  return [
    ...session.images.inForce.map(({ kind, name }) => `the ${kind.name} image ${name}`),
    ...(session.checking === "warn" ? [] : ["the choice of checks"]),
  ];
}

/** The engine has put U+FFFD for each byte of an opened file that was not UTF-8. */
function lostBytes(...texts: string[]): string[] {
  const lost = texts.some((text) => text.includes("\uFFFD"));
  return lost
    ? ["the characters shown as \uFFFD, which the opened file did not have in UTF-8"]
    : [];
}

export class Saving {
  constructor(
    private readonly workspace: Workspace,
    private readonly session: Session,
    private readonly paper: Paper,
  ) {}

  /** The program and its data, each as a file. */
  work(): void {
    const { name, text, data } = this.workspace.work;
    download(name, text);
    const dataName = this.data();
    const both = `The program is saved as ${name}, and its data as ${dataName}.`;
    const gaps = leavesOut("That", [...lostBytes(text, data), ...this.unsaved()]);
    const words = `${dataName ? both : ""} ${gaps}`.trim();
    if (words) {
      notify(words);
    }
  }

  program(): void {
    const { work } = this.workspace;
    download(work.name, work.text);
    const hasData = dataFile(work) !== undefined;
    const words = leavesOut("The saved program", [
      ...(hasData ? ["the data tape"] : []),
      ...lostBytes(work.text),
      ...this.unsaved(),
    ]);
    if (words) {
      notify(
        words,
        hasData ? { label: "Save the data too", action: () => this.data() } : undefined,
      );
    }
  }

  /** Gives the file's name, unless there is no data. */
  data(): string | undefined {
    const { work } = this.workspace;
    const file = dataFile(work);
    if (!file) {
      return undefined;
    }
    // Rows that followed a program on its tape bear the program's name, or none.
    const named = /\./.test(work.dataName) && work.dataName !== work.name;
    const name = named ? work.dataName : this.named("text" in file ? ".dat" : " data.tape");
    download(name, "text" in file ? file.text : fromBase64(file.bytes));
    const words = leavesOut("The saved data", lostBytes(work.data));
    if (words) {
      notify(words);
    }
    return name;
  }

  printout(): void {
    const { printout, cut } = this.paper;
    download(this.named(".txt"), printout);
    this.tellOfGaps("printout", cut);
  }

  async punchedTape(): Promise<void> {
    const { bytes, cut } = await this.session.engine.debug("mercury/save", { what: "tape" });
    download(this.named(" punched.tape"), fromBase64(bytes));
    this.tellOfGaps("tape", cut === true);
  }

  async state(): Promise<void> {
    const { bytes } = await this.session.engine.debug("mercury/save", { what: "state" });
    download(this.named(".state"), fromBase64(bytes));
    this.tellOfGaps("state", false);
  }

  private named(ending: string): string {
    return withEnding(this.workspace.work.name, ending);
  }

  private unsaved(): string[] {
    const { backing } = this.workspace.work;
    const { switches } = this.session.state;
    return [
      ...(backing === blank.backing ? [] : [`the choice of the ${backing} as its store`]),
      ...(switches === 0 ? [] : ["the hand switches"]),
      ...surroundings(this.session),
    ];
  }

  private tellOfGaps(what: string, cut: boolean): void {
    const words = leavesOut(`The saved ${what}`, [
      ...(cut ? ["the start of the output, which was too long to keep"] : []),
      ...(this.session.current ? [] : ["the changes made since this run began"]),
    ]);
    if (words) {
      notify(words);
    }
  }
}

// The exhibits' own machine, which leaves the visitor's alone. It makes a run flat out, measuring
// it on the way, and can then show any moment of it.
import type { Bundled } from "../bundled";
import { Engine } from "../client/engine";
import type { State, TextFile } from "../client/protocol";
import { Signal } from "../signal";
import { jobBegins, type Beat, type Figures, type Span, type Way } from "./story";

/** A beat, with its words filled in and its times worked out. */
export interface Shot {
  words: string;
  fromUs: number;
  toUs: number;
  /** How long the machine moves. If the words need longer, it then stands still. */
  movesMs: number;
  lastsMs: number;
}

export interface Film {
  shots: Shot[];
  figures: Figures;
  jobFromUs: number;
}

/** At about 150 words a minute, after a moment to look up from the picture. */
export function readingMs(words: string): number {
  return 2000 + 70 * words.length;
}

function between(from: Span, to: Span): Span {
  return {
    us: to.us - from.us,
    waitUs: to.waitUs - from.waitUs,
    drumReads: to.drumReads - from.drumReads,
  };
}

/** `ends` has the machine's totals at the end of each beat that has an `until`. */
function shotsOf(beats: Beat[], start: Span, ends: Map<Beat, Span>, figures: Figures): Shot[] {
  let moment = start;
  let toUs = start.us;
  return beats.map((beat) => {
    const end = ends.get(beat);
    const words = beat.words(figures, between(moment, end ?? moment));
    const reading = readingMs(words);
    const fromUs = toUs;
    moment = end ?? moment;
    toUs = end?.us ?? fromUs + (1000 * reading) / (beat.slower ?? 1);
    const movesMs = beat.slower === undefined ? reading : ((toUs - fromUs) * beat.slower) / 1000;
    return { words, fromUs, toUs, movesMs, lastsMs: Math.max(movesMs, reading) };
  });
}

export class Projector {
  readonly engine: Engine;
  /** With `loaded` and `speed`, this is what a SceneView follows. */
  readonly changed = new Signal<{ running: boolean }>();
  loaded = false;
  readonly speed = "slow";

  private state?: State;
  private printed = "";
  private stop?: { resolve: () => void; reject: (cause: Error) => void };
  /** The machine does one thing at a time. */
  private queue: Promise<unknown> = Promise.resolve();
  private errands = 0;
  private shownUs?: number;

  constructor(bundled: Bundled) {
    this.engine = new Engine(bundled);
    this.engine.failed.on((cause) => this.stop?.reject(cause));
    this.engine.debugEvent.on(({ event, body }) => {
      if (event === "mercury/state") {
        const { paper } = (this.state = body as State);
        this.printed = (paper?.reset ? "" : this.printed) + (paper?.text ?? "");
      } else if (event === "stopped") {
        this.stop?.resolve();
      }
    });
  }

  /** Runs the program to its end, and leaves the machine at the film's first moment. */
  record(program: TextFile, way: Way): Promise<Film> {
    return this.enqueue(async () => {
      const launch = { ...way.launch, program, stopOnEntry: true, stopAtEnd: true, states: true };
      await this.move(this.engine.debug("launch", launch));
      const ends = new Map<Beat, Span>();
      const follow = async (beats: Beat[]): Promise<void> => {
        for (const beat of beats) {
          if (beat.until !== undefined) {
            ends.set(beat, await this.runTo(program, beat.until, beat.arrival));
          }
        }
      };
      const entry = await this.totals();
      await follow(way.preparation);
      const there = way.preparation.at(-1)?.until === jobBegins;
      const begun = there ? await this.totals() : await this.runTo(program, jobBegins);
      const index = await this.indices();
      await follow(way.job);
      const job = between(begun, await this.totals());
      await this.runTo(program);
      const { revolutionUs } = await this.engine.debug("mercury/drum", {});
      const figures = { job, index, drumTurnUs: revolutionUs, answer: this.printed.trim() };
      const shots = [
        ...shotsOf(way.preparation, entry, ends, figures),
        ...shotsOf(way.job, begun, ends, figures),
      ];
      await this.travel(shots[0]?.fromUs ?? begun.us);
      this.loaded = true;
      return { shots, figures, jobFromUs: begun.us };
    });
  }

  /** Does nothing while the machine is busy, so call it for every frame. */
  show(us: number, moving: boolean): void {
    if (this.errands === 0 && Math.round(us) !== this.shownUs) {
      // A failure of the engine is signalled by the engine.
      this.enqueue(() => this.travel(us)).then(
        () => this.changed.emit({ running: moving }),
        () => undefined,
      );
    }
  }

  private enqueue<Result>(errand: () => Promise<Result>): Promise<Result> {
    ++this.errands;
    const done = this.queue.then(errand).finally(() => --this.errands);
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** Waits for the machine to stop, after a request that sets it going. */
  private async move(request: Promise<unknown>): Promise<void> {
    const stopped = new Promise<void>((resolve, reject) => (this.stop = { resolve, reject }));
    await Promise.all([request, stopped]);
  }

  private travel(us: number): Promise<void> {
    this.shownUs = Math.round(us);
    return this.move(this.engine.debug("mercury/travel", { timeUs: this.shownUs }));
  }

  /** To the statement after a comment, or with no comment to the end. */
  private async runTo({ name, text }: TextFile, comment?: string, arrivals = 1): Promise<Span> {
    const line = text.split("\n").findIndex((each) => each.includes(`// ${comment}`)) + 1;
    const breakpoints = comment === undefined ? [] : [{ line }];
    await this.engine.debug("setBreakpoints", { source: { path: name }, breakpoints });
    for (let arrival = 0; arrival < arrivals; ++arrival) {
      await this.move(this.engine.debug("continue", { threadId: 1 }));
    }
    if (this.state?.stop !== (comment === undefined ? "end" : "")) {
      throw new Error(`${name} did not reach “${comment ?? "end"}”: ${this.state?.words}`);
    }
    return this.totals();
  }

  /** Since the launch. */
  private async totals(): Promise<Span> {
    const { reads } = await this.engine.debug("mercury/drum", {});
    return { us: this.state?.timeUs ?? 0, waitUs: this.state?.spent[1] ?? 0, drumReads: reads };
  }

  private async indices(): Promise<Figures["index"]> {
    const value = async (expression: string): Promise<number> =>
      parseInt((await this.engine.debug("evaluate", { expression })).result);
    return { m: await value("m"), n: await value("n"), p: await value("p"), t: await value("t") };
  }
}

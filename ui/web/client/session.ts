// One machine and the run on it: what the controls ask of the debug adapter, and what it last said.
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import type { Image, Images } from "../storage/images";
import { blank, dataFile, endingOf, sameWork, type Work } from "../storage/work";
import { complain, notify } from "../notice";
import { Signal } from "../signal";
import type { Engine } from "./engine";
import type { BinaryFile, Granularity, Launch, Motion, Requests, State } from "./protocol";

/** Machine seconds to a second of ours, as the adapter takes them. */
export const speeds = { max: 0, true: 1, slow: 0.01, slower: 0.001, slowest: 0.0001 } as const;
export type Speed = keyof typeof speeds;

const idle: State = {
  running: false,
  stop: "",
  halted: false,
  words: "Ready",
  tone: "resting",
  file: 0,
  line: 0,
  timeUs: 0,
  earliestUs: 0,
  furthestUs: 0,
  time: "",
  summary: "",
  spent: [0, 0, 0],
  switches: 0,
  turn: 0,
  messages: [],
  paper: { reset: true, text: "", cut: false, rows: [] },
  plot: { reset: true, points: [], count: 0 },
};

/** What a failed check does: the default, --check or --unchecked. */
export type Checking = "warn" | "fault" | "off";

/** All that a run is made from, but for the hand switches, which may be moved as it goes. */
interface RunInputs {
  work: Work;
  checking: Checking;
  images: Image[];
}

function sameInputs(one: RunInputs, other: RunInputs): boolean {
  return (
    sameWork(one.work, other.work) &&
    one.checking === other.checking &&
    one.images.length === other.images.length &&
    one.images.every((image) => other.images.includes(image))
  );
}

export class Session {
  /** Each state is given once, since its paper, plot and sound are news. */
  readonly changed = new Signal<State>();
  readonly settingsChanged = new Signal();
  /** The machine has been launched, or set going either way. */
  readonly moved = new Signal();
  readonly breakpointHit = new Signal();
  readonly breakpointMoved = new Signal<{ from: number; to: number }>();

  state = idle;
  speed: Speed = "max";
  /** For the next launch. */
  checking: Checking = "warn";

  private usualSpeed = this.speed;
  private launched?: Launch;
  /** The launch has yet to be sent, so any news is of the run that it replaces. */
  private waiting = false;
  private made: RunInputs = { work: blank, checking: "warn", images: [] };
  /** The next run would be made from something else, and the lines may not be the machine's. */
  private stale = false;
  private interfered = false;
  private breakpoints: Dap.SourceBreakpoint[] = [];
  private readonly breakpointLines = new Map<number, number>();

  constructor(
    readonly engine: Engine,
    private readonly work: () => Work,
    readonly images: Images,
  ) {
    images.changed.on(() => this.outdate());
    engine.debugEvent.on(({ event, body }) => this.hear(event, body));
    engine.failed.on(() => {
      images.unmount();
      this.launched = undefined;
      this.refuse("Out of order");
    });
  }

  /** There is a machine to look at. */
  get loaded(): boolean {
    return this.launched !== undefined && this.state.stop !== "error";
  }

  /** The machine holds the program that the editor does. */
  get current(): boolean {
    return this.launched !== undefined && !this.stale;
  }

  get paused(): boolean {
    return this.current && !this.state.running && this.state.stop === "";
  }

  /** The run is not over, though it may have been overtaken by an edit. */
  get interrupted(): boolean {
    return this.loaded && !this.state.running && (this.state.stop === "" || this.state.halted);
  }

  /** What the present run was made from, whatever has been changed since. */
  get run(): (RunInputs & { launch: Launch; interfered: boolean }) | undefined {
    return this.launched && { ...this.made, launch: this.launched, interfered: this.interfered };
  }

  get drum(): BinaryFile | undefined {
    return this.images.files().drum;
  }

  /** The program and its surroundings, but for images, as `launch` and `mercury/compare` take them. */
  job(): Launch {
    const work = this.work();
    const { name, text } = work;
    return {
      program: { name, text },
      data: dataFile(work),
      switches: this.state.switches,
      check: this.checking === "fault",
      unchecked: this.checking === "off",
    };
  }

  /** The Run button: pauses, goes on, or starts afresh. */
  toggle(): void {
    if (this.state.running) {
      this.move("pause");
    } else if (this.current && this.state.halted) {
      this.prepulse();
    } else if (this.paused) {
      this.move("continue");
    } else {
      this.start();
    }
  }

  start(stopOnEntry = false): void {
    const { backing } = this.work();
    if (this.drum && backing !== blank.backing) {
      this.refuse("Not started");
      complain(
        `The drum image would keep nothing, since the auxiliary store is on the ${backing}. ` +
          "Remove the image, or choose the drum under Stores.",
      );
    } else {
      void this.launch({ ...this.job(), backing, stopOnEntry }, "with images");
    }
  }

  /**
   * An initial transfer from the drum image, with no program. Without a data tape, a program in
   * Ferranti's form goes in the reader, where an input routine on the drum would look for it.
   */
  boot(): void {
    const { name, text } = this.work();
    const { data, switches } = this.job();
    const tape = endingOf(name) === ".pig" ? { name, text } : undefined;
    void this.launch({ data: data ?? tape, switches }, "with images");
    this.interfered = true;
  }

  /** `adopt` is given the program that the save state holds, to put in the editor. */
  async resume(
    saved: BinaryFile,
    adopt: (held: Requests["launch"][1]) => Promise<void>,
  ): Promise<void> {
    const held = await this.launch({ program: saved, stopOnEntry: true }, "alone");
    if (held) {
      await adopt(held);
      this.made = this.inputs();
      this.stale = false;
      this.interfered = true;
      this.sendBreakpoints();
      this.show({ ...this.state, paper: undefined, plot: undefined });
    }
  }

  /** A step from nowhere, or from a run that is over, goes to the first statement. */
  step(motion: "next" | "stepIn", granularity?: Granularity): void {
    if (this.current && (this.state.stop === "" || this.state.halted)) {
      this.move(motion, granularity);
    } else {
      this.start(true);
    }
  }

  move(motion: Motion, granularity?: Granularity): void {
    if (this.loaded && this.stale && (motion === "stepBack" || motion === "reverseContinue")) {
      notify("That run was made before your change. Undo the change to go back in it.");
    } else if (this.loaded && !this.waiting) {
      this.moved.emit();
      this.engine.debug(motion, { threadId: 1, granularity }).catch(complain);
    }
  }

  prepulse(): void {
    if (this.state.halted) {
      this.interfered = true;
      this.move("continue");
    }
  }

  /** Does something to the machine that its program would not. */
  interfere<Command extends keyof Requests>(command: Command, given: Requests[Command][0]): void {
    if (this.loaded) {
      this.interfered = true;
      this.engine.debug(command, given).catch(complain);
      if (command === "mercury/tape") {
        const { data, dataName, rows } = this.work();
        this.made.work = { ...this.made.work, data, dataName, rows };
        this.outdate();
      }
    } else {
      complain("The machine has not been started. Press Run first.");
    }
  }

  setSwitches(value: number): void {
    this.show({ ...this.state, switches: value, paper: undefined, plot: undefined });
    if (this.loaded) {
      this.interfere("mercury/switches", { value });
    }
    this.settingsChanged.emit();
  }

  setSpeed(speed: Speed): void {
    this.speed = this.usualSpeed = speed;
    if (this.loaded) {
      this.engine.debug("mercury/speed", { speed: speeds[speed] }).catch(complain);
    }
    this.settingsChanged.emit();
  }

  /** For this program only: a tune is no use flat out, but the next program may be. */
  lendSpeed(speed: Speed): void {
    const usual = this.usualSpeed;
    this.setSpeed(speed);
    this.usualSpeed = usual;
  }

  /** For another program. */
  restoreSpeed(): void {
    this.setSpeed(this.usualSpeed);
  }

  /** Brings the images up to date, even in the middle of a run. */
  updateImages(): Promise<void> {
    this.images.collect();
    return this.images.settled();
  }

  setBreakpoints(breakpoints: Dap.SourceBreakpoint[]): void {
    this.breakpoints = breakpoints;
    if (this.current) {
      this.sendBreakpoints();
    }
  }

  /**
   * Call it when anything that a run is made from may have changed. That does not disturb a run,
   * but the next one starts afresh, unless the change is undone.
   */
  outdate(): void {
    const stale = !sameInputs(this.made, this.inputs());
    if (stale !== this.stale) {
      this.stale = stale;
      this.setBreakpoints(this.breakpoints);
      this.show({ ...this.state, paper: undefined, plot: undefined });
    }
    this.settingsChanged.emit();
  }

  /** Stops the machine, and tears off the paper. */
  clear(switches = this.state.switches): void {
    this.leaveMachine();
    this.launched = undefined;
    this.show({ ...idle, switches });
  }

  /** Says that there will be no run, so that nobody, and no script, waits for one. */
  refuse(words: string): void {
    this.clear();
    this.show({ ...this.state, stop: "error", words, tone: "trouble" });
  }

  private inputs(): RunInputs {
    return { work: this.work(), checking: this.checking, images: this.images.inForce };
  }

  /** What the run has written stays in its images. */
  private leaveMachine(): void {
    if (this.state.running) {
      this.move("pause");
    }
    this.images.collect();
    this.images.unmount();
  }

  private async launch(
    job: Launch,
    company: "with images" | "alone",
  ): Promise<Requests["launch"][1] | undefined> {
    this.leaveMachine();
    const speed = speeds[this.speed];
    const launch = { ...job, speed, profile: true, states: true, stopAtEnd: true };
    this.launched = launch;
    this.made = this.inputs();
    this.stale = this.interfered = false;
    this.moved.emit();
    this.waiting = true;
    this.show({
      ...idle,
      switches: this.state.switches,
      running: job.stopOnEntry !== true,
      words: "Starting",
      tone: "moving",
    });
    await this.images.settled();
    if (this.launched !== launch) {
      return undefined;
    }
    this.waiting = false;
    this.made.images = this.images.inForce;
    this.outdate();
    this.sendBreakpoints();
    const files = company === "with images" ? this.images.files() : {};
    try {
      const held = await this.engine.debug("launch", { ...launch, ...files });
      if (this.launched === launch && company === "with images") {
        this.images.mount(this.made.images);
        this.collectAtRest();
      }
      return held;
    } catch (cause) {
      // Errors in the program come with a state, and are shown beside it.
      if (this.launched === launch && this.state.messages.length === 0) {
        this.refuse("Not started");
        complain(cause);
      }
      return undefined;
    }
  }

  private collectAtRest(): void {
    if (!this.state.running) {
      this.images.collect();
    }
  }

  private sendBreakpoints(): void {
    const { breakpoints } = this;
    const source = { path: this.work().name };
    this.engine.debug("setBreakpoints", { source, breakpoints }).then((answer) => {
      this.breakpointLines.clear();
      breakpoints.forEach(({ line, condition }, place) => {
        const placed = answer.breakpoints[place];
        if (placed?.id !== undefined) {
          this.breakpointLines.set(placed.id, line);
          this.follow(placed);
        }
        if (condition && placed?.verified === false && placed.message && this.loaded) {
          complain(`The breakpoint on line ${line} cannot be used: ${placed.message}`);
        }
      });
    }, complain);
  }

  /** A breakpoint on a line with no statement goes to the next that has one. */
  private follow({ id, line, verified }: Dap.Breakpoint): void {
    const from = this.breakpointLines.get(id ?? -1);
    if (verified && this.current && from !== undefined && line !== undefined && line !== from) {
      this.breakpointMoved.emit({ from, to: line });
    }
  }

  private hear(event: string, body: unknown): void {
    if (!this.launched || this.waiting) {
      return;
    }
    if (event === "mercury/state") {
      if ((body as State).stop === "error") {
        this.images.unmount();
      }
      this.show(body as State);
      this.collectAtRest();
    } else if (event === "breakpoint") {
      this.follow((body as Dap.BreakpointEvent["body"]).breakpoint);
    } else if (event === "stopped" && (body as Dap.StoppedEvent["body"]).reason === "breakpoint") {
      this.breakpointHit.emit();
    }
  }

  private show(state: State): void {
    this.state = { ...state, sound: undefined };
    this.changed.emit(state);
  }
}

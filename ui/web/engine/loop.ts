// The loop of a worker that holds the engine, in the page and in VS Code alike. It passes messages
// to and from the engine, and keeps a run going between them.

export type Service = "lsp" | "dap";

/** The host's files, for an engine that is to open paths. Neither function may throw. */
export interface Disk {
  /** The same for every path that leads to one file, and empty if there is no file. */
  identity(path: string): string;
  /** The file's bytes, or else words that say why they cannot be had. */
  read(path: string, limit: number): Uint8Array | string;
}

/** What `createEngine()` gives. See docs/protocol.md. */
export interface Module extends Record<Service, (message: string) => string> {
  advance(): string;
  wait(): number;
  useDisk(disk: Disk, folder: string): void;
}

/** A message for one of the services, or word that the client has taken one of the worker's. */
export type ToLoop = { kind: Service; text: string } | { kind: "taken" };

export interface FromLoop {
  kind: Service | "failure";
  /** A JSON array of messages, or the cause of the failure. */
  text: string;
}

/** What a browser's worker and Node's each do in their own way. */
export interface Thread {
  post(message: FromLoop): void;
  /** Does the task with no delay, but after the messages that are waiting have been received. */
  soon(task: () => void): void;
}

/** A run waits for a client that has fallen this many messages behind, so that none pile up. */
const greatestLead = 4;

export class Loop {
  private module?: Module;
  /** What came before the engine was ready. */
  private readonly early: ToLoop[] = [];
  private lead = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private sliceAwaited = false;

  constructor(private readonly thread: Thread) {}

  async start(load: () => Promise<Module>): Promise<void> {
    try {
      this.module = await load();
      this.early.splice(0).forEach((message) => this.receive(message));
    } catch (cause) {
      this.fail(cause);
    }
  }

  receive(message: ToLoop): void {
    if (!this.module) {
      this.early.push(message);
    } else if (message.kind === "taken") {
      this.attend(() => --this.lead);
    } else {
      this.attend((engine) => this.send(message.kind, engine[message.kind](message.text)));
    }
  }

  private advance(): void {
    this.attend((engine) => this.send("dap", engine.advance()));
  }

  /** Does the job, and then arranges for the next slice of any run. */
  private attend(job: (engine: Module) => void): void {
    if (!this.module) {
      return;
    }
    try {
      job(this.module);
      clearTimeout(this.timer);
      const wait = this.lead < greatestLead ? this.module.wait() : -1;
      if (wait > 0) {
        this.timer = setTimeout(() => this.advance(), wait);
      } else if (wait === 0 && !this.sliceAwaited) {
        this.sliceAwaited = true;
        this.thread.soon(() => {
          this.sliceAwaited = false;
          this.advance();
        });
      }
    } catch (cause) {
      this.fail(cause);
    }
  }

  private send(kind: FromLoop["kind"], text: string): void {
    if (text !== "[]") {
      ++this.lead;
      this.thread.post({ kind, text });
    }
  }

  private fail(cause: unknown): void {
    this.module = undefined;
    this.send("failure", cause instanceof Error ? cause.message : String(cause));
  }
}

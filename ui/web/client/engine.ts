// The page's end of the line to a worker, which holds a language server and a debug adapter.
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import type { Bundled } from "../bundled";
import type { FromLoop, Service } from "../engine/loop";
import { Signal } from "../signal";
import type { Requests, ToWorker } from "./protocol";

interface LspMessage {
  id?: number;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

export class Engine {
  readonly debugEvent = new Signal<{ event: string; body?: unknown }>();
  readonly languageEvent = new Signal<{ method: string; params: unknown }>();
  /** The worker has died, and nothing more will be answered. */
  readonly failed = new Signal<Error>();
  readonly ready: Promise<unknown>;

  private readonly worker: Worker;
  private readonly waiting = new Map<number, (failure: Error | null, result?: unknown) => void>();
  private sequence = 0;
  private launches = 0;
  private ended?: Error;

  constructor(bundled: Bundled) {
    const script = URL.createObjectURL(new Blob([bundled.worker], { type: "text/javascript" }));
    this.worker = new Worker(script);
    this.worker.onmessage = (event: MessageEvent<FromLoop>) => this.receive(event.data);
    this.worker.onerror = (event) => this.fail(event.message || "its worker was refused");
    this.post({ kind: "module", module: bundled.module });
    this.ready = Promise.all([
      this.debug("initialize", { adapterID: "mercury", linesStartAt1: true }),
      this.debug("configurationDone", {}),
    ]).finally(() => URL.revokeObjectURL(script));
    this.ready.catch(() => undefined);
  }

  debug<Command extends keyof Requests>(
    command: Command,
    given: Requests[Command][0],
  ): Promise<Requests[Command][1]> {
    this.launches += command === "launch" ? 1 : 0;
    return this.request("dap", {
      seq: ++this.sequence,
      type: "request",
      command,
      arguments: given,
    });
  }

  language<Result>(method: string, params: object): Promise<Result> {
    return this.request("lsp", { jsonrpc: "2.0", id: ++this.sequence, method, params });
  }

  tellLanguage(method: string, params: object): void {
    this.post({ kind: "lsp", text: JSON.stringify({ jsonrpc: "2.0", method, params }) });
  }

  close(cause = new Error("the engine was closed")): void {
    this.ended = cause;
    this.worker.terminate();
    for (const settle of this.waiting.values()) {
      settle(cause);
    }
    this.waiting.clear();
  }

  private request<Result>(kind: Service, message: object): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.ended) {
        throw this.ended;
      }
      this.waiting.set(this.sequence, (failure, result) =>
        failure ? reject(failure) : resolve(result as Result),
      );
      this.post({ kind, text: JSON.stringify(message) });
    });
  }

  private post(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  private settle(id: number, failure: string | undefined, result: unknown): void {
    this.waiting.get(id)?.(failure === undefined ? null : new Error(failure), result);
    this.waiting.delete(id);
  }

  private fail(cause: string): void {
    const failure = new Error(`The emulator has stopped working: ${cause}`);
    this.close(failure);
    this.failed.emit(failure);
  }

  private receive({ kind, text }: FromLoop): void {
    this.post({ kind: "taken" });
    if (kind === "failure") {
      this.fail(text);
    } else if (kind === "dap") {
      this.receiveDebug(JSON.parse(text) as (Dap.Response | Dap.Event)[]);
    } else {
      for (const { id, method, params, result, error } of JSON.parse(text) as LspMessage[]) {
        if (method !== undefined) {
          this.languageEvent.emit({ method, params });
        } else if (id !== undefined) {
          this.settle(id, error?.message, result);
        }
      }
    }
  }

  private receiveDebug(messages: (Dap.Response | Dap.Event)[]): void {
    for (const message of messages) {
      if ("request_seq" in message) {
        this.launches -= message.command === "launch" ? 1 : 0;
        const failure = message.success ? undefined : (message.message ?? "that was refused");
        this.settle(message.request_seq, failure, message.body);
      }
    }
    // While a launch is on its way, any news is of the run that it replaces.
    for (const message of this.launches === 0 ? messages : []) {
      if ("event" in message) {
        this.debugEvent.emit(message);
      }
    }
  }
}

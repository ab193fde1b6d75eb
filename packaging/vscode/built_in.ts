// The emulator that is in the extension, as a language server and as a debug adapter. Each has a
// thread of its own, so that a run holds up neither the editor nor the other.
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import * as vscode from "vscode";
import type { Message, MessageTransports } from "vscode-languageclient/node";
import type { FromLoop, Service, ToLoop } from "../../ui/web/engine/loop";

class Engine<Sent> {
  readonly heard = new vscode.EventEmitter<Sent>();
  /** The engine has died, and nothing more will be answered. */
  readonly failed = new vscode.EventEmitter<Error>();
  private readonly worker: Worker;

  constructor(
    private readonly service: Service,
    folder: string,
  ) {
    this.worker = new Worker(join(__dirname, "worker.cjs"), { workerData: folder });
    this.worker.on("message", (message: FromLoop) => this.receive(message));
    this.worker.on("error", (cause) => this.fail(cause.message));
  }

  send(message: Sent): void {
    this.post({ kind: this.service, text: JSON.stringify(message) });
  }

  close(): void {
    void this.worker.terminate();
  }

  private post(message: ToLoop): void {
    this.worker.postMessage(message);
  }

  private receive({ kind, text }: FromLoop): void {
    if (kind === "failure") {
      this.fail(text);
    } else {
      (JSON.parse(text) as Sent[]).forEach((message) => this.heard.fire(message));
      this.post({ kind: "taken" });
    }
  }

  private fail(cause: string): void {
    this.close();
    this.failed.fire(new Error(`The emulator has stopped working: ${cause}`));
  }
}

/** If the engine fails, the client sees its line close, and starts another. */
export function builtInServer(): MessageTransports {
  const engine = new Engine<Message>("lsp", "");
  const never = (): vscode.Disposable => new vscode.Disposable(() => undefined);
  const close = (): void => engine.close();
  return {
    reader: {
      listen: engine.heard.event,
      onError: engine.failed.event,
      onClose: (listener) => engine.failed.event(() => void listener()),
      onPartialMessage: never,
      dispose: close,
    },
    writer: {
      write: (message) => {
        engine.send(message);
        return Promise.resolve();
      },
      onError: never,
      onClose: never,
      end: close,
      dispose: close,
    },
  };
}

/** If the engine fails, the session ends with a word of why. */
export function builtInAdapter(folder: string): vscode.DebugAdapter {
  const engine = new Engine<vscode.DebugProtocolMessage>("dap", folder);
  engine.failed.event(({ message }) => {
    void vscode.window.showErrorMessage(message);
    engine.heard.fire({ seq: 0, type: "event", event: "terminated" });
  });
  return {
    onDidSendMessage: engine.heard.event,
    handleMessage: (message) => engine.send(message),
    dispose: () => engine.close(),
  };
}

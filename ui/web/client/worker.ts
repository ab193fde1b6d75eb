// The page's worker: unpacks the engine, and gives it to the loop.
import { fromBase64, inflate } from "../bytes";
import { Loop, type Module } from "../engine/loop";
import type { ToWorker } from "./protocol";

/** Emscripten's script comes before this one. */
declare function createEngine(options: { wasmBinary: ArrayBuffer }): Promise<Module>;

const alarm = new MessageChannel();

/**
 * Takes the sooner of two calls. A timer alone would leave the worker idle for 4 ms in each slice,
 * and in WebKit a message alone can be held up for as long as the page is busy painting.
 */
function soon(task: () => void): void {
  const timer = setTimeout(wake);
  alarm.port1.onmessage = wake;
  alarm.port2.postMessage(null);

  function wake(): void {
    clearTimeout(timer);
    alarm.port1.onmessage = null;
    task();
  }
}

const loop = new Loop({ post: (message) => postMessage(message), soon });

async function load(packed: string): Promise<Module> {
  return createEngine({ wasmBinary: (await inflate(fromBase64(packed))).buffer });
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === "module") {
    void loop.start(() => load(data.module));
  } else {
    loop.receive(data);
  }
};

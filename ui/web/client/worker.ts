// The page's worker: unpacks the engine, and gives it to the loop.
import { fromBase64, inflate } from "../bytes";
import { Loop, type Module } from "../engine/loop";
import type { ToWorker } from "./protocol";

/** Emscripten's script comes before this one. */
declare function createEngine(options: { wasmBinary: ArrayBuffer }): Promise<Module>;

// A timer would leave the worker idle for 4 ms in each slice.
const alarm = new MessageChannel();
const loop = new Loop({
  post: (message) => postMessage(message),
  soon: (task) => {
    alarm.port1.onmessage = task;
    alarm.port2.postMessage(null);
  },
});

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

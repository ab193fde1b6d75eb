// The thread in which the extension's own emulator runs. It is told where relative paths start.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { Loop, type Module, type ToLoop } from "../../ui/web/engine/loop";
import { disk } from "./disk";

/** Emscripten's script comes before this one. */
declare function createEngine(options: { wasmBinary: Uint8Array }): Promise<Module>;

const loop = new Loop({ post: (message) => parentPort?.postMessage(message), soon: setImmediate });

parentPort?.on("message", (message: ToLoop) => loop.receive(message));

void loop.start(async () => {
  const engine = await createEngine({ wasmBinary: await readFile(join(__dirname, "engine.wasm")) });
  engine.useDisk(disk, workerData as string);
  return engine;
});

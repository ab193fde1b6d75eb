// Whether a kiosk grows: node tests/web/kiosk.bench.js [ROUNDS [TIMES-AS-FAST]]
// It goes round the exhibits with the page's clock sped up, and is measured as each round begins.
import { Visitor, launchBrowser } from "./browser.js";

const [rounds = 200, haste = 1000] = process.argv.slice(2).map(Number);

/** Runs in the page, before its own script. */
function prepare(times) {
  const now = performance.now.bind(performance);
  performance.now = () => times * now();
  // An engine's memory is private to its worker, so the worker's script is given a first line.
  const spy = `const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...given) => {
      const made = await instantiate(...given);
      self.memory = Object.values(made.instance.exports).find((each) => each.buffer);
      return made;
    };`;
  globalThis.Blob = class extends Blob {
    constructor(parts, options) {
      super(options?.type === "text/javascript" ? [spy, ...parts] : parts, options);
    }
  };
}

const browser = await launchBrowser();
const visitor = await Visitor.arrive(browser, { viewport: { width: 667, height: 375 } });
const { page } = visitor;
await page.addInitScript(prepare, haste);
await visitor.open("kiosk");
const tools = await visitor.context.newCDPSession(page);
const megabytes = (bytes) => (bytes / 1e6).toFixed(2);
const showing = (tab) =>
  page.waitForFunction(
    (name) => document.querySelector("#exhibit-tabs [aria-current=true]").textContent === name,
    tab,
    { timeout: 0 },
  );

console.log("round\theap MB\tnodes\tlisteners\tengines MB");
for (let round = 1; round <= rounds; ++round) {
  await showing("Floppy");
  await showing("Drum");
  if (round === 1 || round % 5 === 0) {
    await tools.send("HeapProfiler.collectGarbage");
    const { usedSize } = await tools.send("Runtime.getHeapUsage");
    const { nodes, jsEventListeners } = await tools.send("Memory.getDOMCounters");
    const engines = await Promise.all(
      page.workers().map((worker) => worker.evaluate("memory.buffer.byteLength")),
    );
    const row = [round, megabytes(usedSize), nodes, jsEventListeners, ...engines.map(megabytes)];
    console.log(row.join("\t"));
  }
}
await browser.close();
process.exitCode = visitor.troubles.length;

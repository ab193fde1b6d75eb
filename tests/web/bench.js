// How soon the page is ready, and how fast its processor and matrices are beside the command line's.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { Visitor, launchBrowser, mercury, pageFile, scratch } from "./browser.js";

const tries = 5;

/** Shaped like the loop of tests/bench/processor.cpp, and counted so that it ends. */
const loop = `104 -51
105 -511        (outer
106 -511        (middle
400 x           (inner
500 factor
420 term
410 result
121 1
012 spare
176 0
186 inner
175 0
185 middle
174 0
184 outer
990 0
+0.1            (x
+0.75           (factor
+0.3            (term
+0              (result
+0              (spare
`;

/** 400 products of the largest matrices of which three fit on the drum. */
const products = `b → 58
i = 0(1)117
  j = 0(1)58
    bj = φsin(ij + i + j)
  repeat
  φ7(59i) b0, 59
repeat
a' = 6962
k = 1(1)400
  a' = φ26(0, 3481, 59, 59, 59)
repeat
φ6(10000) b0, 1
print (b0) 2, 8
end
`;

/** In the page: presses Run, and gives the seconds until the run stops. */
function timeRun() {
  const status = document.getElementById("status");
  const start = performance.now();
  document.getElementById("run").click();
  return new Promise((resolve) => {
    const stopped = () => status.dataset.stop && resolve((performance.now() - start) / 1000);
    new MutationObserver(stopped).observe(status, { attributes: true });
  });
}

const browser = await launchBrowser();
const ready = [];

/**
 * The best seconds natively and in the page, where it must take the same machine time. The page is
 * timed as soon as it has opened, while the browser is still compiling it, and then again.
 */
async function compare(name, program) {
  const best = { native: Infinity, page: Infinity, again: Infinity, orders: 0 };
  for (let turn = 0; turn < tries; ++turn) {
    const ran = mercury(["run", scratch(name, program), "--stats", scratch("stats.json")]);
    assert.equal(ran.status, 0, ran.stderr);
    const stats = JSON.parse(readFileSync(scratch("stats.json"), "utf8"));
    best.native = Math.min(best.native, stats.host_seconds);
    best.orders = stats.orders;

    const visitor = await Visitor.arrive(browser);
    await visitor.open();
    ready.push(Number(await visitor.at("body").getAttribute("data-ready-ms")));
    await visitor.open({ program, name });
    best.page = Math.min(best.page, await visitor.page.evaluate(timeRun));
    assert.equal(await visitor.timeUs(), stats.machine_time_us);
    assert.equal((await visitor.outcome()).printed, ran.stdout);
    await visitor.at("#reset").click();
    await visitor.at("#status:not([data-stop])").waitFor();
    best.again = Math.min(best.again, await visitor.page.evaluate(timeRun));
    await visitor.context.close();
  }
  return best;
}

try {
  const processor = await compare("loop.asm", loop);
  const matrices = await compare("products.mer", products);
  const median = ready.sort((a, b) => a - b)[ready.length >> 1];
  const rate = (seconds) => (processor.orders / seconds / 1e6).toFixed(0);
  console.log(`The web page, ${(statSync(pageFile).size / 1e6).toFixed(2)} MB, in Chromium ${browser.version()}; each time is the best of ${tries}
  Ready in ${median} ms (the median of ${ready.length} first visits)
  Processor loop: ${(processor.native / processor.page).toFixed(2)} of native speed (${rate(processor.page)} against ${rate(processor.native)} million orders a second); run again, ${(processor.native / processor.again).toFixed(2)}
  400 products of 59 × 59 matrices: ${(matrices.page / matrices.native).toFixed(1)} times the native time (${matrices.page.toFixed(3)} s against ${matrices.native.toFixed(3)} s); run again, ${(matrices.again / matrices.native).toFixed(1)}`);
} finally {
  await browser.close();
}

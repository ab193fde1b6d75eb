// How soon Pause answers while a program prints without end, in each browser.
import { drivers } from "./drivers.js";
import { Guest } from "./guest.js";

const tries = 7;
const programs = {
  lines: "1) x ≈ x + 1\nprint (x) 9, 0\nnewline\njump 1\n",
  "one endless line": "1) x ≈ x + 1\nprint (x) 9, 0\njump 1\n",
};

/**
 * In the page: starts the run, and presses Pause after a while. The time is from when the press was
 * due, so that a page too busy to take it is charged, until "Paused" has been drawn.
 */
async function timePause(afterMs) {
  const [run, status] = ["run", "status"].map((id) => document.getElementById(id));
  const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));
  const due = performance.now() + afterMs;
  run.click();
  await sleep(afterMs);
  await new Promise((paused) => {
    const watch = new MutationObserver(() => /Paused/.test(status.textContent) && paused(watch));
    watch.observe(status, { subtree: true, childList: true, characterData: true });
    run.click();
  }).then((watch) => watch.disconnect());
  await new Promise(requestAnimationFrame);
  await sleep(0);
  return performance.now() - due;
}

console.log(`Pause during an endless print (the median and the worst of ${tries})`);
for (const [, start] of drivers) {
  const driver = await start();
  try {
    const figures = [];
    for (const [name, program] of Object.entries(programs)) {
      await new Guest(driver).open({ program });
      const times = [];
      for (let turn = 0; turn < tries; ++turn) {
        times.push(Math.round(await driver.evaluate(timePause, 1500)));
      }
      times.sort((a, b) => a - b);
      figures.push(`${name} ${times[tries >> 1]} and ${times.at(-1)} ms`);
    }
    console.log(`  ${driver.version}: ${figures.join("; ")}`);
  } finally {
    await driver.close();
  }
}

// The exhibits, the kiosk and the sheet to hand in. The page's clock stands still until a test moves it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import axe from "axe-core";
import { eventually, mercury, runNatively, scratch } from "./browser.js";
import { endlessLoop, phone, sums, visit } from "./visit.js";

async function openStill(visitor, fields) {
  await visitor.page.addInitScript(() => {
    globalThis.nowMs = 0;
    performance.now = () => globalThis.nowMs;
  });
  await visitor.open(fields);
}

const wait = (visitor, ms) => visitor.page.evaluate((more) => (globalThis.nowMs += more), ms);
const text = (visitor, selector) => visitor.at(selector).textContent();
const stage = (visitor) => visitor.at("#exhibit").getAttribute("data-stage");
const reaches = (visitor, name) => visitor.at(`#exhibit[data-stage=${name}]`).waitFor();

/** Lets time pass until the exhibit is at that stage, and gives all that it said on the way. */
async function watchUntil(visitor, last) {
  const said = [];
  for (;;) {
    await visitor.at("#exhibit:not([data-stage=loading])").waitFor();
    const words = await text(visitor, "#exhibit-words");
    said.push(words);
    assert.notEqual(await stage(visitor), "broken", words);
    if ((await stage(visitor)) === last) {
      return said.join(" ");
    }
    await wait(visitor, 40_000);
    await eventually(async () => assert.notEqual(await text(visitor, "#exhibit-words"), words));
  }
}

/** The command line's statistics, for an exhibit's program cut off after one of its comments. */
function statisticsAt(name, comment, options) {
  const whole = readFileSync(`examples/exhibits/${name}.mer`, "utf8");
  const cut = whole.replace(new RegExp(`// ${comment}.*\n(\\d+\\))?`), "$1 end\n");
  assert.notEqual(cut, whole);
  const stats = scratch("stats.json", "");
  mercury(["run", scratch("cut.mer", cut), ...options, "--stats", stats]);
  return JSON.parse(readFileSync(stats, "utf8"));
}

function jobOf(name, options) {
  const before = statisticsAt(name, "The timed job begins", options);
  const after = statisticsAt(name, "The timed job is done", options);
  const change = (figure) => figure(after) - figure(before);
  const us = change((stats) => stats.machine_time_us);
  const waiting = Math.round((100 * change((stats) => stats.store_wait_us)) / us);
  return { us, waiting, change, after, drumReads: change((stats) => stats.drum.reads) };
}

const data = (value) => ["--data", scratch(`${value}.dat`, `${value}\n`)];
const seconds = ({ us }) => `${(us / 1e6).toFixed(2)}\u00a0seconds`;

/** `claims` checks what is said against the command line's runs, and gives phrases to look for. */
const exhibits = {
  drum: {
    ways: [data(1), data(2)],
    answer: (365 * 366) / 2 + 10 * 365,
    picture: /magnetic drum/,
    claims: (first, second) => [
      "58 times a second",
      `${first.waiting}% of it`,
      `${first.drumReads} trips to the drum, for 365`,
      `Just ${second.drumReads} trips`,
    ],
  },
  windows: {
    ways: [data(1), data(2)],
    answer: (8 * 96 * 97) / 2 + (96 * 8 * 9) / 2,
    picture: /pages of core/,
    claims: (first, second) => [
      `For 96 rows, it fetches ${first.drumReads} pages`,
      `only ${second.drumReads} pages`,
    ],
  },
  ladder: {
    ways: [data(60), data(3)],
    answer: (60 * 6 * 7) / 2,
    picture: /bubble ladder, of/,
    claims(first, second) {
      // After its first use, each record is found beneath all the others of its batch.
      assert.ok(first.after.ladder.depths[59] >= 5 * 60);
      assert.equal(second.after.ladder.depths[2], 5 * 60);
      return ["the other 59", "just 3 records", `${first.waiting}% of it`];
    },
  },
  floppy: {
    ways: [["--floppy-cache", "0"], []],
    answer: 12 * (401 + 341 + 281 + 221),
    picture: /floppy disk\. Drive/,
    claims(first, second) {
      assert.equal(
        first.change((stats) => stats.floppy.misses),
        4 * 12,
      );
      assert.equal(
        second.change((stats) => stats.floppy.misses),
        4,
      );
      return ["the same 4 numbers, 12 times"];
    },
  },
};

for (const [name, { ways, answer, picture, claims }] of Object.entries(exhibits)) {
  visit(`the ${name} exhibit's figures are those of mercury run`, async (visitor) => {
    const [first, second] = ways.map((options) => jobOf(name, options));
    await openStill(visitor, { exhibit: name });
    let said = await watchUntil(visitor, "invitation");
    await visitor.at("#exhibit").getByRole("img", { name: picture }).waitFor();
    await wait(visitor, 600_000);
    await visitor.sees("#first-time", seconds(first));
    assert.equal(await stage(visitor), "invitation");
    await visitor.at("#exhibit-change").click();
    said += await watchUntil(visitor, "verdict");
    await wait(visitor, 100);
    await visitor.sees(".lane b", `${seconds(first)}\n${seconds(second)}`);
    assert.ok(first.us > 2 * second.us);
    const verdict = `The same answer, ${answer}, and ${(first.us / second.us).toFixed(1)} times`;
    for (const phrase of [verdict, ...claims(first, second)]) {
      assert.ok(said.includes(phrase), `“${phrase}” is not in: ${said}`);
    }
    const whatIf = /Mercury never had/.test(await text(visitor, "#exhibit-origin"));
    assert.equal(whatIf, name === "ladder" || name === "floppy");
  });
}

visit("an exhibit leaves a paused run and its program as they were", async (visitor) => {
  await visitor.open({ program: "" });
  await visitor.write(endlessLoop);
  await visitor.press("Run");
  await eventually(async () => assert.ok((await visitor.timeUs()) > 0));
  await visitor.press("Pause");
  await visitor.sees("#status", /Paused/);
  const pausedUs = await visitor.timeUs();
  await visitor.press("Exhibits");
  await visitor.at("#exhibit-tabs button").nth(2).click();
  await reaches(visitor, "first");
  await visitor.page.mouse.click(2, 2);
  assert.match(visitor.page.url(), /#exhibit=ladder$/);
  await visitor.press("Try the machine yourself");
  await eventually(() => assert.doesNotMatch(visitor.page.url(), /exhibit=/));
  assert.equal(await visitor.timeUs(), pausedUs);
  await visitor.sees("#run", "Continue");
  assert.equal(await visitor.program(), endlessLoop);

  await visitor.page.evaluate(() => (location.hash = "exhibit=tape"));
  await visitor.sees("#notice", /no exhibit called “tape”/);
});

visit("a kiosk goes round by itself, and keeps nothing of a visitor", async (visitor) => {
  await openStill(visitor, "kiosk&exhibit=floppy");
  await watchUntil(visitor, "verdict");
  await watchUntil(visitor, "first");
  await visitor.sees("#exhibit-tabs [aria-current=true]", "Drum");

  await visitor.press("Try the machine yourself");
  const first = await visitor.program();
  await visitor.write("caption\nsecret\nend\n");
  await visitor.press("Run");
  await visitor.sees("#teleprinter", /SECRET/);
  await visitor.press("Sound", "Files");
  await wait(visitor, 80_000);
  await visitor.sees("#notice", /still there/);
  assert.match(await visitor.program(), /secret/);
  await wait(visitor, 20_000);
  await visitor.named("dialog", "Exhibits").waitFor();

  await visitor.press("Try the machine yourself");
  await visitor.named("textbox", "Program").press("Control+z");
  assert.equal(await visitor.program(), first);
  await visitor.press("Files");
  const left = await visitor.page.evaluate(() => [
    document.querySelector("main").textContent + document.querySelector("#files").textContent,
    localStorage.length + sessionStorage.length,
    location.hash,
  ]);
  assert.doesNotMatch(left[0], /secret/i);
  assert.deepEqual(left.slice(1), [0, "#kiosk&exhibit=floppy"]);
  assert.equal(await visitor.at("#sound").getAttribute("aria-pressed"), "true");
});

for (const colorScheme of ["light", "dark"]) {
  visit(
    `in the ${colorScheme}, an exhibit fits a phone either way up, and axe finds nothing`,
    async (visitor) => {
      await visitor.page.addInitScript(axe.source);
      await openStill(visitor, { exhibit: "ladder" });
      await watchUntil(visitor, "invitation");
      for (const [width, height] of [
        [844, 390],
        [390, 844],
      ]) {
        await visitor.page.setViewportSize({ width, height });
        for (const button of await visitor.at("#exhibit button:visible").all()) {
          const box = await button.boundingBox();
          assert.ok(box.width >= 48 && box.height >= 48, await button.textContent());
          assert.ok(box.x + box.width <= width && box.y + box.height <= height);
        }
      }
      const { violations } = await visitor.page.evaluate("axe.run({resultTypes: ['violations']})");
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].target}`),
        [],
      );
      const ground = await visitor.at("body").evaluate((body) => getComputedStyle(body).background);
      assert.equal(Number(/\d+/.exec(ground)) > 128, colorScheme === "light");
    },
    { ...phone, colorScheme, reducedMotion: "reduce" },
  );
}

/** The words on the printed sheet, in order. */
async function printed(visitor) {
  await visitor.page.emulateMedia({ media: "print" });
  await visitor.at("#sheet-head h2").waitFor();
  await visitor.page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  const words = await visitor.at("body").innerText();
  await visitor.page.emulateMedia({ media: "screen" });
  return words;
}

visit("a sheet is all of one run, whatever has been typed since", async (visitor) => {
  const program = "read (x)\nprint (2x) 3, 0\n650, 0\n560, 58\n660, 0\nend\n";
  const { timeUs } = runNatively(scratch("twice.mer", program), ...data(21));
  await visitor.open({ program, name: "twice.mer", data: "21\n" });
  assert.match(await printed(visitor), /has not been run/);
  await visitor.press("Run");
  await visitor.outcome();
  await visitor.write(sums);
  const sheet = await printed(visitor);
  const time = `${timeUs.toLocaleString("en-GB")} µs`;
  const parts = ["twice.mer", "Name", time, "changes since", "2x", "Data\\s+21", "Output\\s+42"];
  assert.match(sheet, new RegExp([...parts, "Plot: 1 point"].join(".*"), "s"));
  assert.doesNotMatch(sheet, /repeat|cut short|torn off/);
});

visit("a sheet says what it has cut", async (visitor) => {
  const program = "i = 1(1)200\nj = 1(1)200\nprint (j) 3, 0\nrepeat\nnewline\nrepeat\nend\n";
  await visitor.open({ program, data: "1\n".repeat(2100), run: true });
  await visitor.outcome();
  assert.match(await printed(visitor), /Data\s+This is cut short.*Output\s+The start .* torn off/s);
});

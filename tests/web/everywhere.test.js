// Every example and the main journeys, in Chromium, Firefox and WebKit.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { after, before, describe, test } from "node:test";
import { eventually, runNatively, scratch } from "./browser.js";
import { drivers } from "./drivers.js";
import { Guest } from "./guest.js";
import { sums } from "./visit.js";

const examples = readdirSync("examples", { recursive: true }).filter((path) =>
  /\.(mer|asm|pig)$/.test(path),
);

/** In the page: how many colours a view's picture has. */
function countColours(view) {
  const canvas = document.querySelector(`#${view} canvas`);
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return new Set(new Uint32Array(data.buffer)).size;
}

/** In the page: drops files, given by their names and texts, on the editor. */
function drop(files) {
  const dataTransfer = new DataTransfer();
  Object.entries(files).forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
  const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
  document.querySelector("#program .cm-content").dispatchEvent(event);
}

async function typeProgram(guest, text) {
  await guest.open({ program: "" });
  await guest.click("#program .cm-content");
  await guest.driver.type(text);
}

const journeys = {
  async "every example prints what mercury run does, in the same time"(guest, context) {
    await guest.open();
    const listed = () => document.querySelectorAll("#gallery button[title^=examples]").length;
    assert.equal(await guest.driver.evaluate(listed), examples.length);
    // Not with the mouse, since WebKit takes seconds to paint the gallery without a graphics card.
    const choose = (selector) =>
      guest.driver.evaluate((wanted) => document.querySelector(wanted).click(), selector);
    for (const path of examples) {
      await context.test(path, async () => {
        await choose(`#gallery button[title="examples/${path}"]`);
        await guest.sees("#program-tab", basename(path));
        await choose("#speed-max");
        await choose("#run");
        const options = path.includes("large_matrix") ? ["--backing", "floppy"] : [];
        assert.deepEqual(await guest.outcome(), runNatively(`examples/${path}`, ...options));
      });
    }
  },

  async "a mistake is shown as it is typed, and a quick fix mends it"(guest) {
    await typeProgram(guest, "a = 3\ny = 2(a + 1)\nprint (y) 1, 1");
    await guest.sees("#problems", /^[^\n]*line 2.*no algebraic brackets/);
    await guest.click("#problems button:not(.place)");
    await guest.sees("#problems", "");
    await guest.press("Run");
    assert.equal(Number((await guest.outcome()).printed), 8);
  },

  async "what was typed is there on the next visit"(guest) {
    await typeProgram(guest, "a = 1957");
    await guest.open();
    await guest.sees("#program .cm-line", "a = 1957");
  },

  async "Share makes a compressed link that gives the same run"(guest) {
    await guest.open({ program: `read (x)\n${sums.repeat(20)}`, data: "2.5", run: true });
    const outcome = await guest.outcome();
    assert.equal(outcome.stop, "end");
    await guest.press("Share");
    const fragment = await eventually(() =>
      guest.driver.evaluate(() => /#(z1=.*)/.exec(document.getElementById("link").value)[1]),
    );
    await guest.open(fragment);
    assert.deepEqual(await guest.outcome(), outcome);
  },

  async "a program and its data are opened from files"(guest) {
    await guest.open();
    await guest.driver.evaluate(drop, { "a.dat": "8", "echo.mer": "read (i)\nprint (i) 1, 0\n" });
    await guest.sees("#program-tab", "echo.mer");
    await guest.sees("#data .cm-line", /^8/);
    await guest.press("Run");
    assert.equal(Number((await guest.outcome()).printed), 8);
  },

  async "a breakpoint is met, and a step back takes the printing back"(guest) {
    await guest.open({ program: sums });
    await guest.click("#program .cm-lineNumbers .cm-gutterElement", "4");
    await guest.press("Run");
    await guest.sees(".here", "  newline");
    await guest.sees("#teleprinter", /^ +1 *$/);
    await guest.press("Back");
    await guest.sees(".here", "  print (x) 2, 0");
    await guest.sees("#teleprinter", "");
  },

  async "an endless print is paused, and goes on"(guest) {
    await guest.open({ program: "1) x ≈ x + 1\nprint (x) 9, 0\nnewline\njump 1\n" });
    for (const [button, least] of [
      ["Run", /\d{5}/],
      ["Continue", /\d{6}/],
    ]) {
      await guest.press(button);
      await guest.sees("#teleprinter", least);
      await guest.press("Pause");
      await guest.sees("#status", /Paused/);
      const counts = (await guest.text("#teleprinter")).split("\n").slice(1, -1).map(Number);
      assert.equal(counts.at(-1) - counts[0], counts.length - 1);
    }
  },

  async "a halted program reads the hand switches"(guest) {
    await guest.open({ program: "halt\n610 (i)\nprint (i) 3, 0\nend\n", run: true });
    await guest.sees("#status", /Halted/);
    await guest.click("[role=switch]", "Hand switch 32");
    await guest.press("Prepulse");
    await guest.sees("#teleprinter", /^ +32/);
  },

  async "a run at true speed takes the Mercury's time"(guest) {
    await guest.open({ program: sums, speed: "true" });
    const start = performance.now();
    await guest.press("Run");
    const outcome = await guest.outcome();
    assert.ok(performance.now() - start > 0.9 * (outcome.timeUs / 1000));
    assert.deepEqual(outcome, runNatively(scratch("sums.mer", sums)));
  },

  async "an exhibit is painted, and takes its change"(guest) {
    await guest.open({ exhibit: "drum" });
    await guest.sees("#exhibit-words", /drum/);
    await eventually(async () => {
      assert.ok((await guest.driver.evaluate(countColours, "exhibit")) > 8);
    });
    await guest.click("#exhibit-change");
    await guest.sees("#exhibit-words", /shop by shop/);
  },

  async "each view is painted"(guest) {
    for (const [view, example] of Object.entries({
      drum: "roots",
      core: "storage/transpose",
      matrix: "storage/transpose",
      ladder: "ladder/stack",
      floppy: "floppy/channel",
      plotter: "harmonograph",
    })) {
      await guest.open({ example, view, run: true });
      await guest.outcome();
      await eventually(async () => {
        assert.ok((await guest.driver.evaluate(countColours, view)) > 8, `${view} is blank`);
      });
    }
  },
};

for (const [browser, start] of drivers) {
  describe(browser, () => {
    let driver;
    before(async () => (driver = await start()));
    after(() => driver?.close());
    for (const [name, journey] of Object.entries(journeys)) {
      test(name, async (context) => {
        const guest = new Guest(driver);
        await journey(guest, context);
        await guest.leave();
      });
    }
  });
}

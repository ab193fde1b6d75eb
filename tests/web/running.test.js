// Running, seeing and debugging.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eventually, mercury, runNatively, scratch } from "./browser.js";
import { endlessLoop, sums, visit } from "./visit.js";

/** Notes the length, in samples, of each sound that is played and is not silence. */
function listen() {
  const { start } = AudioBufferSourceNode.prototype;
  window.heard = [];
  AudioBufferSourceNode.prototype.start = function (when) {
    if (this.buffer.getChannelData(0).some((level) => Math.abs(level) > 0.02)) {
      window.heard.push(this.buffer.length);
    }
    start.call(this, when);
  };
}

const valueIs = (visitor, name, value) =>
  eventually(async () => assert.equal(await visitor.named("textbox", name).inputValue(), value));
const lineNumber = (visitor, line) =>
  visitor.at(".cm-lineNumbers").getByText(String(line), { exact: true }).last();

visit("at true speed a run takes its time, and the teleprinter is heard", async (visitor) => {
  await visitor.page.addInitScript(listen);
  await visitor.open({ example: "roots" });
  await visitor.named("radio", "True speed").check();
  const start = performance.now();
  await visitor.press("Run");
  const outcome = await visitor.outcome();
  assert.ok(performance.now() - start > 0.9 * (outcome.timeUs / 1000));
  assert.deepEqual(outcome, runNatively("examples/roots.mer"));
  assert.notDeepEqual(await visitor.page.evaluate("heard"), []);

  await visitor.page.evaluate("heard = []");
  await visitor.press("Sound", "Run");
  await visitor.sees("#teleprinter", /ROOT/);
  assert.deepEqual(await visitor.page.evaluate("heard"), []);
});

visit("the loudspeaker plays the tune, which chooses true speed for itself", async (visitor) => {
  await visitor.page.addInitScript(listen);
  await visitor.open({ example: "tune" });
  await visitor.press("Run");
  await visitor.page.waitForFunction("heard.reduce((sum, each) => sum + each, 0) > 20000");
  await visitor.press("Examples", /^roots/);
  assert.ok(await visitor.named("radio", "Flat out").isChecked());
});

visit("the plotter opens when it draws", async (visitor) => {
  await visitor.open({ example: "harmonograph", run: true });
  await visitor.outcome();
  await visitor.sees("#points", /^[\d,]{5,} points/);
  await eventually(async () => {
    const lit = await visitor.at("#tube").evaluate((tube) => {
      const { data } = tube.getContext("2d").getImageData(0, 0, tube.width, tube.height);
      return data.filter((level, place) => place % 4 === 3 && level > 128).length;
    });
    assert.ok(lit > 1000);
  });
});

visit("a halted program reads the hand switches after a prepulse", async (visitor) => {
  await visitor.open({ program: "halt\n610 (i)\nprint (i) 3, 0\nend\n", run: true });
  await visitor.sees("#status", /Halted/);
  await visitor.named("switch", "Hand switch 32").click();
  await visitor.named("switch", "Hand switch 4").click();
  await visitor.sees("#switches-value", "36");
  await visitor.press("Prepulse");
  await visitor.sees("#teleprinter", /^ +36/);
});

visit("the game in Ferranti's form is played at the console", async (visitor) => {
  await visitor.open({ example: "safe", run: true });
  await visitor.sees("#status", /Halted/);
  await visitor.named("switch", "Hand switch 16").click();
  for (let presses = 1; presses <= 2; ++presses) {
    await visitor.press("Prepulse");
    const { printed } = runNatively(
      "examples/safe.pig",
      "--switches",
      "16",
      "--prepulse",
      `${presses}`,
    );
    await visitor.sees("#teleprinter", printed);
    await visitor.sees("#status", /Halted/);
  }
});

visit("a number is tapped in on the switches", async (visitor) => {
  const program = "1) 610 (i)\njump 1, i = 0\nprint (i) 3, 0\n";
  await visitor.open({ program, view: "console", run: true });
  await visitor.named("textbox", "Number to tap").fill("512");
  await visitor.press("Tap");
  // The first digit is 5, and switch 5 is worth 32.
  assert.equal(Number((await visitor.outcome()).printed), 32);
});

visit("the tape is changed at a halt", async (visitor) => {
  const program = "read (x)\nhalt\nread (y)\nprint (x + y) 2, 0\n";
  await visitor.open({ program, data: "30", run: true });
  await visitor.sees("#status", /Halted/);
  await visitor.press("Data tape");
  await visitor.write("12", "Data tape");
  await visitor.press("Load tape", "Prepulse");
  await visitor.sees("#teleprinter", /^ +42/);
});

visit("suffixes are checked on request", async (visitor) => {
  await visitor.open({ program: "x → 3\ni = 5\nxi = 1\n", view: "debug", run: true });
  assert.equal((await visitor.outcome()).stop, "end");
  await visitor.named("combobox", /Checks/).selectOption("fault");
  await visitor.press("Run");
  assert.equal((await visitor.outcome()).stop, "fault");
});

visit("a fault is shown at its line", async (visitor) => {
  await visitor.open({ program: "x = -1\ny = φsqrt(x)\n", run: true });
  assert.equal((await visitor.outcome()).stop, "fault");
  await visitor.sees("#problems", /line 2/);
  await visitor.sees(".here", "y = φsqrt(x)");
});

visit("an endless loop can be paused, edited and replaced", async (visitor) => {
  await visitor.open({ program: endlessLoop, run: true });
  await eventually(async () => assert.ok((await visitor.timeUs()) > 1e7));
  await visitor.press("Pause");
  await visitor.sees("#status", /Paused/);
  await visitor.press("Continue");
  await visitor.write("y = 2(a + b)");
  await visitor.sees("#problems", /brackets/);
  await visitor.write(sums);
  await visitor.press("Pause", "Run");
  assert.deepEqual(await visitor.outcome(), runNatively(scratch("sums.mer", sums)));
});

visit("of endless output only the latest is kept", async (visitor) => {
  const program = "1) x ≈ x + 1\nprint (x) 9, 0\nnewline\njump 1\n";
  await visitor.open({ program, run: true });
  await visitor.at("#paper-cut").waitFor();
  const last = async () => Number(/(\d+) *\n[^\n]*$/.exec(await paper())[1]);
  const paper = () => visitor.at("#teleprinter").textContent();
  await eventually(async () => assert.ok((await last()) > 100_000));
  await visitor.press("Pause");
  await visitor.sees("#status", /Paused/);
  assert.ok((await paper()).length <= 200_000);
});

visit("time by line puts the printing first", async (visitor) => {
  await visitor.open({ program: sums, run: true });
  await visitor.outcome();
  await visitor.press("Time");
  await visitor.sees("#line-times tr:first-child td", /^3\nprint \(x\) 2, 0\n4\n/);
  await visitor.at(".times .heat").first().waitFor();
});

visit("opening Time shows the findings, and does not start the run again", async (visitor) => {
  await visitor.open({ program: "k = 1(1)50\ny = φsqrt(2)\nrepeat\nend\n", run: true });
  await visitor.outcome();
  await visitor.at("#status").evaluate((status) => {
    new MutationObserver(() => (status.title = "changed")).observe(status, {
      attributeFilter: ["data-stop"],
    });
  });
  await visitor.press("Time");
  await visitor.sees("#findings", /quickie/);
  await visitor.sees("#line-times tr:first-child .store", /^50\n.*\n384\.0 ms/);
  assert.notEqual(await visitor.at("#status").getAttribute("title"), "changed");

  await visitor.press("Turns", "Last transfer");
  await visitor.sees("#status", /After drum read sector/);
});

visit("the chart has the times that mercury compare gives", async (visitor) => {
  const table = mercury(["compare", "examples/floppy/product.mer"]).stdout;
  const times = /^Machine time +(.*)/m.exec(table)[1].trim().split(/ {2,}/);
  await visitor.open({ example: "floppy/product" });
  await visitor.press("Stores");
  await visitor.sees("#chart td:last-child", times.join("\n"));
  await visitor.sees("#verdict", /same on every store/);

  await visitor.named("combobox", /Store for later runs/).selectOption("ladder");
  await visitor.press("Run");
  const expected = runNatively("examples/floppy/product.mer", "--backing", "ladder");
  assert.deepEqual(await visitor.outcome(), expected);
});

visit("a program with errors has no chart", async (visitor) => {
  await visitor.open({ program: "y = 2(a + b)", view: "stores" });
  await visitor.sees("#verdict", /brackets/);
});

visit("breakpoints, steps both ways, and variables", async (visitor) => {
  await visitor.open({ program: sums });
  await lineNumber(visitor, 3).click();
  await visitor.press("Run");
  await valueIs(visitor, "x", "1");
  await visitor.sees(".here", "  print (x) 2, 0");
  await visitor.press("Continue");
  await valueIs(visitor, "x", "3");
  await visitor.press("Step");
  await visitor.sees(".here", "  newline");
  await visitor.sees("#teleprinter", /3/);
  await visitor.press("Back");
  await visitor.sees(".here", "  print (x) 2, 0");
  await visitor.sees("#teleprinter", /^[^3]*$/);
  await visitor.press("Rewind");
  await valueIs(visitor, "x", "1");

  await visitor.named("textbox", "Work out").fill("2x + i");
  await visitor.page.keyboard.press("Enter");
  await visitor.sees("#evaluated", "= 3");
  await visitor.named("textbox", "x").fill("50");
  await visitor.page.keyboard.press("Enter");
  await visitor.sees("#evaluated", "= 101");
  await visitor.named("textbox", "Condition for line 3").fill("i = 4");
  await visitor.page.keyboard.press("Enter");
  await visitor.press("Continue");
  await valueIs(visitor, "x", "59");
});

visit("a breakpoint on a comment moves to the next statement", async (visitor) => {
  await visitor.open({ program: "a = 1\n// note\nb = 2\n" });
  await lineNumber(visitor, 2).click();
  await visitor.press("Run");
  await visitor.sees(".here", "b = 2");
  await visitor.sees("#breakpoints span", "Line 3");
});

visit("dragging the timeline takes the paper back and forth", async (visitor) => {
  await visitor.open({ example: "wave", view: "debug", run: true });
  const whole = await visitor.outcome();
  const { x, y, width, height } = await visitor.named("slider", "Timeline").boundingBox();
  const { mouse, keyboard } = visitor.page;
  await mouse.move(x + width - 3, y + height / 2);
  await mouse.down();
  await mouse.move(x + width / 2, y + height / 2, { steps: 5 });
  await mouse.up();
  await eventually(async () => {
    assert.ok(Math.abs((await visitor.timeUs()) / whole.timeUs - 0.5) < 0.01);
    const printed = await visitor.at("#teleprinter").textContent();
    assert.ok(whole.printed.startsWith(printed));
    assert.ok(Math.abs(printed.length / whole.printed.length - 0.5) < 0.1);
  });
  await keyboard.press("End");
  await visitor.sees("#teleprinter", whole.printed);
});

visit("at a halt the big button goes on, even after a change of tape", async (visitor) => {
  const program = "read (x)\nhalt\nread (y)\nprint (x + y) 2, 0\n";
  await visitor.open({ program, data: "30", run: true });
  await visitor.sees("#run", "Continue");
  await visitor.press("Data tape");
  await visitor.write("12", "Data tape");
  await visitor.sees("#run", "Run");
  await visitor.press("Load tape", "Continue");
  await visitor.sees("#teleprinter", /^ +42/);
});

visit("after an edit no step moves in the old run, until the edit is undone", async (visitor) => {
  await visitor.open({ program: sums, view: "debug" });
  for (const line of [/i = 1/, /x ≈/, /print/]) {
    await visitor.press("Step");
    await visitor.sees(".here", line);
  }
  const timeUs = await visitor.timeUs();
  await visitor.write("a = 1");
  await visitor.sees("#status", /start afresh/);
  assert.ok(await visitor.named("button", "Back").isDisabled());
  await visitor.page.keyboard.press("Shift+F10");
  await visitor.sees("#notice", /before your change/);
  assert.equal(await visitor.timeUs(), timeUs);
  await visitor.page.keyboard.press("Control+z");
  await visitor.press("Back");
  await visitor.sees(".here", /x ≈/);
});

visit("Reset leaves the hand switches as they are", async (visitor) => {
  await visitor.open({ program: "610 (i)\nprint (i) 3, 0\n", switches: 5, run: true });
  await visitor.outcome();
  await visitor.press("Reset", "Run");
  assert.equal(Number((await visitor.outcome()).printed), 5);
});

visit("a printout that was cut says so, and begins with a whole number", async (visitor) => {
  for (const ending of ["newline\n", ""]) {
    const program = `1) x ≈ x + 1\nprint (x) 6, 0\n${ending}jump 1, 40000 > x\n`;
    await visitor.open({ program, run: true });
    await visitor.outcome();
    const [note, ...lines] = readFileSync(await visitor.save("Save printout"), "utf8").split("\n");
    assert.match(note, /torn off/);
    const numbers = lines.join(" ").trim().split(/ +/).map(Number);
    assert.equal(numbers[0] + numbers.length - 1, 40000);
    await visitor.sees("#notice", /leaves out the start/);
  }
});

visit(
  "a long line wraps, on the screen and on a sheet, in type that can be read",
  async (visitor) => {
    await visitor.open({ program: "i = 1(1)200\nprint (i) 3, 0\nrepeat\n", run: true });
    await visitor.outcome();
    for (const media of ["screen", "print"]) {
      await visitor.page.emulateMedia({ media });
      const [size, overflow] = await visitor
        .at("#teleprinter")
        .evaluate((type) => [getComputedStyle(type).fontSize, type.scrollWidth - type.clientWidth]);
      assert.ok(parseFloat(size) >= 12, size);
      assert.equal(overflow, 0);
    }
  },
);

visit("a program that makes no use of the auxiliary store has one bar", async (visitor) => {
  await visitor.open({ example: "ladder/locality", view: "stores" });
  await visitor.sees("#verdict", /no use of the auxiliary store.*drives the bubble ladder/s);
  await visitor.sees("#chart th", "Any store");
});

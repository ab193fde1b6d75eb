// The extension in the real VS Code, worked by keyboard and mouse. The tests share one window, and
// a failure leaves a picture of it in build/.
import assert from "node:assert/strict";
import { chmodSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { eventually, mercury, runNatively, scratch } from "../../web/browser.js";
import { Editor } from "./editor.js";

const editor = new Editor();
before(() => editor.start());
after(() => editor.stop());

function inEditor(name, body) {
  test(name, async () => {
    try {
      await body();
    } catch (failure) {
      await editor.page?.screenshot({ path: `build/vscode-${name.replace(/\W+/g, "-")}.png` });
      // So that the next test is not failed by this one's dialog or run.
      await editor.keys("Escape", "Shift+F5");
      throw failure;
    }
  });
}

const sums = "i = 1(1)4\n  x ≈ x + i\n  print (x) 2, 0\n  newline\nrepeat\nend\n";
const errorsAre = (count) => editor.sees("#status\\.problems", new RegExp(`^\\s*${count}\\s`));
const printed = (expected) => editor.sees(".repl .monaco-list-rows", expected);
const xIs = (value) => eventually(async () => assert.equal(await valueOfX(), value));

async function valueOfX() {
  // VS Code does not always unfold the first scope.
  const folded = editor.at(".debug-variables [data-index='0'][aria-expanded=false]");
  if (await folded.count()) {
    await folded.click({ timeout: 10_000 });
  }
  return Number(/\bx =\s*(\S+)/.exec(await editor.text(".debug-variables"))?.[1]);
}

async function stopDebugging() {
  await editor.press("Stop");
  await editor.ended();
}

async function mendAndRun(name) {
  await editor.open(name, "a = 3\nprint (y) 3, 0\nend\n");
  await editor.goToLine(2);
  await editor.page.keyboard.insertText("y = 200(a + 1)\n");
  await errorsAre(1);
  await editor.keys("F8");
  await editor.sees(".marker-widget", /no algebraic brackets/);
  // VS Code drops the request if it is just then looking for fixes of its own accord.
  await eventually(async () => {
    await editor.keys("Escape", "Control+Period");
    await editor.at(".action-widget .monaco-list-row.action.focused").waitFor({ timeout: 10_000 });
  });
  await editor.keys("Enter");
  await errorsAre(0);
  await editor.keys("F5");
  await printed(/800[^]*on the Mercury/);
  await editor.ended();
}

async function stepBothWays(name) {
  await editor.open(name, sums);
  await editor.breakAt(3);
  await editor.keys("F5");
  await editor.standsAt(name, 3);
  await xIs(1);
  await editor.press("Continue");
  await xIs(3);
  await editor.press("Step Back");
  await editor.standsAt(name, 2);
  await xIs(1);
  await editor.press("Reverse");
  await editor.standsAt(name, 3);
  await xIs(1);
  await stopDebugging();
}

inEditor("an error is shown, a quick fix mends it, and F5 runs the result", () =>
  mendAndRun("mend.mer"),
);

inEditor("a breakpoint is met, forwards and backwards", () => stepBothWays("sums.mer"));

inEditor("errors are still shown during an endless run", async () => {
  await editor.open("endless.mer", "1) x ≈ x + 1\njump 1\n");
  await editor.keys("F5");
  await editor.at(".debug-toolbar").waitFor();
  await editor.goToLine(2);
  await editor.page.keyboard.insertText("y = 2(a + b)\n");
  await errorsAre(1);
  await editor.goToLine(2);
  await editor.keys("Control+Shift+k");
  await errorsAre(0);
  await editor.press("Pause");
  await editor.standsAt("endless.mer", "\\d");
  await stopDebugging();
});

inEditor("an endless print is paused, with the console up to date", async () => {
  await editor.open("flood.mer", "1) x ≈ x + 1\nprint (x) 9, 0\nnewline\njump 1\n");
  await editor.keys("F5");
  await printed(/\d{4}/);
  await editor.press("Pause");
  await editor.standsAt("flood.mer", "\\d");
  await eventually(async () => {
    const counts = (await editor.text(".repl .monaco-list-rows")).match(/\d+/g).map(Number);
    // The run may have stopped after counting, and before printing.
    assert.ok([0, 1].includes((await valueOfX()) - Math.max(...counts)));
  });
  await stopDebugging();
});

inEditor("Restart after a typing mistake says so, and F5 works again", async () => {
  await editor.open("again.mer", sums);
  await editor.breakAt(3);
  await editor.keys("F5");
  await editor.standsAt("again.mer", 3);
  await editor.goToLine(6);
  await editor.page.keyboard.insertText("y = 2(a + b)\n");
  await editor.press("Restart");
  await printed(/no algebraic brackets/);
  await editor.ended();
  await editor.goToLine(6);
  await editor.keys("Control+Shift+k");
  await errorsAre(0);
  await editor.keys("F5");
  await editor.standsAt("again.mer", 3);
  await stopDebugging();
});

inEditor("a breakpoint is met through a link, and not in a copy", async () => {
  const original = editor.write("first/same.mer", sums);
  await editor.open("first/same.mer");
  await editor.breakAt(3);
  await editor.open("second/same.mer", sums);
  await editor.keys("F5");
  await printed(/10\s[^]*on the Mercury/);
  await editor.ended();
  symlinkSync(original, join(editor.folder, "link.mer"));
  await editor.open("link.mer");
  await editor.keys("F5");
  await editor.standsAt("\\.mer", 3);
  await stopDebugging();
});

inEditor("F5 says what is wrong with mercury.path", async () => {
  await editor.open("path.mer", sums);
  for (const [path, trouble] of [
    ["mercury", "there is no such program"],
    [editor.folder, "it cannot be run"],
    [process.execPath, "it does not answer as the Mercury emulator does"],
  ]) {
    const message = new RegExp(`mercury.path is .*, but ${trouble}`);
    editor.configure({ "mercury.path": path });
    await editor.sees(".notifications-toasts", message);
    await editor.keys("F5");
    await editor.sees(".monaco-dialog-box", message);
    await editor.keys("Escape");
    await editor.command("Notifications: Clear All Notifications");
  }
});

inEditor("mercury.path chooses the native command", async () => {
  const log = scratch("commands", "");
  const native = resolve(process.env.MERCURY ?? "build/mercury");
  const spy = scratch("my mercury", `#!/bin/sh\necho "$1" >>'${log}'\nexec '${native}' "$@"\n`);
  const asked = (word) => eventually(() => assert.match(readFileSync(log, "utf8"), word));
  chmodSync(spy, 0o755);
  editor.configure({ "mercury.path": spy });
  await asked(/lsp/);
  await mendAndRun("native.mer");
  await stepBothWays("native-sums.mer");
  await asked(/dap/);
});

// This comes last, since with a launch.json F5 no longer runs the open file.
inEditor("data, images and several files are read as mercury run reads them", async () => {
  const program = ["parts/one.mer", "parts/two.mer"];
  editor.write(
    program[0],
    "x → 2\nread (a)\nφ40 (7, 0) x0, 1\nφ6 (100) x1, 1\nx0 = x0 + a\nx1 = x1 + a\n",
  );
  editor.write(
    program[1],
    "φ41 (7, 0) x0, 1\nφ7 (100) x1, 1\nφ42\nprint (1000x0 + x1) 6, 0\nend\n",
  );
  const [data, floppy, drum] = ["tapes/a.dat", "disk.img", "drum.img"].map((name) =>
    join(editor.folder, name),
  );
  editor.write("tapes/a.dat", "21\r\n");
  assert.equal(mercury(["floppy", "format", floppy]).status, 0);
  const files = program.map((name) => join(editor.folder, name));
  const first = runNatively(...files, "--data", data, "--floppy", floppy, "--drum-image", drum);
  assert.equal(Number(first.printed), 21021);
  const images = () => [floppy, drum].map((path) => readFileSync(path));
  const before = images();

  const launch = { program, data: "tapes/a.dat", drum, cards: { floppy: "disk.img" } };
  const configurations = [{ type: "mercury", request: "launch", name: "Parts", ...launch }];
  editor.configure({});
  editor.write(".vscode/launch.json", JSON.stringify({ version: "0.2.0", configurations }));
  await editor.open("parts/two.mer");
  await editor.breakAt(4);
  const commands = readFileSync(scratch("commands"), "utf8");
  await editor.pick("debug Parts", "Parts");
  await editor.standsAt("two.mer", 4);
  await editor.press("Continue");
  await printed(/42042/);
  await editor.ended();
  assert.deepEqual(images(), before);
  assert.equal(readFileSync(scratch("commands"), "utf8"), commands, "the native command ran");
});

// Keeping and sharing: links, drafts and files.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { deflateSync } from "node:zlib";
import { eventually, link, mercury, pageUrl, runNatively, scratch } from "./browser.js";
import { sums, visit } from "./visit.js";

const holds = (visitor, text) =>
  eventually(async () => assert.equal(await visitor.program(), text));
const packed = (text) => `z1=${deflateSync(text).toString("base64url")}`;

visit("a link runs its program on its data, and a plus stays a plus", async (visitor) => {
  await visitor.open("program=read(x)%0Ay=x+1%0Aprint(y)2,1&data=41&run");
  const files = [scratch("a.mer", "read(x)\ny=x+1\nprint(y)2,1"), "--data", scratch("a.dat", "41")];
  assert.deepEqual(await visitor.outcome(), runNatively(...files));
  await visitor.sees("#teleprinter", /42\.0/);

  await visitor.page.goto(`${pageUrl}#${link({ program: "read (x)", run: true })}`);
  await visitor.at("#status[data-stop=tape-out]").waitFor();
  await visitor.sees("#problems", /data has run out.*Data tape tab/s);
});

visit("a link with no name may be in Ferranti's form", async (visitor) => {
  await visitor.open({ program: readFileSync("examples/daylight.pig", "utf8"), run: true });
  assert.deepEqual(await visitor.outcome(), runNatively("examples/daylight.pig"));
});

visit("Share makes a link that gives the same run", async (visitor) => {
  for (const program of ["read (x)\nprint (x) 3, 1 // &=%#", `read (x)\n${sums.repeat(20)}`]) {
    await visitor.open({ program, data: "2.5", name: "φ & co.mer", run: true });
    const outcome = await visitor.outcome();
    await visitor.press("Share");
    const address = await visitor.named("textbox", "Link").inputValue();
    assert.ok(address.length < pageUrl.length + 300);
    await visitor.open(address.split("#")[1]);
    assert.deepEqual(await visitor.outcome(), outcome);
    await visitor.sees("#program-tab", "φ & co.mer");
  }
});

visit("a link and a draft in the first version of their formats open", async (visitor) => {
  await visitor.open("z1=eJwrKMpPL0rMtS1KTUzRyNRUNXAsKMrMK9HI1DRUNXI2UEtJLEm0NQcAAHwMOA&run");
  assert.match((await visitor.outcome()).printed, /^ 7/);
  await visitor.page.evaluate(() => {
    const draft = '{"name":"old.mer","text":"a = 1","data":"5","backing":"ladder","time":1}';
    localStorage.setItem("mercury.draft.1.old", draft);
    localStorage.setItem("mercury.draft.1.spoilt", '{"name":');
  });
  await visitor.open();
  await holds(visitor, "a = 1");
  await visitor.sees("#data .cm-line", "5");

  await visitor.write("a = 2");
  const stored = await visitor.page.evaluate(() => ({ ...localStorage }));
  const [spoilt, migrated, ...others] = Object.keys(stored).sort();
  assert.deepEqual([spoilt, others], ["mercury.draft.1.spoilt", []]);
  assert.match(migrated, /^mercury\.draft\.2\./);
  assert.match(stored[migrated], /"old.mer".*"a = 2".*"data":"5".*"ladder"/);
});

visit("a draft in the second version opens, and one in a later is left alone", async (visitor) => {
  await visitor.open();
  await visitor.page.evaluate(() => {
    const draft =
      '{"name":"step-2.mer","text":"read (i)\\nprint (i) 1, 0","data":"","dataName":"seven.tape",' +
      '"rows":"ABweDQ==","backing":"drum","origin":"lesson=2","deleted":false,"time":1}';
    localStorage.setItem("mercury.draft.2.a", draft);
    localStorage.setItem("mercury.draft.3.b", draft);
  });
  await visitor.open({ lesson: 2, run: true });
  const tape = scratch("seven.tape", Buffer.from("ABweDQ==", "base64"));
  const program = scratch("a.mer", "read (i)\nprint (i) 1, 0");
  assert.deepEqual(await visitor.outcome(), runNatively(program, "--data", tape));
  await visitor.press("Files");
  await visitor.sees("#drafts strong", "step-2.mer open");
});

visit("a link's data, store and name apply to an example too", async (visitor) => {
  await visitor.open("example=daylight&data=70&run");
  const data = scratch("a.dat", "70");
  assert.deepEqual(await visitor.outcome(), runNatively("examples/daylight.pig", "--data", data));

  await visitor.open("example=floppy/product&backing=ladder&name=mine&run");
  const expected = runNatively("examples/floppy/product.mer", "--backing", "ladder");
  assert.deepEqual(await visitor.outcome(), expected);
  await visitor.sees("#program-tab", "mine.mer");
});

visit("no field of a link is ignored in silence", async (visitor) => {
  for (const [fragment, message] of [
    ["program=end&sped=true", /no field called “sped”/],
    ["program=end&view=abacus", /no view called “abacus”/],
    ["program=end&example=roots", /its example is not opened/],
    ["program=end&data=1&data=2", /data more than once/],
    [packed("program=end&dta=1"), /no field called “dta”/],
  ]) {
    await visitor.open(fragment);
    await visitor.sees("#notice", message);
    await holds(visitor, "end");
  }
  await visitor.open("program=end&run=0");
  await visitor.sees("#status-words", "Ready");
});

visit("Back and Forward bring back what each address showed", async (visitor) => {
  await visitor.open();
  await visitor.press("Examples", /^roots/);
  await visitor.write("a = 1");
  await visitor.page.goto(`${pageUrl}#program=end`);
  await holds(visitor, "end");
  await visitor.page.goBack();
  await holds(visitor, "a = 1");
  await visitor.page.goBack();
  await visitor.sees("#program-tab", /^(?!roots)/);
  await visitor.page.goForward();
  await holds(visitor, "a = 1");
});

visit("a lesson keeps its answer, and can be started again", async (visitor) => {
  await visitor.open({ lesson: 2 });
  const given = await visitor.program();
  await visitor.write("a = 1");
  await visitor.press("Next", "Previous");
  await holds(visitor, "a = 1");
  await visitor.reload();
  await holds(visitor, "a = 1");
  await visitor.press("Start again");
  await holds(visitor, given);
  await visitor.press("Files");
  await visitor.sees("#drafts code", "a = 1");
});

visit("a second window that only looks makes no second draft", async (visitor) => {
  await visitor.open();
  await visitor.write("a = 0");
  const first = visitor.page;
  await visitor.newTab();
  await visitor.open();
  await holds(visitor, "a = 0");
  visitor.root = visitor.page = first;
  await visitor.write("a = 1");
  await visitor.press("Files");
  await visitor.sees("#drafts code", "a = 1");
});

visit("a program is named, and Ctrl+S saves its data with it", async (visitor) => {
  await visitor.open({ program: "read (x)", data: "5" });
  await visitor.press("Files");
  await visitor.named("textbox", "Name of this program").fill("week 2.1");
  await visitor.sees("#drafts [aria-current] strong", "week 2.1.mer open");
  await visitor.press("Close");
  const saved = {};
  visitor.page.on("download", async (file) => {
    saved[file.suggestedFilename()] = readFileSync(await file.path(), "utf8");
  });
  await visitor.page.keyboard.press("Control+s");
  const expected = { "week 2.1.mer": "read (x)", "week 2.1.dat": "5" };
  await eventually(() => assert.deepEqual(saved, expected));
  await visitor.save("Save program");
  await visitor.sees("#notice", /leaves out the data tape/);
});

visit("when storage is full, the warning stays until it has room", async (visitor) => {
  await visitor.open();
  await visitor.page.evaluate(() => {
    for (let size = 2 ** 22, key = 0; size >= 1;) {
      try {
        localStorage.setItem(String(++key), "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await visitor.write("a = 1");
  await visitor.press("Examples", /^roots/, "Files");
  assert.ok(await visitor.at("#unkept").isVisible());
  assert.match(await visitor.at("#files").innerText(), /only until this page is closed. Save/);
  assert.doesNotMatch(await visitor.at("#files").innerText(), /is kept here/);
  await visitor.page.evaluate(() => localStorage.clear());
  await visitor.press(/a = 1/);
  await visitor.write("a = 2");
  await visitor.at("#unkept").waitFor({ state: "hidden" });
});

visit("a draft of the first version that fills the storage can be deleted", async (visitor) => {
  await visitor.open();
  await visitor.page.evaluate(() => {
    const draft = { name: "big.mer", text: "", data: "1\n".repeat(1e6), backing: "drum", time: 1 };
    localStorage.setItem("mercury.draft.1.big", JSON.stringify(draft));
  });
  await visitor.press("Files", "Delete", "Erase these for good…", "Erase");
  await visitor.page.waitForFunction(() => localStorage.length === 0);
});

visit("a spreadsheet is read by rows, after a reload and in a link too", async (visitor) => {
  const program = "1) read (x)\nprint (x) 2, 1\njump 1\n";
  const table = scratch("table.csv", "depth;count\r\n0,5;12\r\n1,5;14\r\n");
  const printed = / 0\.5 +12\.0 +1\.5 +14\.0/;
  await visitor.open({ program });
  await visitor.openFile(table);
  await visitor.sees("#data-source", /table\.csv/);
  await visitor.reload();
  await visitor.press("Run");
  assert.match((await visitor.outcome()).printed, printed);
  await visitor.press("Share");
  await visitor.open((await visitor.named("textbox", "Link").inputValue()).split("#")[1]);
  assert.match((await visitor.outcome()).printed, printed);
});

visit("a bad cell is shown in the data, and not in the program", async (visitor) => {
  await visitor.open({ program: "read (x)\n", data: "1,2\n3,4\n5,?\n", dataname: "t.csv" });
  await visitor.press("Run", "Error on line 3 of the data");
  await visitor.page.keyboard.type("7");
  await visitor.sees("#data .cm-line:nth-child(3)", "75,?");
});

visit("a binary tape is read row for row, and the punched tape is saved", async (visitor) => {
  const rows = Buffer.from([0, 0, 31, 27, 27, 13, 30, 30, 1, 0, 17]);
  await visitor.open({ program: "600 500 (1\n630 500\n590 v1\n", name: "copy.asm" });
  await visitor.openFile(scratch("rows.tape", rows), "Open a data tape…");
  await visitor.sees("#data-source", /11 rows/);
  await visitor.reload();
  await visitor.press("Run");
  assert.equal((await visitor.outcome()).stop, "tape-out");
  assert.deepEqual(readFileSync(await visitor.save("Save punched tape")), rows);
  assert.deepEqual(readFileSync(await visitor.save("Save data tape")), rows);

  await visitor.press("Data tape");
  await visitor.write("5", "Data tape");
  await visitor.at("#data-source").waitFor({ state: "hidden" });
  await visitor.page.keyboard.press("Control+z");
  await visitor.sees("#data-source", /11 rows/);
});

const counting = {
  floppy: ["--floppy", "x → 0\nφ40(7, 0) x0, 1\nx0 ≈ x0 + 1\nφ41(7, 0) x0, 1\nprint (x0) 1, 0\n"],
  ladder: ["--ladder-image", "x → 31\nφ30(9) x0\nx0 ≈ x0 + 1\nφ31(9) x0\nprint (x0) 1, 0\n"],
};

async function countsTo(visitor, count) {
  await visitor.press("Run");
  assert.equal(parseInt((await visitor.outcome()).printed), count);
}

for (const [card, [option, program]] of Object.entries(counting)) {
  visit(`a ${card} image stays between runs, and passes to the command line`, async (visitor) => {
    await visitor.open({ program });
    await countsTo(visitor, 1);
    await countsTo(visitor, 1);
    const image = await visitor.save(`Save ${card} image`);
    const natively = () => Number(runNatively(scratch("a.mer", program), option, image).printed);
    assert.equal(natively(), 2);

    await visitor.openFile(image);
    await visitor.sees("#in-force b", basename(image));
    await countsTo(visitor, 3);
    // Looking at the times must not run the program, and count, once more.
    await visitor.press("Time", "Reset");
    await countsTo(visitor, 4);
    await visitor.sees("#in-force", /changed/);
    await visitor.press("Share");
    await visitor.sees("#share", new RegExp(`leaves out the ${card} image`));
    await visitor.press("Close", /^Remove program/, "Cancel");
    await visitor.openFile(image);
    await visitor.press("Cancel");
    await visitor.save(`Save ${card} image`);
    assert.equal(natively(), 5);

    await visitor.press(/^Remove program/);
    await visitor.sees("#in-force", "");
    await countsTo(visitor, 1);
  });
}

visit("the example that counts its runs comes with a disk of its own", async (visitor) => {
  await visitor.open({ example: "floppy/tally", run: true });
  await visitor.sees("#teleprinter", /\n +1 +1 /);
  await visitor.outcome();
  await visitor.press("Run");
  await visitor.sees("#teleprinter", /\n +2 +1 /);
  await visitor.press("Examples", /^roots/);
  await visitor.sees("#in-force", "");
  await visitor.press("Examples", /^tally/, "Run");
  await visitor.sees("#teleprinter", /\n +3 +2 /);

  const asked = visitor.page.waitForEvent("dialog").then((dialog) => dialog.accept());
  await Promise.all([asked, visitor.reload()]);
});

visit("a damaged or enormous link gets a clear message", async (visitor) => {
  for (const [fragment, message] of [
    ["program=x%20%3D%20%CF&run", /damaged: its program is cut short/],
    [packed(link({ program: sums })).slice(0, -6), /damaged/],
    ["z1=!!!", /damaged/],
    ["progr", /damaged: it holds no program/],
    ["program=end&switches=lots", /switches must be a whole number/],
    ["program=end&backing=abacus", /backing must be one of drum, ladder, floppy/],
    [`program=${"x".repeat(1_100_000)}`, /too long/],
    [packed(`program=${"x".repeat(50_000_000)}`), /too long/],
  ]) {
    await visitor.open(fragment);
    await visitor.sees("#notice", message);
    assert.equal((await visitor.outcome()).stop, "error");
  }
  await visitor.press("Run");
  assert.equal((await visitor.outcome()).stop, "end");
});

visit("a draft survives a reload, a link, an example and the tutorial", async (visitor) => {
  await visitor.open();
  await visitor.write("a = 1 // mine");
  await visitor.reload();
  await holds(visitor, "a = 1 // mine");

  await visitor.open({ program: "b = 2 // theirs", run: true });
  await visitor.press("Examples", /^roots/, "Learn", "Next");
  await visitor.open();
  await holds(visitor, "a = 1 // mine");

  await visitor.open({ program: "b = 2 // theirs" });
  await visitor.write("b = 3 // theirs, changed");
  await visitor.page.waitForURL(pageUrl);
  await visitor.reload();
  await holds(visitor, "b = 3 // theirs, changed");
  await visitor.press("Files", /a = 1 \/\/ mine/);
  await holds(visitor, "a = 1 // mine");
});

visit("two windows do not overwrite each other's draft", async (visitor) => {
  await visitor.open();
  await visitor.write("a = 0");
  const first = visitor.page;
  await visitor.newTab();
  await visitor.open();
  await visitor.write("a = 2");
  await first.waitForFunction(() => Object.values(localStorage).join().includes("a = 2"));
  visitor.root = visitor.page = first;
  await visitor.write("a = 1");
  await visitor.press("Files");
  await visitor.sees("#drafts code", "a = 1\na = 2");
  await visitor.named("button", "Delete").first().click();
  await visitor.press("Close", "Files");
  await visitor.sees("#drafts code", "a = 2");
});

visit("a program is saved as UTF-8, and any bytes that this loses are told of", async (visitor) => {
  const text = "x = φsqrt(2) // café\nprint (x) 1, 4\n";
  const windows = text.replaceAll("\n", "\r\n");
  const utf16 = Buffer.from(`\uFEFF${windows}`, "utf16le");
  await visitor.open();
  for (const [name, bytes, expected] of [
    ["marked.mer", `\uFEFF${windows}`, text],
    ["little.mer", utf16, text],
    ["big.mer", Buffer.from(utf16).swap16(), text],
    [
      "ansi.mer",
      Buffer.from(windows.replace("φ", "F"), "latin1"),
      text.replace("φ", "F").replace("é", "\uFFFD"),
    ],
  ]) {
    await visitor.openFile(scratch(name, bytes));
    await visitor.sees("#program-tab", name);
    await visitor.press("Run");
    assert.match((await visitor.outcome()).printed, /1\.4142/);
    assert.equal(readFileSync(await visitor.save("Save program"), "utf8"), expected);
  }
  await visitor.sees("#notice", /leaves out the characters shown as \uFFFD/);
  await visitor.openFile(
    scratch("picture.png", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\r", "latin1")),
  );
  await visitor.sees("#notice .trouble", /picture\.png/);
  await visitor.sees("#program-tab", "ansi.mer");
});

visit("a program and its data can be dropped on the editor", async (visitor) => {
  await visitor.open();
  const dataTransfer = await visitor.page.evaluateHandle(() => {
    const dragged = new DataTransfer();
    dragged.items.add(new File(["8"], "numbers.dat"));
    dragged.items.add(new File(["read (i)\nprint (i) 1, 0\n"], "echo.mer"));
    return dragged;
  });
  await visitor.named("textbox", "Program").dispatchEvent("drop", { dataTransfer });
  await visitor.sees("#data .cm-line", /^8/);
  await visitor.press("Run");
  assert.equal(Number((await visitor.outcome()).printed), 8);
});

visit("a data tape opens from a five-hole image, and the printout is saved", async (visitor) => {
  const image = scratch("numbers.tape");
  assert.equal(mercury(["tape", "punch", scratch("numbers.txt", "6.5\n"), image]).status, 0);
  await visitor.open({ program: "read (x)\nprint (x) 1, 1\n" });
  await visitor.openFile(image, "Open a data tape…");
  await visitor.sees("#data .cm-line", /6\.5/);
  await visitor.press("Run");
  const { printed } = await visitor.outcome();
  assert.match(printed, /6\.5/);
  assert.equal(readFileSync(await visitor.save("Save printout"), "utf8"), printed);
});

visit("a drum image passes to the command line and back", async (visitor) => {
  const doubling = "x → 0\nφ6(100) x0, 1\nx0 ≈ 2x0 + 1\nφ7(100) x0, 1\nprint (x0) 2, 0\n";
  await visitor.open({ program: doubling, run: true });
  assert.equal(Number((await visitor.outcome()).printed), 1);
  const image = await visitor.save("Save drum image");
  assert.equal(
    Number(runNatively(scratch("double.mer", doubling), "--drum-image", image).printed),
    3,
  );
  await visitor.openFile(image);
  await visitor.sees("#notice", /on the drum/);
  await visitor.press("Run");
  assert.equal(Number((await visitor.outcome()).printed), 7);
  await visitor.press("Run");
  assert.equal(Number((await visitor.outcome()).printed), 15);
});

visit("a drum image is booted with no program", async (visitor) => {
  const image = scratch("boot.drum");
  const listing = "sector 0\n0 620 27\n1 620 8\n2 620 9\n3 990 0\n";
  assert.equal(mercury(["drum", "put", image, "-"], listing).status, 0);
  await visitor.open();
  await visitor.openFile(image);
  await visitor.press("Boot from it");
  assert.equal((await visitor.outcome()).printed, "HI");
});

visit("a save state passes to the debugger and back", async (visitor) => {
  const whole = runNatively(scratch("sums.mer", sums));
  await visitor.open({ program: sums, view: "debug" });
  for (const line of [/i = 1/, /x ≈/, /print/, /newline/]) {
    await visitor.press("Step");
    await visitor.sees(".here", line);
  }
  const saved = await visitor.save("Save state");
  const later = scratch("later.state");
  const { stdout } = mercury(["debug", saved], `break 3\ncontinue\nprint 100x\nsave ${later}\n`);
  assert.match(stdout, /\b300\b/);

  await visitor.open();
  await visitor.openFile(later);
  await holds(visitor, sums);
  await visitor.sees(".here", /print/);
  await visitor.press("Continue");
  assert.deepEqual(await visitor.outcome(), whole);
});

visit("a kiosk neither reads nor writes the browser's storage", async (visitor) => {
  await visitor.open();
  await visitor.write("a = 1");
  const stored = () => visitor.page.evaluate(() => JSON.stringify(localStorage));
  const before = await stored();
  await visitor.open({ kiosk: true, program: "end" });
  await visitor.write("b = 2");
  assert.equal(await stored(), before);
  await visitor.press("Files");
  await visitor.sees("#drafts code", "b = 2");
});

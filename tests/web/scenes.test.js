// The scenes: the drum, the cards, the matrix and core, as the page paints them.
import assert from "node:assert/strict";
import { eventually, mercury } from "./browser.js";
import { phone, sums, visit } from "./visit.js";

const threeRecords = "x → 31\nφ30 (40) x0\nφ30 (7) x0\nφ30 (300) x0\nend\n";

const pixels = (visitor, view) =>
  visitor.at(`#${view} canvas`).evaluate((canvas) => canvas.toDataURL());

function described(visitor, view, expected) {
  return eventually(async () =>
    assert.match(await visitor.at(`#${view} canvas`).getAttribute("aria-label"), expected),
  );
}

function showing(visitor, expected) {
  const open = (each) => each.filter(({ hidden }) => !hidden).map(({ id }) => id);
  return eventually(async () =>
    assert.deepEqual(await visitor.at(".instrument").evaluateAll(open), expected),
  );
}

visit("each view that a link asks for has a picture before any run", async (visitor) => {
  await visitor.open();
  for (const [view, words] of [
    ["drum", /0 writes/],
    ["turns", /latest revolutions/],
    ["core", /32 pages/],
    ["matrix", /auxiliary store from address 0/],
    ["ladder", /records are 0, 1, 2/],
    ["floppy", /8-inch/],
  ]) {
    await visitor.page.evaluate((hash) => (location.hash = hash), `view=${view}`);
    await showing(visitor, [view]);
    await described(visitor, view, words);
  }
});

visit("the drum counts the run's traffic as the command line does", async (visitor) => {
  const { drum } = JSON.parse(mercury(["compare", "examples/desktop/tour.mer", "--json"]).stdout)
    .runs[0];
  await visitor.open({ example: "desktop/tour", view: "drum", run: true });
  await described(visitor, "drum", new RegExp(`${drum.reads} reads, ${drum.writes} writes`));
});

visit("a program's view comes forward, unless another was chosen", async (visitor) => {
  await visitor.open({ program: threeRecords, run: true });
  await showing(visitor, ["ladder"]);
  await visitor.write(sums);
  await visitor.press("Ladder", "Run");
  await visitor.sees("#teleprinter", /10/);
  await showing(visitor, []);

  await visitor.open({ example: "floppy/tally", view: "core", run: true });
  await visitor.at("#floppy-tab.marked").waitFor();
  await showing(visitor, ["core"]);
});

visit("the ladder follows steps by transfers, forwards and backwards", async (visitor) => {
  await visitor.open({ program: threeRecords, view: "ladder", run: true });
  await described(visitor, "ladder", /are 300, 7, 40, 0,/);
  await visitor.press("Last transfer", "Last transfer");
  await described(visitor, "ladder", /are 7, 40, 0,/);
  await visitor.press("Next transfer");
  await described(visitor, "ladder", /are 300, 7, 40, 0,/);
});

visit("at the slowest speed a record is seen to climb", async (visitor) => {
  const program = "x → 31\nφ30 (500) x0\nend\n";
  await visitor.open({ program, view: "ladder" });
  await visitor.press("Next transfer");
  await visitor.sees("#status", /at line 2/);
  await visitor.named("radio", "Slow motion").check();
  await visitor.named("radio", "10,000 times slower").check();
  await visitor.press("Next transfer");
  await described(visitor, "ladder", /Reading record 500.*at depth 500/);
  const first = await pixels(visitor, "ladder");
  await eventually(async () => assert.notEqual(await pixels(visitor, "ladder"), first));
});

visit("the matrix's controls choose what it shows, and its cells have hints", async (visitor) => {
  await visitor.open({
    program: "x → 0\nx0 = 42\nφ7 (100) x0, 1\nend\n",
    run: true,
    view: "matrix",
  });
  await visitor.outcome();
  await visitor.named("spinbutton", "first address").fill("100");
  await described(visitor, "matrix", /begins: aux\(100\) = 42;/);
  await visitor.at("#matrix canvas").hover({ position: { x: 90, y: 58 } });
  await visitor.sees("#matrix .hint", "aux(100) = 42");
  await visitor.page.mouse.wheel(0, 40);
  await described(visitor, "matrix", /from address 108/);
  await visitor.at("#matrix [aria-label=store]").click();
  await described(visitor, "matrix", /^Core/);
});

visit(
  "on a phone, a touch gives a hint, and a view fills the window",
  async (visitor) => {
    await visitor.open({ view: "core" });
    await visitor.at("#core canvas").tap({ position: { x: 30, y: 20 } });
    await visitor.sees("#core .hint:not([hidden])", /^Page 0: the resident code/);
    await visitor.press("Fill the window");
    assert.ok((await visitor.at("#core canvas").boundingBox()).height > 500);
    assert.ok(await visitor.named("button", "Run").isVisible());
    await visitor.sees("#core .hint:not([hidden])", "");
    await visitor.page.keyboard.press("Escape");
    assert.ok(await visitor.at("#writing").isVisible());
  },
  phone,
);

visit("a scene follows the system from light to dark", async (visitor) => {
  const corner = (canvas) => canvas.getContext("2d").getImageData(0, 0, 1, 1).data.join();
  await visitor.open({ view: "drum" });
  for (const [colorScheme, ground] of [
    ["light", "255,255,255,255"],
    ["dark", "24,30,38,255"],
  ]) {
    await visitor.page.emulateMedia({ colorScheme });
    await eventually(async () =>
      assert.equal(await visitor.at("#drum canvas").evaluate(corner), ground),
    );
  }
});

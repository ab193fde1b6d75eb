// The page for anyone, anywhere: phones, keyboards, screen readers, hosts and frames.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import axe from "axe-core";
import { eventually, link, pageFile } from "./browser.js";
import { endlessLoop, phone, sums, visit } from "./visit.js";

/** Goes through every view, and has `inspect` look at each. */
async function tour(visitor, inspect) {
  await visitor.open();
  await inspect("first visit");
  await visitor.press("Examples", /^tour/);
  await visitor.press("Run");
  await visitor.outcome();
  for (const [view, filled] of [
    ["Drum", "#drum canvas[aria-label*=reads]"],
    ["Ladder", "#ladder .note:not(:empty)"],
    ["Matrix", "#matrix input"],
    ["Core", "#core canvas[aria-label*=pages]"],
    ["Plotter", "#tube"],
    ["Console", "#lamps .lit"],
    ["Time", "#line-times tr"],
    ["Stores", "#chart tr"],
    ["Debug", "#orders li"],
    ["Learn", "#lesson-page pre"],
  ]) {
    await visitor.press(view);
    await visitor.at(filled).first().waitFor();
    await inspect(view);
  }
  await visitor.write("y = 2(a + b)");
  await visitor.at("#problems li").first().waitFor();
  await inspect("an error");
  for (const dialog of ["Examples", "Files", "Share", "About"]) {
    await visitor.press(dialog);
    await visitor.named("dialog", dialog).waitFor();
    await inspect(dialog);
    await visitor.press("Close");
  }
}

for (const [screen, options] of [
  ["a dark desktop", { colorScheme: "dark" }],
  ["a light desktop", { colorScheme: "light" }],
  ["a phone", phone],
]) {
  visit(
    `on ${screen}, every view fits and axe finds nothing`,
    async (visitor) => {
      await visitor.page.addInitScript(axe.source);
      await tour(visitor, async (view) => {
        const { violations } = await visitor.page.evaluate(
          "axe.run({resultTypes: ['violations']})",
        );
        const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].target}`);
        assert.deepEqual({ view, found }, { view, found: [] });
        const width = await visitor.page.evaluate("document.documentElement.scrollWidth");
        assert.equal(width, visitor.page.viewportSize().width, view);
      });
    },
    { ...options, reducedMotion: "reduce" },
  );
}

visit(
  "on a phone, a tap on Run shows the paper with its widest line whole",
  async (visitor) => {
    await visitor.open({ example: "wave" });
    await visitor.named("button", "Run").tap();
    await visitor.outcome();
    const { y, height } = await visitor.at("#paper").boundingBox();
    assert.ok(y > 0 && y + height <= phone.viewport.height);
    assert.ok(await visitor.at("#paper").evaluate((roll) => roll.scrollWidth <= roll.clientWidth));
  },
  phone,
);

for (const width of [667, 844, 932]) {
  visit(
    `on a phone held sideways, ${width} wide, Pause stays in sight`,
    async (visitor) => {
      await visitor.open({ program: endlessLoop });
      await visitor.press("Run");
      await visitor.page.evaluate("scrollTo(0, 9999)");
      const { y, height } = await visitor.named("button", "Pause").boundingBox();
      assert.ok(y >= 0 && y + height < 100);
    },
    { ...phone, viewport: { width, height: 390 } },
  );
}

visit("the keyboard alone writes, runs and debugs", async (visitor) => {
  const { keyboard } = visitor.page;
  const tabTo = async (role, name) => {
    const target = visitor.named(role, name);
    for (let tabs = 0; !(await target.evaluate((each) => each === document.activeElement));) {
      assert.ok(++tabs < 100, `Tab never reaches ${name}`);
      await keyboard.press("Tab");
    }
  };
  await visitor.open();
  await tabTo("textbox", "Program");
  await keyboard.press("Control+a");
  await keyboard.type("x = Fsqrt(2)\nprint (x) 1, 3");
  await keyboard.press("F9");
  await keyboard.press("Control+Enter");
  await visitor.sees("[role=status]", /line 2/);
  await keyboard.press("Shift+F10");
  await visitor.sees("[role=status]", /line 1/);
  await tabTo("button", "Remove");
  await keyboard.press("Enter");
  await tabTo("button", "Continue");
  await keyboard.press("Enter");
  assert.match((await visitor.outcome()).printed, /1\.414/);

  await tabTo("button", "Examples");
  await keyboard.press("Enter");
  await tabTo("button", /^roots/);
  await keyboard.press("Enter");
  await keyboard.press("Enter");
  await visitor.sees("#teleprinter", /SQUARE ROOT/);
});

visit("it works from a static host, and in a sandboxed frame there", async (visitor) => {
  const fragment = link({ program: sums, run: true });
  const frame = `<iframe sandbox="allow-scripts" src="/mercury.html#${fragment}" width=900 height=700>`;
  // What docs/web.md says that a host must allow, and the frame.
  const policy =
    "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:; " +
    "style-src 'unsafe-inline'; font-src data:; img-src data:; frame-src 'self'";
  const server = createServer(({ url }, response) => {
    response.setHeader("Content-Type", "text/html");
    response.setHeader("Content-Security-Policy", policy);
    response.end(
      url === "/mercury.html" ? readFileSync(pageFile) : `<link rel=icon href=data:,>${frame}`,
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const site = `http://127.0.0.1:${server.address().port}`;
  try {
    await visitor.page.goto(`${site}/mercury.html#${fragment}`);
    const outcome = await visitor.outcome();
    assert.match(outcome.printed, /10/);

    await visitor.page.goto(site);
    visitor.root = visitor.page.frameLocator("iframe");
    assert.deepEqual(await visitor.outcome(), outcome);
    // Storage is refused in such a frame.
    await visitor.write("print (π) 1, 4");
    await visitor.sees("#notice", /will not keep your draft/);
    await visitor.press("Run");
    await visitor.sees("#teleprinter", /3\.1416/);
    await visitor.press("Examples", /^roots/);
    assert.ok(await visitor.at("#unkept").isVisible());
    await visitor.press("Files");
    assert.ok(await visitor.at("#drafts-do-not-last").isVisible());
    await visitor.press(/print \(π\)/);
    await eventually(async () => assert.equal(await visitor.program(), "print (π) 1, 4"));
  } finally {
    server.close();
    server.closeAllConnections();
  }
});

test("the page is at most 4 MB, and carries its licences", () => {
  const page = readFileSync(pageFile);
  assert.ok(page.length <= 4_000_000);
  for (const holder of ["Marijn Haverbeke", "Bitstream", "Victor Zverovich", "Niels Lohmann"]) {
    assert.ok(page.includes(holder), holder);
  }
});

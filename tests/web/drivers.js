// Chromium, Firefox and WebKit behind one small interface. Playwright, which the other tests use,
// drives only its own builds of the last two. A driver has:
//   version                   the browser's name and number
//   go(url)
//   evaluate(task, ...args)   does a function in the page, and waits for its result
//   click(find, ...args)      clicks, with the mouse, the element that a function finds
//   type(text)                on the keyboard
//   close()
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { Background, freePort } from "./background.js";
import { chromiumFlags, eventually, findProgram, patienceMs, scratch } from "./browser.js";

const size = { width: 1280, height: 800 };

async function byPuppeteer(name, options) {
  const limits = { timeout: patienceMs, protocolTimeout: 2 * patienceMs };
  const browser = await puppeteer.launch({ ...options, ...limits, defaultViewport: size });
  const page = await browser.newPage();
  page.setDefaultTimeout(patienceMs);
  // The page asks before it is left with an image unsaved.
  page.on("dialog", (dialog) => dialog.accept());
  return {
    version: `${name} ${/\d+/.exec(await browser.version())}`,
    go: (url) => page.goto(url),
    evaluate: (task, ...args) => page.evaluate(task, ...args),
    click: async (find, ...args) => (await page.evaluateHandle(find, ...args)).click(),
    type: (text) => page.keyboard.type(text),
    close: () => browser.close(),
  };
}

function chromium() {
  const args = [...chromiumFlags, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
  return byPuppeteer("Chromium", { executablePath: findProgram("chromium"), args, pipe: true });
}

function firefox() {
  const executablePath = findProgram("firefox", "firefox-esr");
  return byPuppeteer("Firefox", { browser: "firefox", executablePath });
}

/** Where Debian keeps WebKit's own small browser. */
function miniBrowser() {
  const found = readdirSync("/usr/lib")
    .map((processor) => `/usr/lib/${processor}/webkit2gtk-4.1/MiniBrowser`)
    .find((path) => existsSync(path));
  assert.ok(found, "there is no MiniBrowser: install webkit2gtk-driver");
  return found;
}

/** WebKit has no headless mode, and speaks only the classic WebDriver protocol. */
async function webkit() {
  const shape = ["-screen", "0", `${size.width}x${size.height + 100}x24`];
  const screen = new Background("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", ...shape]);
  let server;
  let address;

  async function send(path, body, method = body ? "POST" : "GET") {
    const signal = AbortSignal.timeout(2 * patienceMs);
    const response = await fetch(address + path, { method, body: JSON.stringify(body), signal });
    const { value } = await response.json();
    assert.ok(response.ok, `${path}: ${value?.error}: ${value?.message}`);
    return value;
  }

  async function stop() {
    await server?.stop();
    await screen.stop();
  }

  try {
    await eventually(() => assert.match(screen.output, /^\d+\n/m));
    const home = scratch("webkit");
    mkdirSync(home, { recursive: true });
    const port = await freePort();
    address = `http://127.0.0.1:${port}`;
    server = new Background(
      findProgram("WebKitWebDriver"),
      ["--host=127.0.0.1", `--port=${port}`],
      {
        PATH: process.env.PATH,
        HOME: home,
        DISPLAY: `:${/^\d+$/m.exec(screen.output)}`,
        WEBKIT_DISABLE_COMPOSITING_MODE: "1",
        // Or else it would start a message bus, which would outlive it.
        DBUS_SESSION_BUS_ADDRESS: "disabled:",
        NO_AT_BRIDGE: "1",
      },
    );
    await eventually(() => send("/status"));
    const alwaysMatch = {
      "webkitgtk:browserOptions": { binary: miniBrowser(), args: ["--automation"] },
      unhandledPromptBehavior: "accept",
      timeouts: { script: patienceMs, pageLoad: patienceMs },
    };
    const { sessionId, capabilities } = await send("/session", { capabilities: { alwaysMatch } });
    address += `/session/${sessionId}`;
    await send("/window/rect", size);

    const evaluate = (task, ...args) =>
      send("/execute/sync", { script: `return (${task})(...arguments)`, args });
    const stroke = (value) => ["keyDown", "keyUp"].map((type) => ({ type, value }));
    return {
      version: `WebKitGTK ${capabilities.browserVersion}`,
      go: (url) => send("/url", { url }),
      evaluate,
      click: async (find, ...args) =>
        send(`/element/${Object.values(await evaluate(find, ...args))[0]}/click`, {}),
      type: (text) => {
        const actions = [...text.replaceAll("\n", "\uE007")].flatMap(stroke);
        return send("/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
      },
      close: () => send("", undefined, "DELETE").finally(stop),
    };
  } catch (cause) {
    await stop();
    throw new Error(`WebKit did not start: ${screen.output}${server?.output}`, { cause });
  }
}

const all = { chromium, firefox, webkit };

/** Names, with the functions that start them. MERCURY_BROWSERS="firefox webkit" chooses some. */
export const drivers = (process.env.MERCURY_BROWSERS?.split(" ") ?? Object.keys(all)).map(
  (name) => [name, all[name] ?? assert.fail(`there is no browser called ${name}`)],
);

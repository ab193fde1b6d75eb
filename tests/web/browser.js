// What the page's tests and its benchmark share: a browser, a visitor, and the command line.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const pageFile = resolve(process.env.MERCURY_PAGE ?? "build/web/index.html");
export const pageUrl = pathToFileURL(pageFile).href;
const command = resolve(process.env.MERCURY ?? "build/mercury");

/** Only a failure waits so long. */
export const patienceMs = Number(process.env.MERCURY_PATIENCE ?? 90) * 1000;

const folder = mkdtempSync(join(tmpdir(), "mercury-web-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** The path of a scratch file, which is written if there are contents. */
export function scratch(name, contents) {
  if (contents !== undefined) {
    writeFileSync(join(folder, name), contents);
  }
  return join(folder, name);
}

export function mercury(args, input = "") {
  const done = spawnSync(command, args, { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  assert.ifError(done.error);
  return done;
}

/** `mercury run`, as the page's `outcome()` gives it. */
export function runNatively(...args) {
  const stats = scratch("stats.json", "");
  const { stdout, stderr, status } = mercury(["run", ...args, "--stats", stats]);
  assert.notEqual(status, 2, stderr);
  const { stop, machine_time_us: timeUs } = JSON.parse(readFileSync(stats, "utf8"));
  return { stop, timeUs, printed: stdout };
}

/** The first of these programs on the PATH, unless a variable such as CHROMIUM gives its path. */
export function findProgram(...names) {
  const variable = names[0].toUpperCase();
  const folders = process.env.PATH.split(delimiter);
  const onPath = names.flatMap((name) => folders.map((each) => join(each, name)));
  const found = process.env[variable] ?? onPath.find((each) => existsSync(each));
  assert.ok(found, `there is no ${names[0]} on PATH, and ${variable} is not set`);
  return found;
}

export const chromiumFlags = ["--disable-gpu", "--disable-quic", "--disable-background-networking"];

export function launchChromium() {
  return chromium.launch({ executablePath: findProgram("chromium"), args: chromiumFlags });
}

export function launchBrowser() {
  assert.ok(existsSync(pageFile), `there is no ${pageFile}: run scripts/web`);
  return launchChromium();
}

export function link(fields) {
  const encoded = Object.entries(fields).map(([key, value]) =>
    value === true ? key : `${key}=${encodeURIComponent(value)}`,
  );
  return encoded.join("&");
}

/** Waits for an assertion to hold, and otherwise fails with it. */
export async function eventually(check) {
  for (const deadline = Date.now() + patienceMs; ;) {
    try {
      return await check();
    } catch (failure) {
      if (Date.now() > deadline) {
        throw failure;
      }
      await new Promise((wake) => setTimeout(wake, 50));
    }
  }
}

/** Someone at the page, with a browser profile of their own. */
export class Visitor {
  /** Uncaught errors, refusals and requests, of which there should be none. */
  troubles = [];

  static async arrive(browser, options = {}) {
    const visitor = new Visitor();
    visitor.context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      ...options,
    });
    visitor.context.setDefaultTimeout(patienceMs);
    await visitor.newTab();
    return visitor;
  }

  async newTab() {
    this.root = this.page = await this.context.newPage();
    this.page.on("pageerror", (error) => this.troubles.push(error.stack));
    this.page.on("console", (said) => said.type() === "error" && this.troubles.push(said.text()));
    this.page.on("request", (request) => {
      if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) {
        this.troubles.push(`a request for ${request.url()}`);
      }
    });
  }

  /** Loads the page afresh, with a fragment or the fields of one. */
  async open(fields = "") {
    const fragment = typeof fields === "string" ? fields : link(fields);
    await this.page.goto("about:blank");
    await this.page.goto(pageUrl + (fragment && `#${fragment}`));
    await this.ready();
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  ready() {
    return this.at("body[data-ready-ms]").waitFor();
  }

  at(selector) {
    return this.root.locator(selector);
  }

  named(role, name) {
    return this.root.getByRole(role, { name, exact: typeof name === "string" });
  }

  async press(...names) {
    for (const name of names) {
      await this.named("button", name).click();
    }
  }

  async write(text, sheet = "Program") {
    await this.named("textbox", sheet).click();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  async program() {
    return (await this.at("#program .cm-line").allTextContents()).join("\n");
  }

  /** Waits for an element's text to be, or to match, what is expected. */
  sees(selector, expected) {
    return eventually(async () => {
      const text = (await this.at(selector).allTextContents()).join("\n");
      (typeof expected === "string" ? assert.equal : assert.match)(text, expected);
    });
  }

  async timeUs() {
    return Number(await this.at("#status").getAttribute("data-machine-time-us"));
  }

  /** Waits for the run to stop of itself. */
  async outcome() {
    const stop = await this.at("#status[data-stop]").getAttribute("data-stop");
    const printed = await this.at("#teleprinter").textContent();
    return { stop, timeUs: await this.timeUs(), printed };
  }

  async openFile(path, choice = "Open a file…") {
    await this.press("Files");
    const [chooser] = await Promise.all([
      this.page.waitForEvent("filechooser"),
      this.press(choice),
    ]);
    await chooser.setFiles(path);
  }

  /** Gives the path of what was saved. */
  async save(choice) {
    await this.press("Files");
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(choice)]);
    const path = scratch(download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }
}

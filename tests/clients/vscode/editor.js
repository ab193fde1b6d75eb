// The real VS Code, as code-server seen through Chromium, with nothing but our .vsix installed and
// nothing at all on its PATH. scripts/test --all installs it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Background, freePort } from "../../web/background.js";
import { eventually, launchChromium, patienceMs, scratch } from "../../web/browser.js";

const installed = resolve(".cache/vscode/node_modules");
const node = join(installed, `node-${process.arch}/bin/node`);
const vsix = resolve(process.env.MERCURY_VSIX ?? "build/mercury.vsix");

/** It is to reach no other host, and to show nothing that a test did not ask for. */
const quiet = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "remote.autoForwardPorts": false,
  "json.schemaDownload.enable": false,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.reduceMotion": "on",
  "editor.cursorBlinking": "solid",
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
};

function put(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

export class Editor {
  /** The folder that is open. */
  folder = scratch("form 3é");

  async start() {
    const home = scratch("home");
    const env = { HOME: home, PATH: scratch("nothing"), EXTENSIONS_GALLERY: "{}", VSCODE_CLI: "1" };
    const command = [join(installed, "code-server"), "--user-data-dir", scratch("profile")];
    const [address, password] = [`127.0.0.1:${await freePort()}`, randomUUID()];
    const config = { "bind-addr": address, auth: "password", password };
    for (const each of ["telemetry", "update-check", "proxy", "workspace-trust"]) {
      config[`disable-${each}`] = true;
    }
    command.push("--config", put(join(home, "config.yaml"), JSON.stringify(config)));
    mkdirSync(this.folder);
    put(scratch("profile/User/settings.json"), JSON.stringify(quiet));
    this.configure({});
    execFileSync(node, [...command, "--install-extension", vsix], { env, stdio: "pipe" });

    this.server = new Background(node, command, env);
    this.browser = await launchChromium();
    const context = await this.browser.newContext({ viewport: { width: 1280, height: 800 } });
    context.setDefaultTimeout(patienceMs);
    await context.route(
      ({ host }) => host !== address,
      (route) => route.abort(),
    );
    await eventually(() => assert.match(this.server.output, /server listening/));
    await context.request.post(`http://${address}/login`, { form: { password } });
    this.page = await context.newPage();
    await this.page.goto(`http://${address}/?folder=${encodeURIComponent(this.folder)}`);
    await this.sees(".explorer-viewlet", /form 3é/i);
    await this.at('.activitybar a[aria-label^="Run and Debug"]').click();
  }

  async stop() {
    await this.browser?.close();
    await this.server?.stop();
  }

  configure(settings) {
    put(scratch("profile/Machine/settings.json"), JSON.stringify({ ...quiet, ...settings }));
  }

  /** Puts a file in the folder, and gives its path. */
  write(name, contents) {
    return put(join(this.folder, name), contents);
  }

  at(selector) {
    return this.page.locator(selector).filter({ visible: true });
  }

  async text(selector) {
    return (await this.at(selector).allInnerTexts()).join("\n").replaceAll("\u00a0", " ");
  }

  sees(selector, expected) {
    return eventually(async () => assert.match(await this.text(selector), expected));
  }

  async keys(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Types in the box at the top of the window, and takes the entry that has the label. */
  async pick(typed, label) {
    const entry = this.at(".quick-input-list").getByText(label, { exact: true }).first();
    // The list is not drawn again when VS Code learns of a new file, so it is asked for again.
    await eventually(async () => {
      await this.keys("F1");
      await this.at(".quick-input-box input").fill(typed);
      await entry.waitFor({ timeout: patienceMs / 5 });
    });
    await entry.click();
  }

  command(name) {
    return this.pick(`>${name}`, name);
  }

  async open(name, contents) {
    if (contents !== undefined) {
      this.write(name, contents);
    }
    const label = name.split("/").at(-1);
    await this.pick(join(this.folder, name), label);
    await this.at(`.monaco-editor.focused[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  async goToLine(line) {
    await this.at(".editor-instance .line-numbers").getByText(`${line}`, { exact: true }).click();
    await this.keys("ArrowLeft");
  }

  async breakAt(line) {
    await this.goToLine(line);
    await this.keys("F9");
    await this.at(".editor-instance .cgmr[class*=codicon-debug-breakpoint]").waitFor();
  }

  /** A button of the debugger's toolbar. */
  press(name) {
    return this.at(`.debug-toolbar [aria-label^="${name}"]`).click();
  }

  /** Waits for the run to stand at a line of a file. */
  standsAt(name, line) {
    return this.sees(".debug-call-stack .stack-frame", new RegExp(`${name}\\s+${line}:`));
  }

  ended() {
    return this.at(".debug-toolbar").waitFor({ state: "detached" });
  }
}

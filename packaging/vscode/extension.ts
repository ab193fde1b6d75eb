// Joins VS Code to the language server and the debug adapter, in which lies all that is known of the
// languages. They are the extension's own, unless the setting mercury.path names a command.
import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { LanguageClient, type ServerOptions } from "vscode-languageclient/node";
import { builtInAdapter, builtInServer } from "./built_in";

const languages: readonly string[] = ["autocode", "mercury-asm", "mercury-pig"];
const documentSelector = [
  ...languages.map((language) => ({ language })),
  { pattern: "**/*.template" },
];

let client: LanguageClient | undefined;

/** Empty for the extension's own emulator. */
function chosenCommand(): string {
  return vscode.workspace.getConfiguration("mercury").get<string>("path", "").trim();
}

/** Where a relative path starts. */
function homeFolder(): string {
  const uri = vscode.workspace.workspaceFolders?.[0]?.uri;
  return uri?.scheme === "file" ? uri.fsPath : homedir();
}

/** Why the command will not do, if it will not. */
async function troubleWith(command: string): Promise<string | undefined> {
  const impostor = "it does not answer as the Mercury emulator does";
  try {
    const options = { cwd: homeFolder(), timeout: 20_000 };
    const { stdout } = await promisify(execFile)(command, ["--version"], options);
    return /^mercury \d/.test(stdout) ? undefined : impostor;
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === "ENOENT") {
      return "there is no such program";
    }
    // A number is the exit status of a program that did run.
    return typeof code === "string" ? "it cannot be run" : impostor;
  }
}

/** Whether the setting will do. If not, the user is told; with `modal`, so that it cannot be missed. */
async function settingIsSound({ modal }: { modal: boolean }): Promise<boolean> {
  const command = chosenCommand();
  const trouble = command === "" ? undefined : await troubleWith(command);
  if (trouble !== undefined) {
    const message =
      `The setting mercury.path is “${command}”, but ${trouble}. ` +
      "Correct it, or empty it to use the emulator that is in this extension.";
    void vscode.window.showErrorMessage(message, { modal }, "Open the setting").then((choice) => {
      if (choice !== undefined) {
        void vscode.commands.executeCommand("workbench.action.openSettings", "mercury.path");
      }
    });
  }
  return trouble === undefined;
}

async function stopServer(): Promise<void> {
  const running = client?.isRunning() ? client : undefined;
  client = undefined;
  // One that is slow to answer is ended all the same.
  await running?.dispose().catch(() => undefined);
}

async function startServer(): Promise<void> {
  await stopServer();
  if (await settingIsSound({ modal: false })) {
    const command = chosenCommand();
    const server: ServerOptions =
      command === ""
        ? () => Promise.resolve(builtInServer())
        : { command, args: ["lsp"], options: { cwd: homeFolder() } };
    client = new LanguageClient("mercury", "Ferranti Mercury", server, { documentSelector });
    // The client itself tells of a failure.
    await client.start().catch(() => undefined);
  }
}

/** With no launch.json, F5 gives an empty configuration, which is taken to mean the open file. */
async function completeLaunch(
  folder: vscode.WorkspaceFolder | undefined,
  launch: vscode.DebugConfiguration,
): Promise<vscode.DebugConfiguration | undefined> {
  if (!(await settingIsSound({ modal: true }))) {
    return undefined;
  }
  const cwd = folder?.uri.fsPath;
  const defaults = { type: "mercury", request: "launch", name: "Run this program", cwd };
  return { ...defaults, ...("drum" in launch ? {} : { program: "${file}" }), ...launch };
}

function startAdapter(): vscode.DebugAdapterDescriptor {
  const command = chosenCommand();
  return command === ""
    ? new vscode.DebugAdapterInlineImplementation(builtInAdapter(homeFolder()))
    : new vscode.DebugAdapterExecutable(command, ["dap"], { cwd: homeFolder() });
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  let started = startServer();
  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider("mercury", {
      resolveDebugConfiguration: completeLaunch,
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory("mercury", {
      createDebugAdapterDescriptor: startAdapter,
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("mercury.path")) {
        started = started.then(startServer);
      }
    }),
  );
  await started;
}

export function deactivate(): Promise<void> {
  return stopServer();
}

// The extension's worker by itself. scripts/test runs this in the Node.js of the oldest VS Code that
// the manifest admits, which refuses an engine that uses a later feature of WebAssembly.
import assert from "node:assert/strict";
import { on } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";
import { Worker } from "node:worker_threads";

const script = resolve(
  dirname(process.env.MERCURY_VSIX ?? "build/mercury.vsix"),
  "vscode/worker.cjs",
);
const top = mkdtempSync(join(tmpdir(), "mercury-worker-"));
process.on("exit", () => rmSync(top, { recursive: true }));

function write(name, contents) {
  mkdirSync(dirname(join(top, name)), { recursive: true });
  writeFileSync(join(top, name), contents);
  return join(top, name);
}

/** In the worker: has Node take paths as it does on Windows, with the drives as folders in `top`. */
function imitateWindows(fs, { win32 }, top) {
  for (const name of ["statSync", "readFileSync"]) {
    const real = fs[name];
    fs[name] = (path, options) => {
      const whole = win32.resolve("Z:\\", path).replaceAll("\\", "/").toLowerCase();
      return real(path.startsWith("/") ? path : `${top}/${whole}`, options);
    };
  }
}

/** Launches, and gives what was printed, any refusal, and the line of any stop. */
async function debug({ launch, breakpoint, folder = top, windows = false }) {
  const imitation = `(${imitateWindows})(require("fs"), require("path"), ${JSON.stringify(top)});`;
  const source = `${windows ? imitation : ""} require(${JSON.stringify(script)})`;
  const worker = new Worker(source, { eval: true, workerData: folder });
  const request = (command, given) => {
    const text = JSON.stringify({ seq: 1, type: "request", command, arguments: given });
    worker.postMessage({ kind: "dap", text });
  };
  request("initialize", { adapterID: "mercury" });
  request("launch", launch);
  if (breakpoint) {
    request("setBreakpoints", { source: { path: breakpoint }, breakpoints: [{ line: 2 }] });
  }
  request("configurationDone", {});
  let printed = "";
  try {
    for await (const [{ kind, text }] of on(worker, "message", {
      signal: AbortSignal.timeout(90_000),
    })) {
      assert.equal(kind, "dap", text);
      worker.postMessage({ kind: "taken" });
      for (const { event, command, success, message, body } of JSON.parse(text)) {
        if (success === false) {
          return { refused: message };
        } else if (event === "output" && body.category === "stdout") {
          printed += body.output;
        } else if (event === "stopped") {
          request("stackTrace", { threadId: 1 });
        } else if (command === "stackTrace") {
          return { path: body.stackFrames[0].source.path, line: body.stackFrames[0].line };
        } else if (event === "terminated") {
          return { printed: printed.trim() };
        }
      }
    }
  } finally {
    await worker.terminate();
  }
}

const doubling = "read (x)\ny = 2x\nprint (y) 2, 0\n";

test("files are read in any encoding, from the folder", async () => {
  write("φ/wide.mer", Buffer.from(`\uFEFF${doubling.replaceAll("\n", "\r\n")}`, "utf16le"));
  write("φ/numbers", "21");
  const launch = { program: "wide.mer", data: "numbers", cwd: "φ" };
  assert.deepEqual(await debug({ launch }), { printed: "42" });
});

test("a file that cannot be used is named, with the cause", async () => {
  truncateSync(write("huge.mer", ""), 2 ** 27);
  write("folder.mer/inside", "");
  for (const [program, cause] of [
    ["absent.mer", "cannot read it: no such file or directory"],
    ["folder.mer", "cannot read it: it is a folder"],
    ["huge.mer", "too large: the limit is 67108864 bytes"],
  ]) {
    const refused = `${join(top, program)}: ${cause}`;
    assert.deepEqual(await debug({ launch: { program } }), { refused });
  }
});

test("a breakpoint is met through a link to the program, and not in a copy", async () => {
  const launch = { program: write("real/a.mer", doubling), data: write("real/a.dat", "4") };
  symlinkSync(launch.program, join(top, "link.mer"));
  assert.equal((await debug({ launch, breakpoint: join(top, "link.mer") })).line, 2);
  const breakpoint = write("copy/a.mer", doubling);
  assert.deepEqual(await debug({ launch, breakpoint }), { printed: "8" });
});

test("paths may be those of Windows", async () => {
  write("c:/my work/a.mer", doubling);
  write("c:/my work/tapes/a.dat", "1");
  write("d:/a.dat", "2");
  write("server/share/a.dat", "3");
  const there = { windows: true, folder: "c:\\My Work" };
  for (const [launch, printed] of [
    [{ program: "c:\\My Work\\a.mer", data: "tapes\\a.dat" }, "2"],
    [{ program: "..\\a.mer", data: ".\\a.dat", cwd: "C:\\My Work\\tapes" }, "2"],
    [{ program: "C:/My Work/a.mer", data: "D:\\a.dat" }, "4"],
    [{ program: "a.mer", data: "\\\\server\\share\\a.dat" }, "6"],
  ]) {
    assert.deepEqual(await debug({ ...there, launch }), { printed }, JSON.stringify(launch));
  }
  // VS Code gives a drive's letter in lower case, whatever the launch says.
  const launch = { program: "C:/MY WORK/A.MER", data: "d:/a.dat" };
  assert.equal((await debug({ ...there, launch, breakpoint: "c:\\My Work\\a.mer" })).line, 2);
});

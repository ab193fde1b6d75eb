// Servers that a test starts. Each is ended with all its children, however the test ends.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

const living = new Set();
process.on("exit", () => living.forEach((each) => each.kill()));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => process.exit(1));
}

export class Background {
  /** What it has written, on either stream. */
  output = "";

  constructor(command, args, env = process.env) {
    // Detached, it leads a process group, which its children join.
    this.child = spawn(command, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    this.ended = new Promise((resolve) => this.child.on("exit", resolve).on("error", resolve));
    this.child.on("error", (cause) => (this.output += cause.message));
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.on("data", (text) => (this.output += text));
    }
    living.add(this);
  }

  kill(signal = "SIGKILL") {
    try {
      process.kill(-this.child.pid, signal);
    } catch {
      // It has gone already, or never started.
    }
  }

  /** Gives it a few seconds to tidy up. */
  async stop() {
    this.kill("SIGTERM");
    const timer = setTimeout(() => this.kill(), 5000);
    await this.ended;
    clearTimeout(timer);
    this.kill();
    living.delete(this);
  }
}

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

// The computer's files, as the engine reads them. Node understands the paths of its own system.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import type { Disk } from "../../ui/web/engine/loop";

function inWords(cause: unknown): string {
  const { errno, message } = cause as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

export const disk: Disk = {
  identity(path) {
    try {
      const { dev, ino } = statSync(path, { bigint: true });
      // Some network drives give their files no numbers.
      return ino === 0n ? realpathSync.native(path) : `${String(dev)}:${String(ino)}`;
    } catch {
      return "";
    }
  },

  read(path, limit) {
    try {
      const status = statSync(path);
      // A pipe or a device might never end, and a worker cannot be stopped while it waits for one.
      if (!status.isFile()) {
        return `cannot read it: it is ${status.isDirectory() ? "a folder" : "not an ordinary file"}`;
      }
      return status.size > limit ? `too large: the limit is ${limit} bytes` : readFileSync(path);
    } catch (cause) {
      return `cannot read it: ${inWords(cause)}`;
    }
  },
};

// Drafts in the browser's storage, each under a key of its own, so that none overwrites another.
import { blank, partsOfWork, sameWork, type Work } from "./work";

export interface Draft extends Work {
  /** The version of its format, a full stop, and some letters of its own. */
  id: string;
  /** The lesson or example that it began as, such as `lesson=3`. Empty for any other. */
  origin: string;
  /** It can still be restored. */
  deleted: boolean;
  /** When it was last edited, in milliseconds since 1970. */
  time: number;
}

const keyStart = "mercury.draft.";
const version = "2.";
const addedInVersion2 = { dataName: "", rows: "", origin: "", deleted: false };

/** Undefined if it is damaged, or of a later version. Its key is then left alone. */
function parse(id: string, stored: string): Draft | undefined {
  const record = JSON.parse(stored) as object;
  const draft: Record<string, unknown> = id.startsWith("1.")
    ? { ...record, ...addedInVersion2, id }
    : { ...record, id };
  const model: Draft = { ...blank, ...addedInVersion2, id, time: 0 };
  const sound = Object.entries(model).every(([key, value]) => typeof draft[key] === typeof value);
  return sound && /^[12]\./.test(id) ? (draft as unknown as Draft) : undefined;
}

export class Drafts {
  /** Those that are not in storage, and so last only as long as the page. */
  private readonly inMemory = new Map<string, Draft>();
  private latestTime = 0;

  /** Unless they are `lasting`, the browser's storage is neither read nor written. */
  constructor(readonly lasting: boolean) {}

  /** Storage has refused a draft that is still wanted. */
  get endangered(): boolean {
    return this.lasting && [...this.inMemory.values()].some(({ deleted }) => !deleted);
  }

  /** Whether all the drafts, and the next, will be there after the page has been closed. */
  willLast(): boolean {
    const writable = this.withStorage((storage) => {
      storage.setItem("mercury.trial", "");
      storage.removeItem("mercury.trial");
      return true;
    });
    return writable === true && !this.endangered;
  }

  /** The latest first. */
  list(deleted = false): Draft[] {
    const keys = this.withStorage((storage) => Object.keys(storage)) ?? [];
    const ids = keys
      .filter((key) => key.startsWith(keyStart))
      .map((key) => key.slice(keyStart.length));
    return [...new Set([...ids, ...this.inMemory.keys()])]
      .flatMap((id) => this.find(id) ?? [])
      .filter((draft) => draft.deleted === deleted)
      .sort((a, b) => b.time - a.time);
  }

  find(id: string): Draft | undefined {
    return (
      this.inMemory.get(id) ??
      this.withStorage((storage) => parse(id, storage.getItem(keyStart + id) ?? ""))
    );
  }

  /** A new draft, unless there is one of just the same work. */
  add(work: Work): Draft {
    return this.list().find((draft) => sameWork(draft, work)) ?? this.keep(work, "");
  }

  /** Takes the place of `earlier`, unless another window has edited that meanwhile. */
  keep(work: Work, origin: string, earlier?: Draft): Draft {
    const ours = earlier !== undefined && sameWork(this.find(earlier.id) ?? earlier, earlier);
    const parts = Object.fromEntries(partsOfWork.map((part) => [part, work[part]]));
    const time = (this.latestTime = Math.max(Date.now(), this.latestTime + 1));
    return this.write({
      ...blank,
      ...parts,
      id: ours ? earlier.id : "",
      origin,
      deleted: false,
      time,
    });
  }

  /** Gives the draft as it now is, which may be under another id. */
  setDeleted(id: string, deleted: boolean): Draft | undefined {
    const draft = this.find(id);
    return draft && this.write({ ...draft, deleted });
  }

  /** For good. That may make room for drafts that storage had refused. */
  erase(id: string): void {
    this.inMemory.delete(id);
    this.withStorage((storage) => storage.removeItem(keyStart + id));
    [...this.inMemory.values()].forEach((draft) => this.write(draft));
  }

  /** Erases all that are not in storage. */
  forget(): void {
    this.inMemory.clear();
  }

  /** A draft of version 1 gets a new key. There may not be room for both, so the old goes first. */
  private write({ id: formerId, ...record }: Draft): Draft {
    const id = formerId.startsWith(version)
      ? formerId
      : version + Math.random().toString(36).slice(2);
    this.inMemory.set(id, { id, ...record });
    this.withStorage((storage) => {
      const migrating = id === formerId ? null : storage.getItem(keyStart + formerId);
      try {
        if (migrating !== null) {
          storage.removeItem(keyStart + formerId);
        }
        storage.setItem(keyStart + id, JSON.stringify(record));
        this.inMemory.delete(id);
      } catch {
        if (migrating !== null) {
          storage.setItem(keyStart + formerId, migrating);
        }
      }
    });
    return { id, ...record };
  }

  /** Undefined if storage is not wanted, is refused or full, or holds something unreadable. */
  private withStorage<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return this.lasting ? use(localStorage) : undefined;
    } catch {
      return undefined;
    }
  }
}

// Images of the drum and the cards. Each run starts with those that are in force, and what it
// writes stays in them. The engine says which kinds there are.
import type { Engine } from "../client/engine";
import type { BinaryFile, ImageKind, Launch } from "../client/protocol";
import { complain } from "../notice";
import { Signal } from "../signal";

export interface Image extends BinaryFile {
  kind: ImageKind;
  /** As the visitor's own file has it. If `bytes` differs, there is something to lose. */
  savedBytes: string;
  /** The example that brought it, with which alone it is in force. Undefined for any program. */
  origin?: string;
}

export function isChanged({ bytes, savedBytes }: Image): boolean {
  return bytes !== savedBytes;
}

export class Images {
  /** One has come or gone, or been written or saved. */
  readonly changed = new Signal();
  readonly kinds: Promise<ImageKind[]>;
  all: Image[] = [];

  /** Those that the machine was launched with, and may be writing to. */
  private mounted: Image[] = [];
  private pending: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly engine: Engine,
    private readonly origin: () => string,
  ) {
    // A failure of the engine is reported where it is made.
    this.kinds = engine.debug("mercury/images", {}).then(
      ({ images }) => images,
      () => [],
    );
  }

  /** At most one of each kind. The visitor's own comes before an example's. */
  get inForce(): Image[] {
    const own = this.all.filter(({ origin }) => origin === undefined);
    const lent = this.all.filter(
      ({ kind, origin }) => origin === this.origin() && !own.some((each) => each.kind === kind),
    );
    return [...own, ...lent];
  }

  get inMachine(): boolean {
    return this.mounted.length > 0;
  }

  /** The image in force, of the kind with that name. */
  of(kindName: string): Image | undefined {
    return this.inForce.find(({ kind }) => kind.name === kindName);
  }

  /** Waits until every image that is on its way has come. */
  async settled(): Promise<void> {
    for (let awaited; awaited !== this.pending;) {
      await (awaited = this.pending);
    }
  }

  add(kind: ImageKind, file: BinaryFile, origin?: string): void {
    this.all.push({ ...file, kind, savedBytes: file.bytes, origin });
    this.changed.emit();
  }

  async blank(kind: ImageKind, stem: string): Promise<BinaryFile> {
    const { bytes } = await this.engine.debug("mercury/save", { what: kind.name, blank: true });
    return { name: stem + kind.ending, bytes };
  }

  /** Gives the open example a blank image of each kind that it wants, unless it has one. */
  lend(stem: string, wanted: (kind: ImageKind) => boolean): void {
    const origin = this.origin();
    this.later(async () => {
      for (const kind of (await this.kinds).filter(wanted)) {
        if (!this.all.some((each) => each.kind === kind && each.origin === origin)) {
          this.add(kind, await this.blank(kind, stem), origin);
        }
      }
    });
  }

  markSaved(image: Image): void {
    image.savedBytes = image.bytes;
    this.changed.emit();
  }

  /** Without asking. */
  discard(images: Image[]): void {
    this.all = this.all.filter((image) => !images.includes(image));
    this.changed.emit();
  }

  /** Those in force, as `launch` and `mercury/compare` take them. */
  files(): Pick<Launch, "drum" | "cards"> {
    const files: Pick<Launch, "drum" | "cards"> = {};
    for (const { kind, name, bytes } of this.inForce) {
      if (kind.option === undefined) {
        files.drum = { name, bytes };
      } else {
        files.cards = { ...files.cards, [kind.option]: { name, bytes } };
      }
    }
    return files;
  }

  /** The machine has been launched with these. */
  mount(images: Image[]): void {
    this.mounted = images;
  }

  /** Brings the mounted images up to date with the machine as it now stands. */
  collect(): void {
    for (const image of this.mounted) {
      const { kind, name, bytes } = image;
      const onto = kind.option === undefined ? { name, bytes } : undefined;
      // It is asked for at once, before another launch can take the machine away.
      const answer = this.engine.debug("mercury/save", { what: kind.name, onto });
      this.later(async () => {
        const written = (await answer).bytes;
        if (written !== image.bytes) {
          image.bytes = written;
          this.changed.emit();
        }
      });
    }
  }

  /** The machine is about to go, or has gone. */
  unmount(): void {
    this.mounted = [];
  }

  private later(job: () => Promise<void>): void {
    this.pending = this.pending.then(job).catch(complain);
  }
}

// The work in hand. Every edit is at once a draft, and nothing else changes a draft: opening other
// work leaves it as it is, and whatever would be written over is first made a draft of its own.
import type { Backing } from "../client/protocol";
import type { Editor } from "../editor/editor";
import { Signal } from "../signal";
import { currentFragment, remember } from "./address";
import type { Draft, Drafts } from "./drafts";
import { workFields } from "./links";
import { blank, dataFile, endingOf, sameWork, withEnding, type DataTape, type Work } from "./work";

export class Workspace {
  /** Another piece of work has taken the place of the last. */
  readonly opened = new Signal();
  readonly edited = new Signal();
  /** As a draft's. */
  origin = "";

  private backing: Backing = blank.backing;
  private draft?: Draft;
  /** What brings the work back, for as long as it is not a draft. */
  private link = "";
  private arriving = false;

  constructor(
    private readonly editor: Editor,
    readonly drafts: Drafts,
  ) {
    editor.edited.on(() => this.keep());
  }

  get work(): Work {
    return { ...this.editor.contents, backing: this.backing };
  }

  get draftId(): string | undefined {
    return this.draft?.id;
  }

  /** For work that can be had again from `link`, and so needs no draft until it is edited. */
  open(work: Work, link: string, origin = ""): void {
    this.place(work, origin);
    this.link = link;
    this.announce();
  }

  openDraft(draft: Draft): void {
    this.place(draft, draft.origin);
    this.draft = draft;
    this.announce();
  }

  /** For work that no link can bring back, such as a file's. */
  openAsDraft(work: Work): void {
    this.placeAsDraft(work);
    this.announce();
  }

  /** The same, but the machine is left as it is: this is the program that it holds. */
  adopt(work: Work): void {
    this.placeAsDraft(work);
    this.record("new");
    this.edited.emit();
  }

  /** An empty program, with a name that no draft has. */
  openNew(): void {
    const taken = new Set(this.drafts.list().map(({ name }) => name));
    let name = blank.name;
    for (let number = 2; taken.has(name); ++number) {
      name = `program-${number}.mer`;
    }
    this.open({ ...blank, name }, workFields({ text: "", name }));
  }

  /** Opens the work in hand with some of its parts changed. A draft of it stays as it is. */
  vary(changes: Partial<Work>): void {
    const work = { ...this.work, ...changes };
    if (sameWork(work, this.work)) {
      return;
    }
    if (this.draft) {
      this.openAsDraft(work);
    } else {
      this.open(work, `${this.link}&${workFields(changes)}`, this.origin);
    }
  }

  /** Gives the draft in which the data that was there has been kept, if there was any. */
  replaceData(tape: DataTape): Draft | undefined {
    const { work } = this;
    const name = withEnding(work.name, ` (earlier data)${endingOf(work.name)}`);
    const lost = dataFile(work) && !sameWork(work, { ...work, ...tape });
    const earlier = lost ? this.drafts.add({ ...work, name }) : undefined;
    this.editor.replaceData(tape);
    return earlier;
  }

  setBacking(backing: Backing): void {
    this.backing = backing;
    this.keep();
  }

  /** The open draft stays in the editor, and an edit restores it. */
  setDeleted(id: string, deleted: boolean): void {
    const draft = this.drafts.setDeleted(id, deleted);
    if (this.draft?.id === id && draft) {
      this.draft = { ...this.draft, id: draft.id };
      this.record("same");
    }
  }

  /** The address has changed already, and `open` opens what it calls for. */
  arrive(open: () => void): void {
    this.arriving = true;
    try {
      open();
    } finally {
      this.record("same");
      this.arriving = false;
    }
  }

  private place(work: Work, origin: string): void {
    this.draft = undefined;
    this.origin = origin;
    this.backing = work.backing;
    this.editor.load(work);
  }

  private placeAsDraft(work: Work): void {
    this.place(work, "");
    this.draft = this.drafts.add(this.work);
    this.origin = this.draft.origin;
  }

  private announce(): void {
    this.record("new");
    this.opened.emit();
  }

  private keep(): void {
    this.draft = this.drafts.keep(this.work, this.origin, this.draft);
    this.record("same");
    this.edited.emit();
  }

  /** A link no longer gives work that has been edited, but a lesson's link gives its answer. */
  private record(entry: "same" | "new"): void {
    if (!this.drafts.lasting) {
      return;
    }
    const place = this.draft ? { draft: this.draft.id } : { link: this.link };
    const lesson = this.origin.startsWith("lesson=") ? this.origin : "";
    if (this.arriving) {
      remember(place, currentFragment(), "same");
    } else {
      remember(place, this.draft ? lesson : this.link, entry);
    }
  }
}

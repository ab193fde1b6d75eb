// The gallery of examples, which are the files of examples/.
import type { Example } from "../bundled";
import type { Session, Speed } from "../client/session";
import { button, byId, find, make, onClick } from "../dom";
import type { Workspace } from "../storage/workspace";
import { blank, plainName, withEnding } from "../storage/work";

const firstExample = "squares.mer";

/** What a command line would give these examples. See examples/README.md. */
const needs: Partial<Record<string, { backing?: string; speed?: Speed; image?: string }>> = {
  "floppy/large_matrix.mer": { backing: "floppy" },
  "floppy/tally.mer": { image: "floppy" },
  "tune.asm": { speed: "true" },
};

/** By folder, in the order shown. The examples of any other card come last, on one shelf. */
const shelves = new Map([
  ["", "To begin with"],
  ["desktop", "To begin with"],
  ["exhibits", "The exhibits’ programs"],
  ["storage", "Matrices too big for core"],
  ["tuning", "Matrices too big for core"],
  ["ladder", "What if: a bubble memory"],
  ["floppy", "What if: a floppy disk"],
]);
const otherShelf = "What if: other devices";

export class Examples {
  constructor(
    private readonly examples: Example[],
    private readonly workspace: Workspace,
    private readonly session: Session,
  ) {
    const dialog = find("examples", HTMLDialogElement);
    const lists = new Map([...shelves.values()].map((title) => [title, make("ul")]));
    for (const { path, summary } of examples) {
      const folder = path.slice(0, Math.max(path.lastIndexOf("/"), 0));
      const title = shelves.get(folder) ?? otherShelf;
      const card = button("", () => {
        dialog.close();
        this.open(path);
        byId("run").focus();
      });
      Object.assign(card, { className: "card", title: `examples/${path}` });
      card.append(make("strong", {}, plainName(path)), make("span", {}, summary));
      const list = lists.get(title) ?? make("ul");
      list[path === firstExample ? "prepend" : "append"](make("li", {}, card));
      lists.set(title, list);
    }
    for (const [title, list] of lists) {
      byId("gallery").append(make("h3", {}, title), list);
    }
    onClick("show-examples", () => dialog.showModal());
    workspace.opened.on(() => this.lendImages());
  }

  /** What a new visitor sees. */
  openFirst(): void {
    this.open(firstExample);
  }

  /** The ending may be left out. Throws an Error that is fit to show. */
  open(name: string): void {
    const example = this.examples.find(({ path }) => [path, path.split(".")[0]].includes(name));
    if (!example) {
      throw new Error(`There is no example called “${name.slice(0, 60)}”. See Examples.`);
    }
    const { path, text } = example;
    const { backing = blank.backing, speed } = needs[path] ?? {};
    const work = { ...blank, name: plainName(path), text, backing };
    this.workspace.open(work, `example=${name}`, `example=${path}`);
    if (speed) {
      this.session.lendSpeed(speed);
    }
  }

  /** An example that needs an image gets a blank one, as does a draft made from it. */
  private lendImages(): void {
    const path = this.workspace.origin.replace(/^example=/, "");
    const image = needs[path]?.image;
    if (image !== undefined) {
      this.session.images.lend(withEnding(plainName(path), ""), ({ name }) => name === image);
    }
  }
}

// The gallery of examples, which are the files of examples/.
import type { Example } from "../bundled";
import type { Session } from "../client/session";
import { button, byId, find, make, onClick } from "../dom";
import type { Desk } from "../keeping/desk";
import { blank, plainName, withEnding } from "../keeping/work";

const firstExample = "desktop/tour";

/** By folder, in the order shown. Any other folder comes last, under its own name. */
const shelves = new Map([
  ["", "To begin with"],
  ["desktop", "To begin with"],
  ["storage", "Matrices too big for core"],
  ["ladder", "What if: a bubble memory"],
  ["floppy", "What if: a floppy disk"],
  ["access", "What if: the files of later machines"],
]);

export class Examples {
  constructor(
    private readonly examples: Example[],
    private readonly desk: Desk,
    private readonly session: Session,
  ) {
    const dialog = find("examples", HTMLDialogElement);
    const lists = new Map([...shelves.values()].map((title) => [title, make("ul")]));
    for (const { path, summary } of examples) {
      const folder = path.slice(0, Math.max(path.lastIndexOf("/"), 0));
      const title = shelves.get(folder) ?? folder;
      const card = button("", () => {
        dialog.close();
        this.open(path);
        byId("run").focus();
      });
      Object.assign(card, { className: "card", title: `examples/${path}` });
      card.append(make("strong", {}, plainName(path)), make("span", {}, summary));
      const list = lists.get(title) ?? make("ul");
      list.append(make("li", {}, card));
      lists.set(title, list);
    }
    for (const [title, list] of lists) {
      byId("gallery").append(make("h3", {}, title), list);
    }
    onClick("show-examples", () => dialog.showModal());
    desk.opened.on(() => this.lendImages());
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
    // An example's opening comment gives the command that runs it, and the page does likewise.
    const { path, text } = example;
    const backing = /mercury run .*--backing (\w+)/.exec(text)?.[1];
    const work = { ...blank, name: plainName(path), text, backing: backing ?? blank.backing };
    this.desk.open(work, `example=${name}`, `example=${path}`);
    if (/mercury run .*--wav/.test(text)) {
      this.session.lendSpeed("true");
    }
  }

  /** An example whose command names an image gets a blank one, as does a draft made from it. */
  private lendImages(): void {
    const example = this.examples.find(({ path }) => `example=${path}` === this.desk.origin);
    const command = /mercury run .*/.exec(example?.text ?? "")?.[0].split(" ");
    if (example && command) {
      const stem = withEnding(plainName(example.path), "");
      this.session.images.lend(stem, ({ option }) => command.includes(`--${option}`));
    }
  }
}

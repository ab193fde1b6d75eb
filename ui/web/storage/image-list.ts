// The images as the visitor sees them: a strip under the controls for each that is in force, and
// their buttons in Files. None that has been changed is given up without a question.
import { fromBase64 } from "../bytes";
import type { BinaryFile, ImageKind } from "../client/protocol";
import type { Session } from "../client/session";
import { button, byId, capitalised, download, make } from "../dom";
import { ask, complain, notify } from "../notice";
import type { Workspace } from "./workspace";
import { isChanged, type Image, type Images } from "./images";
import { withEnding } from "./work";

export class ImageList {
  private readonly images: Images;
  private shown = "";

  constructor(
    private readonly workspace: Workspace,
    private readonly session: Session,
  ) {
    this.images = session.images;
    for (const signal of [this.images.changed, workspace.opened, workspace.edited]) {
      signal.on(() => this.show());
    }
    void this.images.kinds.then((kinds) => kinds.forEach((kind) => this.offer(kind)));
  }

  /** Puts it in force, in place of any that the visitor had of that kind. */
  async insert(kind: ImageKind, file: BinaryFile): Promise<void> {
    const former = this.images.of(kind.name);
    if (former && former.origin === undefined && !(await this.remove(former))) {
      return;
    }
    this.images.add(kind, file);
    const boot = { label: "Boot from it", action: () => this.session.boot() };
    notify(
      `Each run now starts with ${file.name} on the ${kind.title}, and what it writes stays there.`,
      kind.option === undefined ? boot : undefined,
    );
  }

  private offer(kind: ImageKind): void {
    const stem = (): string => withEnding(this.workspace.work.name, "");
    const insertBlank = async (): Promise<void> =>
      this.insert(kind, await this.images.blank(kind, stem()));
    const save = async (): Promise<void> => {
      const image = this.images.of(kind.name);
      if (image) {
        await this.save(image);
      } else if (this.session.loaded) {
        const { bytes } = await this.session.engine.debug("mercury/save", { what: kind.name });
        download(stem() + kind.ending, fromBase64(bytes));
      } else {
        complain(`There is no ${kind.name} image yet. Run a program first, or open one.`);
      }
    };
    byId("blank-images").append(
      button(`Blank ${kind.name} image`, () => insertBlank().catch(complain), "close"),
    );
    byId("image-saving").append(
      button(`Save ${kind.name} image`, () => save().catch(complain), "close"),
    );
  }

  private async save(image: Image): Promise<void> {
    await this.session.updateImages();
    download(image.name, fromBase64(image.bytes));
    this.images.markSaved(image);
  }

  /** False if the visitor would rather not. */
  private async remove(image: Image): Promise<boolean> {
    await this.session.updateImages();
    if (isChanged(image)) {
      const answer = await ask(
        `Save ${image.name}?`,
        "A run has changed this image. Unless it is saved, the changes will be lost.",
        ["Save it", "Discard the changes"],
      );
      if (answer === undefined) {
        return false;
      }
      if (answer === "Save it") {
        await this.save(image);
      }
    }
    this.images.discard([image]);
    return true;
  }

  private show(): void {
    const { all, inForce } = this.images;
    const aside = all.filter((image) => !inForce.includes(image) && isChanged(image));
    // A button that is made anew loses the keyboard's focus.
    const gist = JSON.stringify(
      all.map((image) => [image.kind.name, image.name, isChanged(image), inForce.includes(image)]),
    );
    if (gist !== this.shown) {
      this.shown = gist;
      byId("in-force").replaceChildren(...inForce.map((image) => this.strip(image, "")));
      byId("put-aside").replaceChildren(
        ...aside.map((image) => this.strip(image, ". It waits for its example")),
      );
    }
  }

  private strip(image: Image, remark: string): HTMLElement {
    const { kind, name } = image;
    const action = (label: string, act: () => unknown): HTMLElement =>
      Object.assign(button(label, act, "quiet"), { ariaLabel: `${label} ${name}` });
    const state = isChanged(image) ? ", changed" : "";
    return make(
      "li",
      { className: "strip standing teal" },
      make("p", {}, `${capitalised(kind.title)}: `, make("b", {}, name), state, remark),
      ...(kind.option === undefined ? [action("Boot", () => this.session.boot())] : []),
      action("Save", () => this.save(image)),
      action("Remove", () => this.remove(image)),
    );
  }
}

// The tutorial, a step at a time beside the editor, and after it the manual's pages on the languages.
import type { Lesson, Prose } from "../bundled";
import { button, byId, find, make, onClick, reveal, setAvailable } from "../dom";
import type { Workspace } from "../storage/workspace";
import { workFields } from "../storage/links";
import { blank } from "../storage/work";
import { equivalentsIn } from "./equivalents";

function linkTo(place: number): string {
  return `lesson=${place + 1}`;
}

/** The anchor that Markdown gives to a heading: `Down and up` has `down-and-up`. */
function anchorOf(heading: Element): string {
  const words = heading.textContent.toLowerCase().replace(/[^\p{L}\p{N} -]/gu, "");
  return words.replaceAll(" ", "-");
}

export class Tutorial {
  private readonly menu = find("lesson", HTMLSelectElement);
  private begun = false;

  constructor(
    private readonly lessons: Lesson[],
    private readonly workspace: Workspace,
  ) {
    this.menu.append(...lessons.map(({ title }) => new Option(title)));
    this.menu.addEventListener("change", () => this.show(this.menu.selectedIndex));
    onClick("previous-lesson", () => this.turn(-1));
    onClick("next-lesson", () => this.turn(1));
    onClick("show-learn", () => {
      if (!byId("learn").hidden) {
        this.setOpen(false);
      } else if (this.begun) {
        this.setOpen(true);
      } else {
        this.show(0);
      }
    });
    onClick("close-learn", () => {
      this.setOpen(false);
      byId("show-learn").focus();
    });
    onClick("restart-lesson", () => this.begin(this.menu.selectedIndex));
    workspace.opened.on(() => this.offerRestart());
    workspace.edited.on(() => this.offerRestart());
  }

  /** As if it had never been opened. */
  forget(): void {
    this.begun = false;
    this.setOpen(false);
  }

  /** From 0, with the latest answer to it in the editor. Throws an Error that is fit to show. */
  show(place: number): void {
    const lesson = this.lessons[place];
    if (!lesson) {
      throw new Error(`There is no lesson ${place + 1}.`);
    }
    this.begun = true;
    this.menu.selectedIndex = place;
    setAvailable("previous-lesson", place > 0);
    setAvailable("next-lesson", place + 1 < this.lessons.length);
    const page = byId("lesson-page");
    page.replaceChildren(
      make("h2", {}, lesson.title),
      ...lesson.prose.map((each) => this.element(each)),
    );
    const tips = equivalentsIn(page.textContent);
    if (tips.length > 0) {
      page.append(make("div", { className: "tip" }, make("strong", {}, "On this page"), ...tips));
    }
    this.setOpen(true);
    page.scrollTop = 0;
    const answer = this.workspace.drafts.list().find(({ origin }) => origin === linkTo(place));
    if (answer) {
      this.workspace.openDraft(answer);
    } else {
      this.begin(place);
    }
    this.offerRestart();
  }

  /** Puts the lesson's own program in the editor, if it has one. An answer stays in Files. */
  private begin(place: number): void {
    const text = this.lessons[place]?.program;
    if (text) {
      const work = { ...blank, name: `step-${place + 1}.mer`, text };
      this.workspace.open(work, linkTo(place), linkTo(place));
    }
  }

  private offerRestart(): void {
    const { origin, draftId } = this.workspace;
    byId("restart-lesson").hidden = origin !== linkTo(this.menu.selectedIndex) || !draftId;
  }

  private turn(by: number): void {
    if (this.lessons[this.menu.selectedIndex + by]) {
      this.show(this.menu.selectedIndex + by);
    }
  }

  private setOpen(open: boolean): void {
    byId("learn").hidden = !open;
    byId("show-learn").setAttribute("aria-expanded", String(open));
    reveal("learn");
  }

  /** A link to a page that is not bundled is left as plain words. */
  private link(target: string): HTMLElement {
    const [name, anchor] = target.split("#");
    const place = name
      ? this.lessons.findIndex(({ file }) => file === name)
      : this.menu.selectedIndex;
    return place < 0 ? make("span", {}) : button("", () => this.follow(place, anchor), "place");
  }

  /** Shows that heading of a page, or its title, under a button that leads back. */
  private follow(place: number, anchor: string | undefined): void {
    const page = byId("lesson-page");
    const from = this.menu.selectedIndex;
    const { scrollTop } = page;
    const goBack = (): void => {
      this.show(from);
      page.scrollTop = scrollTop;
      page.focus({ preventScroll: true });
    };
    const back = button(`Back to ${this.menu.value}`, goBack, "quiet");
    this.show(place);
    const headings = Array.from(page.querySelectorAll("h2, h3, h4"));
    (headings.find((each) => anchorOf(each) === anchor) ?? headings[0])?.before(back);
    page.scrollTop = back.getBoundingClientRect().top - page.getBoundingClientRect().top;
    back.focus({ preventScroll: true });
  }

  private element(prose: Prose): Node | string {
    if (typeof prose === "string") {
      return prose;
    }
    const { tag, className = "" } = prose;
    const children = prose.children.map((each) => this.element(each));
    const element =
      tag === "a"
        ? this.link(className)
        : Object.assign(document.createElement(tag), { className });
    element.append(...children);
    if (tag === "pre" && className === "autocode") {
      const text = `${element.textContent}\n`;
      const open = (): void => this.workspace.open({ ...blank, text }, workFields({ text }));
      const load = button("Put in the editor", open, "quiet");
      return make("div", { className: "listing" }, element, load);
    }
    return element;
  }
}

// Finding and making elements. Strings always go in as text, never as markup.

export function find<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${type.name} called ${id}`);
  }
  return found;
}

export function byId(id: string): HTMLElement {
  return find(id, HTMLElement);
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function button(label: string, action: () => unknown, className = ""): HTMLButtonElement {
  return make("button", { className, onclick: () => void action() }, label);
}

export function onClick(id: string, action: () => unknown): void {
  byId(id).addEventListener("click", () => void action());
}

/** Leaves the same text alone, so that a selection survives and a screen reader stays quiet. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** Unlike `disabled`, this lets a button keep the keyboard's focus. */
export function setAvailable(id: string, available: boolean): void {
  byId(id).setAttribute("aria-disabled", String(!available));
}

/** A piece of a bar, as wide as its share of the whole. */
export function bar(share: number, className: string): HTMLElement {
  const piece = make("span", { className });
  piece.style.width = `${100 * share}%`;
  return piece;
}

/**
 * On a narrow screen, scrolls an element clear of the bars that stay in view. Unlike
 * `scrollIntoView`, this never moves a page that has ours in a frame.
 */
export function reveal(id: string): void {
  const { top, bottom, height } = byId(id).getBoundingClientRect();
  const ceiling = Math.max(byId("controls").getBoundingClientRect().bottom, 0);
  const floor = innerHeight - byId("debug-bar").offsetHeight - 8;
  if (height > 0) {
    scrollBy(0, Math.min(Math.max(bottom - floor, 0), top - ceiling));
  }
}

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

const figures = new Intl.NumberFormat("en-GB");

export function counted(count: number, noun: string): string {
  return `${figures.format(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function reducedMotion(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

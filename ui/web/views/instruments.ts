// The row of instruments under the paper, of which one at a time may be open, and fill the window.
import { byId, onClick, reveal, setAvailable } from "../dom";
import { Signal } from "../signal";

export class Instruments {
  readonly changed = new Signal();
  /** The id of its element. */
  open?: string;
  /** Settles when the engine's scenes have been added. */
  ready = Promise.resolve();
  private readonly names: string[] = [];
  /** It was the run, and not the visitor or a link, that opened it. */
  private suggested = false;
  /** The scene that this program has already brought forward, which the visitor may have closed. */
  private offered?: string;

  constructor() {
    ["plotter", "console", "time", "stores", "debug"].forEach((name) => this.add(name));
    onClick("enlarge", () => this.enlarge(!document.body.classList.contains("enlarged")));
    addEventListener("keydown", ({ key }) => key === "Escape" && this.enlarge(false));
  }

  /** The page has elements whose ids are `name` and `name-tab`. */
  add(name: string): void {
    this.names.push(name);
    byId(`${name}-tab`).setAttribute("aria-controls", name);
    byId(`${name}-tab`).setAttribute("aria-expanded", "false");
    onClick(`${name}-tab`, () => this.show(this.open === name ? undefined : name));
  }

  has(name: string): boolean {
    return this.names.includes(name);
  }

  show(chosen?: string): void {
    this.select(chosen);
    this.suggested = false;
    if (chosen) {
      reveal("instruments");
    }
  }

  /** For something that has happened. If the visitor is looking at another, it is only marked. */
  suggest(name: string): void {
    if (this.open === undefined || (this.suggested && this.open === this.offered)) {
      this.show(name);
      this.suggested = true;
    } else if (this.open !== name) {
      byId(`${name}-tab`).classList.add("marked");
    }
  }

  /** For the scene that a program calls for. It gives way to all else, and scrolls nothing. */
  offer(name: string): void {
    if (name === this.offered || name === this.open) {
      return;
    }
    if (this.open === undefined || (this.suggested && this.open === this.offered)) {
      this.select(name);
      this.suggested = true;
    } else {
      byId(`${name}-tab`).classList.add("marked");
    }
    this.offered = name;
  }

  withdrawSuggestions(): void {
    for (const name of this.names) {
      byId(`${name}-tab`).classList.remove("marked");
    }
    this.offered = undefined;
    if (this.suggested) {
      this.show(undefined);
    }
  }

  enlarge(wanted: boolean): void {
    const enlarged = wanted && this.open !== undefined;
    document.body.classList.toggle("enlarged", enlarged);
    byId("enlarge").setAttribute("aria-pressed", String(enlarged));
  }

  private select(chosen?: string): void {
    this.open = chosen;
    for (const name of this.names) {
      byId(name).hidden = name !== chosen;
      byId(`${name}-tab`).setAttribute("aria-expanded", String(name === chosen));
    }
    setAvailable("enlarge", chosen !== undefined);
    if (chosen) {
      byId(`${chosen}-tab`).classList.remove("marked");
    } else {
      this.enlarge(false);
    }
    this.changed.emit();
  }
}

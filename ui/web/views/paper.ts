// The teleprinter's paper, and the strip of punched tape that it prints from.
import type { State } from "../client/protocol";
import type { Session } from "../client/session";
import { byId, make, setText } from "../dom";
import { Picture, colour, type Pen } from "./picture";

/** During a run only so many characters are laid out, which keeps each frame short. */
const runningTail = 6000;
/** At rest the text is cut into blocks of up to this many, and only those in sight are laid out. */
const longestBlock = 4000;
const blocksAlwaysLaidOut = 4;
/** During a run, the paper rests this many times as long as it last took to lay out. */
const restToWork = 3;
/** The type shrinks to fit a line of a real teleprinter on any screen. A longer one may wrap. */
const teleprinterColumns = 72;
/** The most rows of tape that a state holds. */
const rowsSent = 160;

function drawTape(pen: Pen, width: number, height: number, rows: number[]): void {
  const pitch = height / 7;
  const spacing = Math.max(pitch, width / rowsSent);
  pen.fillStyle = colour("dark-well");
  pen.beginPath();
  for (let back = 1; back * spacing < width; ++back) {
    const across = width - back * spacing;
    const row = rows[rows.length - back] ?? 0;
    // Three holes, the sprocket hole, and two more.
    [16, 8, 4, 0, 2, 1].forEach((weight, track) => {
      if (weight === 0 || (row & weight) !== 0) {
        pen.moveTo(across, pitch * (track + 1));
        pen.arc(across, pitch * (track + 1), pitch * (weight === 0 ? 0.2 : 0.36), 0, 2 * Math.PI);
      }
    });
  }
  pen.fill();
}

/** The first place from `start` at which a line begins, or failing that a word, if one is near. */
function nextBreak(text: string, start: number): number {
  const near = text.slice(start, start + 500);
  return start + (near.indexOf("\n") + 1 || near.search(/ \S/) + 1);
}

function blocksOf(text: string): string[] {
  const blocks = [];
  for (let start = 0; start < text.length;) {
    const end =
      text.length - start > longestBlock
        ? nextBreak(text, start + longestBlock - 500)
        : text.length;
    blocks.push(text.slice(start, end));
    start = end;
  }
  return blocks;
}

export class Paper {
  /** The start of the output has been torn off. */
  cut = false;

  private text = "";
  private rows: number[] = [];
  private columns = 0;
  private following = true;
  private restsUntil = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly roll = byId("paper");
  private readonly type = byId("teleprinter");
  private readonly tape = new Picture("tape", (...area) => drawTape(...area, this.rows));

  constructor(private readonly session: Session) {
    session.changed.on((state) => this.print(state));
    // Whoever winds the paper back to read it is left there.
    this.roll.addEventListener("scroll", () => {
      const { scrollTop, scrollHeight, clientHeight } = this.roll;
      this.following = scrollTop + clientHeight > scrollHeight - 40;
    });
    new ResizeObserver(() => this.follow()).observe(this.roll);
  }

  /** All that is on the paper, after a line that says so if its start has been torn off. */
  get printout(): string {
    return (this.cut ? `[${byId("paper-cut").textContent}]\n` : "") + this.whole();
  }

  /** The engine tears the paper anywhere, even within a number, so the torn line is left out. */
  private whole(): string {
    return this.text.slice(this.cut ? nextBreak(this.text, 0) : 0);
  }

  private print({ paper, running }: State): void {
    if (paper) {
      this.text = (paper.reset ? "" : this.text) + paper.text;
      this.rows = paper.rows;
      this.cut = paper.cut;
      if (paper.reset && !(running && paper.cut)) {
        this.columns = 0;
        this.following = true;
      }
    }
    clearTimeout(this.timer);
    const rest = this.restsUntil - performance.now();
    if (running && rest > 0 && this.text !== "") {
      this.timer = setTimeout(() => this.show(), rest);
    } else {
      this.show();
    }
  }

  private show(): void {
    const began = performance.now();
    const { running, stop } = this.session.state;
    byId("welcome").toggleAttribute("hidden", this.session.loaded || stop !== "");
    byId("paper-cut").toggleAttribute("hidden", !this.cut);
    byId("paper-blank").toggleAttribute("hidden", this.text !== "" || stop === "");
    const text = this.whole();
    const start = running ? text.length - runningTail : 0;
    const shown = start > 0 ? text.slice(nextBreak(text, start)) : text;
    if (this.type.textContent !== shown) {
      this.fit(shown);
      this.lay(running ? [shown] : blocksOf(shown));
      this.follow();
    }
    this.tape.redraw();
    const now = performance.now();
    this.restsUntil = running ? now + restToWork * (now - began) : 0;
  }

  private lay(blocks: string[]): void {
    const { children } = this.type;
    while (children.length > blocks.length) {
      this.type.lastChild?.remove();
    }
    blocks.forEach((block, place) => {
      const element = (children[place] ?? this.type.appendChild(make("span"))) as HTMLElement;
      setText(element, block);
      element.classList.toggle("far", place < blocks.length - blocksAlwaysLaidOut);
    });
  }

  /** The type is as large as lets the longest line fit, but stays easy to read if none can. */
  private fit(shown: string): void {
    for (const line of shown.split("\n")) {
      this.columns = Math.max(this.columns, line.trimEnd().length);
    }
    const columns = Math.min(Math.max(this.columns + 1, 44), 1000);
    this.roll.style.setProperty("--columns", String(columns));
    this.roll.classList.toggle("long-lines", this.columns > teleprinterColumns);
  }

  private follow(): void {
    // Asking for the height lays the paper out, and so that counts in the time that it took.
    const { scrollHeight } = this.roll;
    if (this.following) {
      this.roll.scrollTop = scrollHeight;
    }
  }
}

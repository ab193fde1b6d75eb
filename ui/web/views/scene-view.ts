// A canvas that shows one of the engine's scenes and follows a run, with its hints and controls.
import type { Box, Control, Scene } from "../client/scene";
import type { Session } from "../client/session";
import { make, reducedMotion, setText } from "../dom";
import { latest } from "../signal";
import { paintShapes } from "./painter";
import { Picture, lightScheme } from "./picture";

/** Between pictures of a run that is too fast to follow, so that drawing hardly slows it. */
const restMs = 300;

/** A large box shows the picture larger, and a very small one smaller, before it shows more. */
function zoomFor(width: number, height: number): number {
  const larger = Math.min(((width * height) / (700 * 380)) ** 0.35, width / 420, height / 340);
  return Math.min(Math.max(larger, 1), width / 330, height / 180);
}

/** What the view follows: a Session, or an exhibit's machine. */
type Subject = Pick<Session, "engine" | "loaded" | "speed"> & {
  changed: { on(listener: (state: { running: boolean }) => void): void };
};

export class SceneView {
  readonly canvas = make("canvas", { role: "img" });
  private readonly note = make("p", { className: "note" });
  private readonly hint = make("p", { className: "hint", role: "tooltip", hidden: true });
  /** Put this in the page, and give it a size. Nothing is asked for while it is hidden. */
  readonly element = make("div", { className: "scene" }, this.canvas, this.note, this.hint);
  /** What the scene's controls are set to, by name. Call `refresh` after changing them. */
  choices: Record<string, number> = {};
  readonly refresh = latest(() => this.fetch());

  private readonly picture: Picture;
  private readonly inputs = new Map<string, HTMLInputElement>();
  private scene?: Scene;
  private size = { width: 0, height: 0 };
  /** CSS pixels to one of the scene's units. */
  private zoom = 1;
  private pointer?: { x: number; y: number };
  private fetchedMs = 0;

  /** `name` is one from `mercury/scenes`. Call `refresh` after changing it. */
  constructor(
    private readonly session: Subject,
    public name: string,
  ) {
    this.canvas.ariaLabel = name;
    this.picture = new Picture(this.canvas, (pen, width, height) => {
      pen.fillStyle = this.scene?.ground ?? "transparent";
      pen.fillRect(0, 0, width, height);
      pen.scale(this.zoom, this.zoom);
      paintShapes(pen, this.scene?.shapes ?? [], 1 / pen.getTransform().a);
    });
    new ResizeObserver(() => {
      this.size = { width: this.canvas.clientWidth, height: this.canvas.clientHeight };
      this.refresh();
    }).observe(this.canvas);
    lightScheme.addEventListener("change", this.refresh);
    session.changed.on(({ running }) => {
      const resting = running && (session.speed === "max" || reducedMotion());
      if (!resting || performance.now() > this.fetchedMs + restMs) {
        this.refresh();
      }
    });
    this.followPointer();
  }

  /** Takes away a hint that a finger has left. */
  dropHint(): void {
    this.pointer = undefined;
    this.showHint();
  }

  private async fetch(): Promise<void> {
    const { width, height } = this.size;
    if (width === 0 || height === 0) {
      return;
    }
    const zoom = zoomFor(width, height);
    this.fetchedMs = performance.now();
    this.scene = await this.session.engine.debug("mercury/scene", {
      name: this.name,
      width: Math.floor(width / zoom),
      height: Math.floor(height / zoom),
      pixel: 1 / (zoom * devicePixelRatio),
      light: lightScheme.matches,
      choices: this.choices,
      hints: this.pointer !== undefined,
      blank: !this.session.loaded,
    });
    this.zoom = zoom;
    this.canvas.setAttribute("aria-label", this.scene.description);
    setText(this.note, this.scene.shapes.length > 0 ? "" : this.scene.description);
    this.placeControls(this.scene.controls);
    this.showHint();
    this.picture.redraw();
  }

  /** A finger's hint stays when it is lifted, until something else is touched. */
  private followPointer(): void {
    const point = (event?: PointerEvent): void => {
      const arriving = this.pointer === undefined;
      this.pointer = event && { x: event.offsetX, y: event.offsetY };
      this.showHint();
      if (event && arriving) {
        this.refresh();
      }
    };
    const { canvas } = this;
    canvas.addEventListener("pointermove", point);
    canvas.addEventListener("pointerleave", (event) => event.pointerType === "touch" || point());
    addEventListener("pointerdown", (event) => point(event.target === canvas ? event : undefined));
    canvas.addEventListener(
      "wheel",
      (event) => {
        const upright = !event.shiftKey && Math.abs(event.deltaY) > Math.abs(event.deltaX);
        const bar = this.scene?.controls.find(
          ({ kind, box }) => kind === "bar" && isUpright(box) === upright,
        );
        if (bar) {
          event.preventDefault();
          const steps = upright ? event.deltaY / 40 : (event.deltaX || event.deltaY) / 120;
          this.choose(bar.name, bar.value + Math.sign(steps) * Math.ceil(Math.abs(steps)));
        }
      },
      { passive: false },
    );
  }

  private showHint(): void {
    const { hint, zoom, size } = this;
    const { x, y } = this.pointer ?? { x: -1, y: -1 };
    const holds = ([left, top, right, bottom]: Box): boolean =>
      left <= x / zoom && x / zoom < right && top <= y / zoom && y / zoom < bottom;
    const found = this.scene?.hints.filter(({ box }) => holds(box)).at(-1);
    hint.hidden = found === undefined;
    if (found) {
      setText(hint, found.words);
      // Above the pointer if there is room, where a finger does not hide it.
      const above = y - hint.offsetHeight - 16;
      const left = Math.min(x - hint.offsetWidth / 2, size.width - hint.offsetWidth);
      hint.style.translate = `${Math.max(left, 0)}px ${above >= 0 ? above : y + 24}px`;
    }
  }

  private choose(name: string, value: number): void {
    if (Math.abs(value) < 1e9) {
      this.choices[name] = Math.round(value);
      this.refresh();
    }
  }

  /** Each is a real input, over the place that the scene has for it, so that keys work it too. */
  private placeControls(controls: Control[]): void {
    for (const [name, input] of this.inputs) {
      input.hidden = !controls.some((control) => control.name === name);
    }
    for (const { kind, name, box, least, most, value } of controls) {
      const input = this.inputs.get(name) ?? this.addInput(kind, name);
      const [left, top, right, bottom] = box.map((edge) => edge * this.zoom) as Box;
      const turned = kind === "bar" && isUpright(box);
      Object.assign(input.style, {
        left: `${(left + right) / 2}px`,
        top: `${(top + bottom) / 2}px`,
        width: `${turned ? bottom - top : right - left}px`,
        height: `${turned ? right - left : bottom - top}px`,
        fontSize: `${12 * this.zoom}px`,
        rotate: turned ? "90deg" : "",
      });
      Object.assign(input, { min: least, max: most });
      if (kind !== "number" || document.activeElement !== input) {
        input.value = String(value);
      }
    }
  }

  private addInput(kind: Control["kind"], name: string): HTMLInputElement {
    const input = make("input", { type: kind === "bar" ? "range" : kind, ariaLabel: name });
    if (kind === "button") {
      input.onclick = () => this.choose(name, (Number(input.value) + 1) % (Number(input.max) + 1));
    } else {
      input.oninput = () => this.choose(name, input.valueAsNumber);
      input.onblur = this.refresh;
    }
    this.inputs.set(name, input);
    this.element.append(input);
    return input;
  }
}

function isUpright([left, top, right, bottom]: Box): boolean {
  return bottom - top > right - left;
}

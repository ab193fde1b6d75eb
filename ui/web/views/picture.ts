// A canvas that is drawn in CSS pixels, at the screen's sharpness, and again when its size or the
// colour scheme changes.
import { find } from "../dom";

export type Pen = CanvasRenderingContext2D;

/** One of the colours in style/base.css. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

export const lightScheme = matchMedia("(prefers-color-scheme: light)");

export class Picture {
  readonly canvas: HTMLCanvasElement;
  private asked = false;

  constructor(
    canvasOrId: HTMLCanvasElement | string,
    private readonly paint: (pen: Pen, width: number, height: number) => void,
  ) {
    this.canvas = typeof canvasOrId === "string" ? find(canvasOrId, HTMLCanvasElement) : canvasOrId;
    new ResizeObserver(() => this.draw()).observe(this.canvas);
    lightScheme.addEventListener("change", () => this.redraw());
  }

  /** At the next frame, however often it is asked before then. */
  redraw(): void {
    if (!this.asked) {
      this.asked = true;
      requestAnimationFrame(() => {
        this.asked = false;
        this.draw();
      });
    }
  }

  private draw(): void {
    const { canvas } = this;
    const { clientWidth, clientHeight } = canvas;
    const pen = canvas.getContext("2d");
    if (pen && clientWidth > 0 && clientHeight > 0) {
      canvas.width = Math.round(clientWidth * devicePixelRatio);
      canvas.height = Math.round(clientHeight * devicePixelRatio);
      pen.scale(canvas.width / clientWidth, canvas.height / clientHeight);
      this.paint(pen, clientWidth, clientHeight);
    }
  }
}

// The page's painter, which puts a scene's shapes on a canvas.
import type { Box, Shape, Words } from "../client/scene";
import type { Pen } from "./picture";

const faces = {
  plain: (size: number) => `${size}px system-ui, sans-serif`,
  bold: (size: number) => `bold ${size}px system-ui, sans-serif`,
  code: (size: number) => `${size}px "Mercury Mono", monospace`,
};

/** The size of type, as a share of the height of its line. */
const typeShare = 0.88;

/** Words that are a little too long are narrowed, and longer ones are cut short. */
function letter(pen: Pen, [, , text, box, align, face, height]: Words): void {
  const [left, top, right, bottom] = box;
  const room = right - left;
  pen.font = faces[face](typeShare * height);
  pen.textAlign = align;
  let shown = text;
  for (let kept = text.length; kept > 0 && pen.measureText(shown).width > 1.2 * room;) {
    shown = --kept > 0 ? `${text.slice(0, kept)}…` : "";
  }
  const x = { left, center: left + room / 2, right }[align];
  pen.fillText(shown, x, (top + bottom) / 2 + 0.3 * height, room);
}

/** `pixel` is the side of one of the screen's, in the scene's units. */
export function paintShapes(pen: Pen, shapes: Shape[], pixel: number): void {
  // Edges on whole pixels are sharp, and leave no seam between neighbours.
  const snap = (length: number): number => Math.round(length / pixel + 0.05) * pixel;
  const trace = ([left, top, right, bottom]: Box, inset: number, rounding: number): void => {
    const [x, y] = [snap(left) + inset, snap(top) + inset];
    const [width, height] = [snap(right) - inset - x, snap(bottom) - inset - y];
    if (rounding > 0) {
      pen.roundRect(x, y, width, height, rounding);
    } else {
      pen.rect(x, y, width, height);
    }
  };
  pen.save();
  for (const shape of shapes) {
    pen.beginPath();
    if (shape[0] === "clip") {
      pen.restore();
      pen.save();
      trace(shape[1], 0, 0);
      pen.clip();
      continue;
    }
    pen.fillStyle = shape[1];
    if (shape[0] === "words") {
      letter(pen, shape);
      continue;
    }
    const [, colour, thickness] = shape;
    if (shape[0] === "box") {
      trace(shape[3], thickness > 0 ? 0.5 : 0, shape[4]);
    } else if (shape[0] === "disc") {
      pen.arc(shape[3], shape[4], shape[5], 0, 2 * Math.PI);
    } else {
      shape[3].forEach(([x, y]) => pen.lineTo(x, y));
    }
    if (thickness > 0) {
      pen.strokeStyle = colour;
      pen.lineWidth = thickness;
      pen.stroke();
    } else {
      pen.fill();
    }
  }
  pen.restore();
}

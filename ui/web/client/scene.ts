// A scene, as the engine gives it. See docs/protocol.md.

export type Box = [left: number, top: number, right: number, bottom: number];

export type Words = [
  kind: "words",
  colour: string,
  text: string,
  box: Box,
  align: "left" | "center" | "right",
  face: "plain" | "bold" | "code",
  height: number,
];

/** One whose thickness is 0 is filled. */
export type Shape =
  | [kind: "box", colour: string, thickness: number, box: Box, rounding: number]
  | [kind: "disc", colour: string, thickness: number, x: number, y: number, radius: number]
  | [kind: "path", colour: string, thickness: number, points: [x: number, y: number][]]
  | Words
  | [kind: "clip", box: Box];

export interface Control {
  kind: "button" | "bar" | "number";
  name: string;
  box: Box;
  least: number;
  most: number;
  value: number;
}

export interface Scene {
  description: string;
  ground: string;
  shapes: Shape[];
  hints: { box: Box; words: string }[];
  controls: Control[];
}

export interface SceneRequest {
  name: string;
  width: number;
  height: number;
  pixel: number;
  light: boolean;
  choices: Record<string, number>;
  hints: boolean;
  blank: boolean;
}

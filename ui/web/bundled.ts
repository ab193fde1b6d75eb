// What the bundler puts into the page beside its script, as JSON.

/** Text, or an element with its children. A link has its target in place of a class name. */
export type Prose = string | { tag: string; className?: string; children: Prose[] };

export interface Example {
  /** From `examples/`, as `storage/jacobi.mer`. */
  path: string;
  summary: string;
  text: string;
}

/** A step of the tutorial, or a page of the manual. */
export interface Lesson {
  title: string;
  /** The name of a manual page's file, by which links find it. Empty for a step. */
  file: string;
  prose: Prose[];
  /** What a step puts in the editor. */
  program: string;
}

export interface Bundled {
  /** The script of the engine's worker. */
  worker: string;
  /** The WebAssembly module, deflated, in base64. */
  module: string;
  examples: Example[];
  lessons: Lesson[];
  licences: { name: string; text: string }[];
}

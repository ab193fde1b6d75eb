// What an exhibit is made of: a program, two ways of running it, and the words that follow each run.
import type { Launch } from "../client/protocol";

/** What the machine did between two places in its program. */
export interface Span {
  us: number;
  /** The part of that time in which it waited for a store. */
  waitUs: number;
  drumReads: number;
}

/** All that a sentence may quote. Each was measured in the run that the sentence is about. */
export interface Figures {
  /** The part of the program that is timed. */
  job: Span;
  /** The program's own indices, as the job begins. */
  index: Record<"m" | "n" | "p" | "t", number>;
  drumTurnUs: number;
  /** What the program printed. */
  answer: string;
}

/** A sentence, and the stretch of the run that is shown with it. */
export interface Beat {
  /** `part` runs from the last `until`, or the start of the job, to this beat's. */
  words: (figures: Figures, part: Span) => string;
  /** The start of a comment in the program. Without it, the run goes on while the words are read. */
  until?: string;
  /** Which arrival at that comment ends the beat, counting from the last `until`. */
  arrival?: number;
  /** How many times slower than the Mercury. Without it, the run keeps pace with the reading. */
  slower?: number;
}

export interface Way {
  /** Beside its time. */
  name: string;
  /** How its run differs from the other's. */
  launch: Launch;
  /** From the program's first statement. Whatever these do not reach is passed over. */
  preparation: Beat[];
  /** From `jobBegins`. The last must go on until `jobIsDone`. */
  job: Beat[];
}

export interface Story {
  /** In a link, and of its program in examples/exhibits/. */
  name: string;
  /** One of `mercury/scenes`. */
  scene: string;
  tab: string;
  title: string;
  /** Where the thing shown comes from, and whether the Mercury had it. */
  origin: string;
  first: Way;
  /** After the first run, to lead to the change. */
  invitation: (first: Figures) => string;
  /** On the button that makes the change. */
  change: string;
  second: Way;
  /** After the two times have been compared. */
  moral: string;
}

/** Every exhibit's program has these two comments. */
export const jobBegins = "The timed job begins";
export const jobIsDone = "The timed job is done";

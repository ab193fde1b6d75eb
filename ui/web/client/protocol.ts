// The debug adapter's requests and events, as far as the page uses them. See docs/protocol.md.
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import type { Scene, SceneRequest } from "./scene";
import type { ToLoop } from "../engine/loop";

/** The name of a store, from `mercury/stores`. */
export type Backing = string;
export type TextFile = { name: string; text: string };
export type BinaryFile = { name: string; bytes: string };

export interface Launch {
  program?: TextFile | BinaryFile;
  data?: TextFile | BinaryFile;
  drum?: BinaryFile;
  /** By the name of an option: an image, or the option's value. */
  cards?: Record<string, BinaryFile | number>;
  backing?: Backing;
  switches?: number;
  check?: boolean;
  unchecked?: boolean;
  speed?: number;
  profile?: boolean;
  stopOnEntry?: boolean;
  stopAtEnd?: boolean;
  states?: boolean;
}

export interface Message {
  severity: "error" | "warning" | "note";
  message: string;
  remedy: string;
  /** Of the file in which the line lies, if it comes from a run. */
  name?: string;
  line: number;
}

export interface Transfer {
  device: string;
  write: boolean;
  sector: number;
  endUs: number;
  words: string;
}

export type Stroke = "print" | "space" | "return" | "feed" | "shift";

export interface Sound {
  fromUs: number;
  toUs: number;
  punches: [us: number, stroke: Stroke][];
  samples?: string;
}

export interface State {
  running: boolean;
  stop: "" | "end" | "fault" | "tape-out" | "error";
  halted: boolean;
  words: string;
  tone: "resting" | "moving" | "attention" | "trouble";
  file: number;
  line: number;
  timeUs: number;
  earliestUs: number;
  furthestUs: number;
  time: string;
  summary: string;
  spent: [computingUs: number, storeUs: number, tapeUs: number];
  switches: number;
  lamps?: Record<string, number>;
  turn: number;
  transfer?: Transfer;
  messages: Message[];
  paper?: { reset: boolean; text: string; cut: boolean; rows: number[] };
  plot?: { reset: boolean; points: number[]; count: number };
  sound?: Sound;
}

export interface LineTime {
  file: number;
  line: number;
  count: number;
  timeUs: number;
  time: string;
  share: number;
  /** As the columns of --profile. */
  cells: Record<"transfers" | "waiting" | "moving", string>;
}

export interface Finding {
  file: number;
  line: number;
  text: string;
}

export interface StoreRun {
  title: string;
  store: string;
  stop: string;
  timeUs: number;
  time: string;
  computingUs: number;
  drumUs: number;
  cardUs: number;
  tapeUs: number;
}

export interface Comparison {
  runs: StoreRun[];
  agreed: boolean;
  usesAuxiliaryStore: boolean;
  verdict: string;
}

export interface ImageKind {
  name: string;
  title: string;
  ending: string;
  /** The key of `cards` that takes one. The drum has none. */
  option?: string;
}

export type OpenedFile =
  | ({ kind: "text" | "tape"; holdsProgram?: boolean; data?: BinaryFile } & TextFile)
  | { kind: "state" }
  | { kind: "drum" }
  | { kind: "card"; card: string };

export type Motion = "continue" | "pause" | "next" | "stepIn" | "stepBack" | "reverseContinue";
export type Granularity = Dap.SteppingGranularity | "transfer";
type Move = { threadId: number; granularity?: Granularity };

/** What each request takes, and what it gives. */
export interface Requests extends Record<Motion, [Move, unknown]> {
  initialize: [Dap.InitializeRequestArguments, unknown];
  configurationDone: [object, unknown];
  launch: [Launch, { program: TextFile[]; data?: TextFile | BinaryFile; backing: Backing }];
  setBreakpoints: [Dap.SetBreakpointsArguments, Dap.SetBreakpointsResponse["body"]];
  stackTrace: [Dap.StackTraceArguments, Dap.StackTraceResponse["body"]];
  scopes: [Dap.ScopesArguments, Dap.ScopesResponse["body"]];
  variables: [Dap.VariablesArguments, Dap.VariablesResponse["body"]];
  setVariable: [Dap.SetVariableArguments, unknown];
  evaluate: [Dap.EvaluateArguments, Dap.EvaluateResponse["body"]];
  disassemble: [Dap.DisassembleArguments, { instructions: Dap.DisassembledInstruction[] }];
  "mercury/speed": [{ speed: number }, unknown];
  "mercury/switches": [{ value: number }, unknown];
  "mercury/tap": [{ value: number }, unknown];
  "mercury/tape": [{ data: TextFile | BinaryFile }, unknown];
  "mercury/initialTransfer": [object, unknown];
  "mercury/travel": [{ timeUs: number }, unknown];
  "mercury/timeline": [{ count: number }, { parts: [number, number, number][] }];
  "mercury/drum": [object, { revolutionUs: number; reads: number }];
  "mercury/scenes": [object, { scenes: { name: string; title: string }[] }];
  "mercury/scene": [SceneRequest, Scene];
  "mercury/sceneInUse": [object, { name?: string }];
  "mercury/lines": [object, { lines: LineTime[]; findings: Finding[] }];
  "mercury/stores": [object, { stores: { name: Backing; title: string }[] }];
  "mercury/compare": [Launch & { seconds: number }, Comparison];
  "mercury/images": [object, { images: ImageKind[] }];
  "mercury/save": [
    { what: string; blank?: boolean; onto?: BinaryFile },
    { bytes: string; cut?: boolean },
  ];
  "mercury/open": [{ file: TextFile | BinaryFile }, OpenedFile];
}

export type ToWorker = { kind: "module"; module: string } | ToLoop;

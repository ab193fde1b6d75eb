// The debug adapter's requests and events, as far as the page uses them. See docs/protocol.md.
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import type { ToLoop } from "../engine/loop";

/** The name of a store, from `mercury/stores`. */
export type Backing = string;
export type TextFile = { name: string; text: string };
export type BinaryFile = { name: string; bytes: string };

export interface Launch {
  program?: TextFile | BinaryFile;
  data?: TextFile;
  drum?: BinaryFile;
  backing?: Backing;
  switches?: number;
  check?: boolean;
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

export interface Drum {
  sectors: number;
  revolutionUs: number;
  transferUs: number;
  reads: number;
  writes: number;
  traffic: [sector: number, reads: number, writes: number][];
  uses: { first: number; last: number; name: string }[];
}

export interface LineTime {
  file: number;
  line: number;
  count: number;
  timeUs: number;
  time: string;
  share: number;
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

export type Motion = "continue" | "pause" | "next" | "stepIn" | "stepBack" | "reverseContinue";

/** What each request takes, and what it gives. */
export interface Requests extends Record<Motion, [Dap.NextArguments, unknown]> {
  initialize: [Dap.InitializeRequestArguments, unknown];
  configurationDone: [object, unknown];
  launch: [Launch, { program: TextFile[]; data?: TextFile; backing: Backing }];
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
  "mercury/tape": [{ data: TextFile }, unknown];
  "mercury/initialTransfer": [object, unknown];
  "mercury/travel": [{ timeUs: number }, unknown];
  "mercury/timeline": [{ count: number }, { parts: [number, number, number][] }];
  "mercury/drum": [object, Drum];
  "mercury/lines": [object, { lines: LineTime[] }];
  "mercury/stores": [object, { stores: { name: Backing; title: string }[] }];
  "mercury/compare": [
    Launch & { seconds: number },
    { runs: StoreRun[]; agreed: boolean; verdict: string },
  ];
  "mercury/save": [{ what: "state" | "drum" }, { bytes: string }];
  "mercury/open": [
    { file: TextFile | BinaryFile },
    ({ kind: "text" | "tape" } & TextFile) | { kind: "state" } | { kind: "drum" },
  ];
}

export type ToWorker = { kind: "module"; module: string } | ToLoop;

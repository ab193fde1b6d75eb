// A piece of work: what the editor holds, a draft keeps and a link carries.
import type { Backing, BinaryFile, TextFile } from "../client/protocol";

/** It is read in place of the data that follows the program, unless it is blank. */
export interface DataTape {
  data: string;
  /** The file that it came from, whose ending says how it is read. Empty if it was typed. */
  dataName: string;
  /** The rows of a five-hole tape, in base64. `data` is then only what a teleprinter shows of it. */
  rows: string;
}

export interface Work extends DataTape {
  /** Its ending gives the language. */
  name: string;
  text: string;
  backing: Backing;
}

export const noData: DataTape = { data: "", dataName: "", rows: "" };
export const blank: Work = { name: "program.mer", text: "", ...noData, backing: "drum" };
export const partsOfWork = Object.keys(blank) as (keyof Work)[];

/** In characters. The engine refuses a longer program anyway. */
export const longestText = 4_000_000;

/** What the engine's messages call data that was typed. */
export const typedDataName = "data tape";

export function sameWork(one: Work, other: Work): boolean {
  return partsOfWork.every((part) => one[part] === other[part]);
}

/** As the engine takes it. Undefined if it is blank. */
export function dataFile({ data, dataName, rows }: DataTape): TextFile | BinaryFile | undefined {
  const name = dataName || typedDataName;
  if (rows !== "") {
    return { name, bytes: rows };
  }
  return data.trim() === "" ? undefined : { name, text: data };
}

const programEnding = /\.(mer|asm|pig)$/i;

export function namesLanguage(name: string): boolean {
  return programEnding.test(name);
}

export function endingOf(name: string): string {
  return programEnding.exec(name)?.[0].toLowerCase() ?? ".mer";
}

export function withEnding(name: string, ending: string): string {
  return name.replace(/\.\w*$/, "") + ending;
}

/** A file's name from outside, made fit to show and to save under. */
export function plainFileName(name: string): string {
  const last = (name.split(/[/\\]/).at(-1) ?? "").replace(/\p{C}/gu, "");
  const stem = withEnding(last, "");
  return Array.from(stem.trim()).slice(0, 60).join("") + last.slice(stem.length, stem.length + 12);
}

/** The same for a program, whose ending is always that of a language. */
export function plainName(name: string): string {
  return (withEnding(plainFileName(name), "") || "program") + endingOf(name);
}

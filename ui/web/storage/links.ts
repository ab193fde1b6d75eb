// Links: a program and its data after the # of an address, which no server ever sees.
import { deflate, fromBase64, inflate, toBase64 } from "../bytes";
import { speeds, type Speed } from "../client/session";
import { blank, noData, partsOfWork, plainFileName, type Work } from "./work";

export interface Link {
  /** The parts of the work that it gives. With no `text`, they are changes to some other work. */
  work: Partial<Work>;
  example?: string;
  lesson?: number;
  view?: string;
  exhibit?: string;
  speed?: Speed;
  switches?: number;
  run: boolean;
  /** A sentence for each field that can have no effect. */
  ignored: string[];
}

type Fields = Map<string, string>;

/** The field that carries each part of the work. */
const fieldOf: Record<keyof Work, string> = {
  text: "program",
  name: "name",
  data: "data",
  dataName: "dataname",
  rows: "rows",
  backing: "backing",
};
const otherFields = ["example", "lesson", "view", "exhibit", "speed", "switches", "run", "kiosk"];
const knownFields = new Set([...Object.values(fieldOf), ...otherFields]);

/** In characters, as it stands or once it is inflated. Browsers stop at about twice this. */
const longestLink = 1_000_000;

const enormous = "This link is too long: the limit is a million characters. Send the file instead.";

function damaged(how: string): Error {
  return new Error(`This link is damaged: ${how}. Ask for it again, and copy all of it.`);
}

function split(fragment: string): [key: string, value: string][] {
  return fragment
    .split("&")
    .filter((field) => field !== "")
    .map((field) => {
      const [key = "", ...value] = field.split("=");
      try {
        // Not URLSearchParams, which would turn each plus of a sum into a space.
        return [key, decodeURIComponent(value.join("="))];
      } catch {
        throw damaged(`its ${key.slice(0, 20)} is cut short or wrongly encoded`);
      }
    });
}

async function unpack(packed: string): Promise<string> {
  try {
    const bytes = fromBase64(packed.replaceAll("-", "+").replaceAll("_", "/"));
    return new TextDecoder("utf-8", { fatal: true }).decode(await inflate(bytes, longestLink));
  } catch (cause) {
    throw cause instanceof RangeError ? new Error(enormous) : damaged("part is missing or changed");
  }
}

/** Those in `z1` come first, so that a field written after it takes the place of one within. */
async function readFields(fragment: string, ignored: Set<string>): Promise<Fields> {
  const outer = split(fragment);
  const packed = new Map(outer).get("z1");
  const inner = packed === undefined ? [] : split(await unpack(packed));
  const fields: Fields = new Map();
  for (const group of [inner, outer.filter(([key]) => key !== "z1")]) {
    const last = new Map(group);
    for (const [key, value] of group) {
      if (!knownFields.has(key)) {
        ignored.add(`There is no field called “${key.slice(0, 20)}”.`);
        continue;
      }
      if (last.get(key) !== value) {
        ignored.add(`It gives ${key} more than once, and only the last counts.`);
      }
      fields.set(key, value);
    }
  }
  return fields;
}

function wholeNumber(fields: Fields, key: string, most: number): number | undefined {
  const value = fields.get(key);
  if (value !== undefined && !(/^\d+$/.test(value) && Number(value) <= most)) {
    throw damaged(`${key} must be a whole number, up to ${most}`);
  }
  return value === undefined ? undefined : Number(value);
}

async function readWork(fields: Fields, stores: () => Promise<string[]>): Promise<Partial<Work>> {
  const given = partsOfWork.filter((part) => fields.has(fieldOf[part]));
  const work: Partial<Work> = Object.fromEntries(
    given.map((part) => [part, fields.get(fieldOf[part])]),
  );
  if (work.backing !== undefined && !(await stores()).includes(work.backing)) {
    throw damaged(`backing must be one of ${(await stores()).join(", ")}`);
  }
  if (work.rows !== undefined && (work.rows.length % 4 !== 0 || /[^\w+/=]/.test(work.rows))) {
    throw damaged("its rows are cut short or wrongly encoded");
  }
  work.dataName &&= plainFileName(work.dataName);
  const { dataName = "", ...rest } = work;
  return given.some((part) => part in noData) ? { ...noData, ...rest, dataName } : rest;
}

/** Throws an Error that is fit to show. */
export async function readLink(fragment: string, stores: () => Promise<string[]>): Promise<Link> {
  if (fragment.length > longestLink) {
    throw new Error(enormous);
  }
  const ignored = new Set<string>();
  const fields = await readFields(fragment, ignored);
  if (fields.size === 0 && fragment !== "") {
    throw damaged("it holds no program");
  }
  const speed = fields.get("speed");
  if (speed !== undefined && !Object.hasOwn(speeds, speed)) {
    throw damaged(`speed must be one of ${Object.keys(speeds).join(", ")}`);
  }
  if (fields.has("program") && fields.delete("example")) {
    ignored.add("It holds a program, so its example is not opened.");
  }
  return {
    work: await readWork(fields, stores),
    example: fields.get("example"),
    lesson: wholeNumber(fields, "lesson", 99),
    view: fields.get("view"),
    exhibit: fields.get("exhibit"),
    speed: speed as Speed | undefined,
    switches: wholeNumber(fields, "switches", 1023),
    run: !/^(0|false|no|off)$/i.test(fields.get("run") ?? "no"),
    ignored: [...ignored],
  };
}

/** Mail programs take a final bracket or full stop to lie outside a link, so those go too. */
function encode(text: string): string {
  const wellFormed = text.replace(/\p{Surrogate}/gu, "\uFFFD");
  return encodeURIComponent(wellFormed).replace(
    /[!'()*]|\.$/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** A field for each part that is given. */
export function workFields(work: Partial<Work>): string {
  return Object.entries(work)
    .map(([part, value]) => `${fieldOf[part as keyof Work]}=${encode(value)}`)
    .join("&");
}

/** The fragment, plain or deflated, whichever is shorter. Throws if it could not be read back. */
export async function writeLink(work: Work, settings: string[]): Promise<string> {
  const given = partsOfWork.filter((part) => work[part] !== blank[part]);
  const plain = workFields({
    text: "",
    ...Object.fromEntries(given.map((part) => [part, work[part]])),
  });
  if (plain.length > longestLink - 100) {
    throw new Error("This program is too long for a link. Save it, and send the file instead.");
  }
  const base64 = toBase64(await deflate(new TextEncoder().encode(plain)));
  const packed = `z1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  return [packed.length < plain.length ? packed : plain, ...settings].join("&");
}

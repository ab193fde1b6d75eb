// Makes the page's one file: npm run bundle:web -- ENGINE_FOLDER OUTPUT
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { deflateSync } from "node:zlib";
import { build } from "esbuild";
import subsetFont from "subset-font";
import type { Bundled } from "../bundled";
import { readLicences } from "./licences";
import { readExamples, readLessons } from "./prose";

const largestPage = 4_000_000;
const fontFolder = "node_modules/dejavu-fonts-ttf/ttf";

/** Latin, Greek, punctuation and subscripts, arrows, and mathematical signs. */
const glyphRanges = [
  [0x20, 0xff],
  [0x391, 0x3d5],
  [0x2010, 0x2089],
  [0x2190, 0x2195],
  [0x2211, 0x2265],
] as const;

async function compile(entry: string): Promise<{ text: string; inputs: string[] }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    charset: "ascii",
    target: ["chrome111", "firefox121", "safari16.4"],
  });
  return { text: outputFiles[0]?.text ?? "", inputs: Object.keys(metafile.inputs) };
}

async function fontFace(family: string, file: string): Promise<string> {
  const characters = glyphRanges.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, place) => String.fromCodePoint(first + place)),
  );
  const whole = readFileSync(`${fontFolder}/${file}`);
  const font = await subsetFont(whole, characters.join(""), { targetFormat: "woff" });
  const source = `url(data:font/woff;base64,${font.toString("base64")})`;
  return `@font-face{font-family:"${family}";src:${source}}`;
}

/** The scenes' two palettes, as variables such as --dark-panel and --light-reading. */
function palettes(): string {
  const source = readFileSync("ui/shared/drawing/palette.hpp", "utf8");
  const variables = [...source.matchAll(/Palette (\w+)\{(.*?)\}/gs)].flatMap(
    ([, name, roles = ""]) =>
      [...roles.matchAll(/(\w+) = rgb\(0x(\w+)/g)].map(
        ([, role, hex]) => `--${name}-${role}:#${hex}`,
      ),
  );
  return `::backdrop,:root{${variables.join(";")}}`;
}

const [engine, output] = process.argv.slice(2);
if (engine === undefined || output === undefined) {
  throw new Error("give the folder of engine.js and engine.wasm, and the file to write");
}
const [script, worker, style, ...fonts] = await Promise.all([
  compile("ui/web/main.ts"),
  compile("ui/web/client/worker.ts"),
  compile("ui/web/style/all.css"),
  fontFace("Mercury Mono", "DejaVuSansMono.ttf"),
  fontFace("Mercury Serif", "DejaVuSerif.ttf"),
]);
const bundled: Bundled = {
  worker: `${readFileSync(`${engine}/engine.js`, "utf8")};\n${worker.text}`,
  module: deflateSync(readFileSync(`${engine}/engine.wasm`), { level: 9 }).toString("base64"),
  examples: readExamples(),
  lessons: readLessons(),
  licences: readLicences([...script.inputs, ...worker.inputs, fontFolder]),
};
// With no < in it, nothing in the data can end its element.
const data = JSON.stringify(bundled).replaceAll("<", "\\u003c");
const parts: Partial<Record<string, string>> = {
  style: `<style>${fonts.join("")}${palettes()}${style.text}</style>`,
  icons: readFileSync("ui/web/icons.svg", "utf8"),
  scripts: `<script id="bundled" type="application/json">${data}</script><script>${script.text}</script>`,
};
const page = readFileSync("ui/web/page.html", "utf8").replace(
  /<!-- bundle: (\w+) -->/g,
  (_, name: string) => parts[name] ?? "",
);
const size = Buffer.byteLength(page);
if (size > largestPage) {
  throw new Error(`the page would be ${size} bytes, and the limit is ${largestPage}`);
}
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
console.log(`${output}: ${(size / 1e6).toFixed(2)} MB`);

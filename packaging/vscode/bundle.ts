// Adds the scripts, the engine and the licences to the folder that is packed as the extension:
// tsx packaging/vscode/bundle.ts ENGINE_FOLDER OUTPUT_FOLDER
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { readLicences } from "../../ui/web/bundle/licences";

/** Gives the files that went into the script. */
function compile(name: string, folder: string, before = ""): string[] {
  const { metafile } = buildSync({
    entryPoints: [`packaging/vscode/${name}.ts`],
    outfile: `${folder}/${name}.cjs`,
    banner: { js: before },
    bundle: true,
    minify: true,
    metafile: true,
    platform: "node",
    target: "node18.15", // That of the oldest VS Code in package.json.
    external: ["vscode"],
  });
  return Object.keys(metafile.inputs);
}

const [engine, output] = process.argv.slice(2);
if (engine === undefined || output === undefined) {
  throw new Error("give the folder of engine.js and engine.wasm, and the folder to write in");
}
const inputs = [
  ...compile("extension", output),
  ...compile("worker", output, `${readFileSync(`${engine}/engine.js`, "utf8")};`),
];
copyFileSync(`${engine}/engine.wasm`, `${output}/engine.wasm`);
const licences = readLicences(inputs).map(({ name, text }) => `== ${name} ==\n\n${text}\n`);
writeFileSync(`${output}/THIRD-PARTY.txt`, licences.join("\n"));

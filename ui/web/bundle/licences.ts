// The licences of everything that the page or the VS Code extension carries.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import type { Bundled } from "../bundled";

type Licences = Bundled["licences"];

/** What is compiled into the module, by the Debian package that holds its notice. */
const compiled = {
  "Emscripten, with musl, libc++ and libc++abi": "emscripten",
  "{fmt}": "libfmt-dev",
  "JSON for Modern C++": "nlohmann-json3-dev",
  "UTF8-CPP": "libutfcpp-dev",
  fast_float: "libfast-float-dev",
  "range-v3": "librange-v3-dev",
  stb: "libstb-dev",
};

function licenceFile(folder: string): string {
  return `${folder}/${readdirSync(folder).find((name) => /^licen[cs]e/i.test(name)) ?? "LICENSE"}`;
}

/** `inputs` are the files that were bundled with the engine. */
export function readLicences(inputs: string[]): Licences {
  const packages = inputs.flatMap(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const files = [
    ["Mercury", "LICENSE"],
    ...[...new Set(packages)]
      .sort()
      .map((at) => [at.split("node_modules/").pop(), licenceFile(at)]),
    ...Object.entries(compiled).map(([name, from]) => [name, `/usr/share/doc/${from}/copyright`]),
  ] as [string, string][];
  return files.map(([name, path]) => {
    if (existsSync(path)) {
      return { name, text: readFileSync(path, "utf8") };
    }
    console.warn(`${path} is missing: add the licence of ${name} before you publish this.`);
    return { name, text: "Its licence was not at hand when this was built." };
  });
}

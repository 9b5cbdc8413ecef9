// Builds the npm package's files in wasm/dist from the TypeScript and the compiled core.
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

/** @type {(path: string) => string} */
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

rmSync(here("dist"), { recursive: true, force: true });
execFileSync(process.execPath, [here("../node_modules/typescript/bin/tsc"), "-p", here(".")], {
  stdio: "inherit",
});

// Base 85 is 6% shorter than base 64. These are its digits: from "%" up, but for those that mean
// something in a string or a script element.
const DIGITS = String.fromCharCode(...Array.from({ length: 88 }, (_, at) => 37 + at)).replace(
  /[<\\`]/g,
  "",
);

/** @type {(bytes: Buffer) => string} Five digits for every four bytes, the last padded with zeros. */
function inBase85(bytes) {
  const padded = Buffer.concat([bytes, Buffer.alloc(3)]);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const word = padded.readUInt32LE(at);
    for (let unit = 85 ** 4; unit >= 1; unit /= 85) text += DIGITS[Math.floor(word / unit) % 85];
  }
  return text;
}

// A worker must be one classic script with nothing to fetch, or a page on disk could not start it.
const core = here("../build/wasm/wasm/arate_core");
const compressed = gzipSync(readFileSync(`${core}.wasm`), { level: 9 });
const packed = { text: inBase85(compressed), digits: DIGITS, length: compressed.length };
const script = [
  readFileSync(`${core}.js`, "utf8"),
  readFileSync(here("dist/worker.js"), "utf8").replace(/^export /gm, ""),
  `serve(createCore, ${JSON.stringify(packed)});`,
].join("\n");
writeFileSync(
  here("dist/worker-script.js"),
  `export const workerScript = ${JSON.stringify(script)};\n`,
);
for (const file of ["worker.js", "worker.d.ts"]) rmSync(here(`dist/${file}`));
copyFileSync(here("src/load-builtin.js"), here("dist/load-builtin.js"));
copyFileSync(here("../web/notices/compiled-libraries.txt"), here("dist/THIRD-PARTY-NOTICES.txt"));

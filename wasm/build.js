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

// A worker must be one classic script with nothing to fetch, or a page on disk could not start it.
const core = here("../build/wasm/wasm/arate_core");
const compressed = gzipSync(readFileSync(`${core}.wasm`), { level: 9 }).toString("base64");
const script = [
  readFileSync(`${core}.js`, "utf8"),
  readFileSync(here("dist/worker.js"), "utf8").replace(/^export /gm, ""),
  `serve(createCore, "${compressed}");`,
].join("\n");
writeFileSync(
  here("dist/worker-script.js"),
  `export const workerScript = ${JSON.stringify(script)};\n`,
);
for (const file of ["worker.js", "worker.d.ts"]) rmSync(here(`dist/${file}`));
copyFileSync(here("src/load-builtin.js"), here("dist/load-builtin.js"));
copyFileSync(here("../web/notices/compiled-libraries.txt"), here("dist/THIRD-PARTY-NOTICES.txt"));

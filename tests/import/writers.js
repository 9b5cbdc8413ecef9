// Has other programs write files, so that the importer is tested on more than our idea of them.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { scratchFolder } from "../cli/lib/arate.js";

/** Where the files are written. */
export const folder = scratchFolder();

let python;

/** Runs Python in `folder`. The one on PATH may not be the one that has the system's packages. */
export function runPython(script) {
  python ??= ["python3", "/usr/bin/python3"].find(
    (program) => spawnSync(program, ["-c", "import pandas, openpyxl"]).status === 0,
  );
  assert.ok(
    python,
    "These tests need Python with pandas and openpyxl; tools/setup test adds them.",
  );
  execFileSync(python, ["-W", "ignore", "-"], { cwd: folder, input: script });
}

export function runR(script) {
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  execFileSync("Rscript", ["--vanilla", "-"], { cwd: folder, input: script, env });
}

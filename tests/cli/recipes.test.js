// Runs the manual's recipes as they are printed there.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import {
  codeInManual,
  jsonOf,
  outputOf,
  PROGRAM,
  scratchFolder,
  simulatedTrial,
} from "./lib/arate.js";

const TRIAL = simulatedTrial(40);
const cwd = scratchFolder();
const env = { ...process.env, PATH: dirname(PROGRAM) + delimiter + process.env.PATH };

for (const [language, program] of [
  ["r", "Rscript"],
  ["python", "python3"],
]) {
  const run = (csv) => {
    writeFileSync(join(cwd, "trial.csv"), csv);
    const input = codeInManual("reference/command-line.md", language);
    return spawnSync(program, ["-"], { cwd, env, input, encoding: "utf8" });
  };

  test(`the ${language} recipe prints the command line's verdict, or its complaint`, () => {
    const [decision, p] = outputOf(run(TRIAL)).trim().split(" ");
    const expected = jsonOf("test - --json", TRIAL).test;
    assert.equal(decision, expected.decision);
    assert.ok(Math.abs(p - expected.p_value) < 1e-6);
    const failed = run("treat,outcome\n1,oops\n0,2\n");
    assert.notEqual(failed.status, 0);
    assert.match(failed.stderr, /oops/);
  });
}

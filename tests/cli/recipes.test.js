// Runs the manual's recipes as they are printed there.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import {
  codeInManual,
  jsonOf,
  outputOf,
  PROGRAM,
  ROOT,
  scratchFolder,
  simulatedTrial,
} from "./lib/arate.js";

const TRIAL = simulatedTrial(40);
const SCHOOLS = readFileSync(join(ROOT, "examples/simulated-schools.csv"), "utf8").replace(
  "arm,reading,",
  "treat,outcome,",
);
const cwd = scratchFolder();
const env = { ...process.env, PATH: dirname(PROGRAM) + delimiter + process.env.PATH };

for (const [language, program] of [
  ["r", "Rscript"],
  ["python", "python3"],
]) {
  const run = (csv, flags = "") => {
    writeFileSync(join(cwd, "trial.csv"), csv);
    const recipe = codeInManual("guides/r-and-python.md", language);
    const input = recipe.replace('"--outcome", "outcome"', `$&${flags}`);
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

  test(`the ${language} recipe warns of a doubtful result, for any outcome, and of no other`, () => {
    const clustered = run(SCHOOLS);
    assert.match(outputOf(clustered), /^reject .* doubtful/);
    assert.match(clustered.stderr, /Doubtful result\..*school/s);

    // Most of the treated lack the second outcome, which contradicts the direction.
    const lopsided = TRIAL.replace(/^(1,.*),1$/gm, "$1,");
    const second = run(lopsided, ', "--outcome", "cured", "--direction", "raises"');
    assert.doesNotMatch(outputOf(second), /doubtful/);
    assert.match(second.stderr, /Doubtful result/);

    const clean = run(simulatedTrial(40, 2));
    assert.match(outputOf(clean), /^reject .* shown/);
    assert.doesNotMatch(clean.stderr, /Doubtful/);
  });
}

// One small trial, as clean.csv, and checks that the command line finds it in other files.
import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { arate, assertBadInput, outputOf } from "../cli/lib/arate.js";
import { folder } from "./writers.js";

export const COLUMNS = ["--treatment", "treat", "--outcome", "outcome"];

export function run(file, flags) {
  return arate(["test", join(folder, file), "--method", "asymptotic", "--json", ...flags]);
}

export function resultOf(file, flags = COLUMNS) {
  return JSON.parse(outputOf(run(file, flags)));
}

/** The trial below, worked by hand: one of the five treated reporters is trimmed. */
export function assertIsTheTrial(file, flags) {
  const { counts, lee } = resultOf(file, flags);
  const { treated, control, treated_reported, control_reported } = counts;
  assert.deepEqual([treated, control, treated_reported, control_reported], [6, 6, 5, 4], file);
  const controlMean = (0 + 1.1 + 2 + 7) / 4;
  assert.ok(Math.abs(lee.lower - ((-3 + 0.1 + 2.5 + 4) / 4 - controlMean)) < 1e-12, file);
  assert.ok(Math.abs(lee.upper - ((0.1 + 2.5 + 4 + 1200.5) / 4 - controlMean)) < 1e-12, file);
}

export function assertRefused(file, flags, pattern) {
  assertBadInput(run(file, flags), pattern);
}

export function filesNamed(prefix, count) {
  const files = readdirSync(folder).filter((name) => name.startsWith(prefix));
  assert.equal(files.length, count);
  return files;
}

writeFileSync(
  join(folder, "clean.csv"),
  "treat,outcome\n1,2.5\n0,0\n1,\n0,\n1,-3\n0,1.1\n1,1200.5\n0,\n1,0.1\n0,2\n1,4\n0,7\n",
);

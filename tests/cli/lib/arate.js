// Runs the built command line, and makes simulated trials for it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));
export const PROGRAM = join(ROOT, "build/native/arate");

/** A new folder outside the checkout, removed when the tests end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "arate-"));
  after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** `words` is a list, or a string to split at spaces. */
export function arate(words, input = "") {
  const list = Array.isArray(words) ? words : words.split(" ").filter(Boolean);
  return spawnSync(PROGRAM, list, { input, encoding: "utf8" });
}

/** The output of a run of any program, which must have succeeded. */
export function outputOf({ status, stdout, stderr, error }) {
  assert.equal(status, 0, error?.message ?? `${stdout}\n${stderr}`);
  return stdout;
}

export function jsonOf(words, input) {
  return JSON.parse(outputOf(arate(words, input)));
}

export function assertBadInput({ status, stdout, stderr }, pattern) {
  assert.deepEqual([status, stdout], [2, ""], stderr);
  assert.match(stderr, pattern);
}

/** CSV with a continuous `outcome` and a binary `cured`. More controls than treated drop out. */
export function simulatedTrial(units, effect = 0.5) {
  let state = 12345;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const rows = Array.from({ length: units }, (_, unit) => {
    const treat = unit % 2;
    const outcome = effect * treat + uniform() + uniform();
    const missing = unit % (treat ? 26 : 12) === 2 + treat;
    return missing ? `${treat},,` : `${treat},${outcome.toFixed(4)},${outcome > 1.2 ? 1 : 0}`;
  });
  return `treat,outcome,cured\n${rows.join("\n")}\n`;
}

/** With `simulatedTrial(400)`, these ask for far more work than any test waits for. */
export const LONG_RUN = { draws: 1_000_000, interval: true, effort: 1_000_000 };

/** The flags for options named as in JSON. */
export function flagsFor(options) {
  return Object.entries(options).flatMap(([option, value]) => {
    const flag = `--${option.replaceAll("_", "-")}`;
    return value === true ? [flag] : [value].flat().flatMap((one) => [flag, String(one)]);
  });
}

/** The first block of code in this language on a page of the manual. */
export function codeInManual(page, language) {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  return text.split(`\`\`\`${language}\n`)[1].split("```")[0];
}

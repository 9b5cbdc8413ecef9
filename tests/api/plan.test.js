// Holds the package's plans to the command line's.
import assert from "node:assert/strict";
import { test } from "node:test";
import { plan } from "../../wasm/dist/index.js";
import { jsonOf } from "../cli/lib/arate.js";
import { misfits } from "./lib/misfits.js";

/** The two builds' mathematical libraries may differ in the last digit. */
const rounded = (json) =>
  JSON.parse(JSON.stringify(json), (_, value) =>
    Number.isFinite(value) ? Number(value.toPrecision(10)) : value,
  );

for (const options of [
  { effect: 1.2, reporting: [0.95, 0.9], reps: 300 },
  { units: 40, reporting: 0.95, method: "randomization" },
  { control_rate: 0.2, treated_rate: 0.7, clusters: 12, cluster_size: 4, reps: 100, seed: 3 },
  { effect: 0.1, reporting: [0.9, 0.8] },
  { effect: 0.1, units: 20_000, baseline_correlation: 0.5, alpha: 0.001 },
]) {
  const flags = Object.entries(options).map(([name, to]) => `--${name.replace("_", "-")} ${to}`);
  test(`plan gives the command line's JSON, in its type, for ${flags.join(" ")}`, async () => {
    const made = await plan(options);
    assert.deepEqual(rounded(made), rounded(jsonOf(`plan ${flags.join(" ")} --json`)));
    assert.deepEqual(misfits(made, "TrialPlan"), []);
    assert.deepEqual(misfits(made.settings, "PlanOptions"), []);
  });
}

test("progress begins with the formula's answer, and an abort ends the simulation", async () => {
  const options = { effect: 0.5, reporting: 0.9 };
  const stop = new AbortController();
  const seen = [];
  const onProgress = (now) => seen.push(now) === 2 && stop.abort("enough");
  await assert.rejects(plan({ ...options, reps: 1e6, signal: stop.signal, onProgress }), /enough/);
  const formula = await plan({ ...options, reps: 0 });
  assert.deepEqual([seen[0].fraction, seen[0].plan.text], [0, formula.text]);
  assert.ok(seen[1].fraction > 0);
});

test("a plan that cannot be made names its option", async () => {
  await assert.rejects(plan({ effect: 0.3, power: 80 }), { kind: "input", options: ["power"] });
  await assert.rejects(plan({ effect: 0.3, draws: 99 }), /no option named "draws"/);
});

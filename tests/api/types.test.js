// Holds what the package really returns to its TypeScript types.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as arate from "../../wasm/dist/index.js";
import { ROOT, simulatedTrial } from "../cli/lib/arate.js";
import { misfits } from "./lib/misfits.js";

const csv = (header, units, row) =>
  [header, ...Array.from({ length: units }, (_, unit) => row(unit))].join("\n");
const TRIAL = simulatedTrial(40);
const SCHOOLS = readFileSync(join(ROOT, "examples/simulated-schools.csv"));
const PAIRS = { outcome: "reading", cluster: "school", block: "pair" };
const LOPSIDED = csv("treat,outcome", 40, (i) => `${i % 2},${i % 2 && i > 6 ? "" : i}`);
const TINY = "treat,outcome\n1,3\n1,\n0,1\n0,\n";
const ARMS = csv("arm,outcome", 30, (i) => `${"ABC"[i % 3]},${i % 7 ? i : "mild"}`);
const LONG = csv("id,visit,treat,outcome", 59, (i) => [i >> 1, i % 2, (i >> 1) % 2, i % 11]);
const VISIT = { id: "id", time: "visit", at: 1 };
const REPORTERS = csv("id,outcome", 17, (i) => [i, i % 5]);
const ROSTER = csv("id,treat", 20, (i) => [i, i % 2]);

/** A case is its data and how to read them, then the test's options. */
const CASES = {
  "the paper's test": [TRIAL, { outcome: "outcome" }, { interval: true }],
  "the asymptotic test": [TRIAL, { outcome: "outcome" }, { method: "asymptotic" }],
  "several outcomes": [TRIAL, { outcome: ["outcome", "cured"] }, { direction: "raises" }],
  "a contradicted direction": [LOPSIDED, {}, { direction: "raises", interval: true }],
  "the design test, contradicted": [
    LOPSIDED,
    {},
    { direction: "raises", method: "design", draws: 999 },
  ],
  "one reporter in each arm": [TINY, {}, { draws: "exact", interval: true }],
  "the design test": [SCHOOLS, { ...PAIRS, baseline: "reading_before" }, { interval: true }],
  "its large-sample part": [SCHOOLS, PAIRS, { method: "asymptotic" }],
  "one side": [TRIAL, { outcome: "cured" }, { alternative: "greater", interval: true }],
  "a design that was not named": [SCHOOLS, { outcome: "reading" }, { method: "design" }],
  "pooled arms": [ARMS, { treated: ["A", "B"], control: "C", levels: { mild: 1 } }],
  "long data": [LONG, { ...VISIT, baseline_at: 0 }],
  "a roster": [REPORTERS, { id: "id", roster: ROSTER, where: "id>0" }],
};

const assertFits = (value, type) => assert.deepEqual(misfits(value, type), []);

for (const [name, [data, reading, settings]] of Object.entries(CASES)) {
  test(`the types hold for ${name}`, async () => {
    const options = { draws: 199, ...reading, ...settings };
    const [progress, reports] = [[], []];
    const result = await arate.test(data, { ...options, onProgress: (now) => progress.push(now) });
    reports.push(await arate.report(data, { ...options, onPartial: (now) => reports.push(now) }));
    assertFits(result, "Result");
    // Settings leaves the arms' type open, and Options does not.
    assertFits(result.settings, "Options");
    assert.ok(progress.length > 0);
    for (const now of progress) assertFits(now, "RunProgress");
    for (const report of reports) assertFits(report, "Report");
    assertFits(await arate.inspect(data, reading), "Inspection");
    const saved = JSON.stringify(result);
    assertFits(await arate.readSavedResult(saved), "SavedResult");
    assertFits(await arate.readSavedResult(saved, data, reading.roster), "SavedResult");
  });
}

test("the types hold for about(), and for files that cannot be tested yet", async () => {
  assertFits(await arate.about(), "About");
  for (const data of ["", "%PDF-1.4", ARMS, LONG, "treat,outcome\n1,oops\n0,-99\n"]) {
    assertFits(await arate.inspect(data, { ask: true }), "Inspection");
  }
});

test("the check finds each kind of misfit, and says where", async () => {
  const result = await arate.test(TRIAL, { outcome: "outcome", draws: 199 });
  for (const [spoil, expected] of [
    [(copy) => delete copy.counts.control, /^Result.counts.control is missing/],
    [(copy) => (copy.test.directions.raises.extra = 1), /raises.extra is not in the type/],
    [(copy) => (copy.outcomes[0].lee.lower = "1"), /outcomes\[0\].lee.lower is "1"/],
    [(copy) => (copy.test.decision = "accept"), /test.decision is "accept"/],
    [(copy) => (copy.data.notes = null), /data.notes is null/],
    [(copy) => (copy.settings.levels = { mild: "1" }), /levels.mild is "1"/],
    [(copy) => (copy.schema = 2), /schema is 2/],
  ]) {
    const copy = structuredClone(result);
    spoil(copy);
    const found = misfits(copy, "Result");
    assert.equal(found.length, 1, found.join("\n"));
    assert.match(found[0], expected);
  }
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { arate, assertBadInput, jsonOf, outputOf } from "./lib/arate.js";

const DESIGN = "simulate --n 30 --treated 15 --always 0.9 --if 0.05 --draws 200 --json";

const tallies = (study) => [
  study.reps,
  study.rejections,
  study.undecided,
  study.lee.rejections,
  study.naive.rejections,
];

test("shards add up to the whole, and threads do not matter", () => {
  const whole = jsonOf(`${DESIGN} --reps 60 --threads 3`);
  assert.equal(whole.schema, 1);
  assert.ok(whole.rejections > 0 && whole.rejections < 60);
  assert.equal(whole.rejection_rate, whole.rejections / 60);
  assert.ok(whole.seconds.median <= whole.seconds.p90 && whole.seconds.p90 <= whole.seconds.max);
  const first = tallies(jsonOf(`${DESIGN} --reps 25 --threads 1`));
  const second = tallies(jsonOf(`${DESIGN} --reps 35 --first-rep 26 --threads 2`));
  assert.deepEqual(
    first.map((count, index) => count + second[index]),
    tallies(whole),
  );
});

test("the test keeps its level where selective attrition fools the naive one", () => {
  const design = "--n 100 --always 0.7 --if 0.25 --if-shift 3 --effect 0 --draws 200";
  const study = jsonOf(`simulate ${design} --reps 100 --json`);
  assert.ok(study.rejection_rate <= 0.05);
  assert.ok(study.naive.rejection_rate > 0.5);
});

test("the text names each method", () => {
  const text = outputOf(arate("simulate --n 12 --reps 5"));
  assert.match(text, /5 simulated trials[^]*This test[^]*Lee[^]*Naive/);
});

test("an impossible design is refused", () => {
  for (const [flags, cause] of [
    ["--n 10 --treated 10", /--treated/],
    ["--always 0.9 --if 0.2", /share/],
    ["--reps 0", /--reps/],
    ["--effect big", /--effect/],
    ["--n 100 --solver glpk", /GLPK/i],
  ]) {
    assertBadInput(arate(`simulate ${flags}`), cause);
  }
});

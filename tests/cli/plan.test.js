import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import { arate, assertBadInput, jsonOf, outputOf, PROGRAM } from "./lib/arate.js";

const formula = (flags) => jsonOf(`plan --reps 0 --json ${flags}`);
const assertNear = (value, truth, within) =>
  assert.ok(Math.abs(value - truth) <= within, `${value} is not within ${within} of ${truth}`);

function fromR(...expressions) {
  const script = `cat(${expressions.join(", ")})`;
  return outputOf(spawnSync("Rscript", ["-e", script], { encoding: "utf8" }))
    .split(" ")
    .map(Number);
}

test("with no dropouts, the sizes are R's and the design effect's", () => {
  const designEffect = 1 + 19 * 0.1;
  const cases = [
    ["--effect 1", "power.t.test(delta = 1, power = 0.8)"],
    ["--effect -0.5", "power.t.test(delta = 0.5, power = 0.8)"],
    [
      "--effect 0.2 --power 0.9 --alpha 0.01",
      "power.t.test(delta = 0.2, power = 0.9, sig.level = 0.01)",
    ],
    [
      "--effect 0.3 --alternative greater",
      "power.t.test(delta = 0.3, power = 0.8, alternative = 'one.sided')",
    ],
    ["--effect 0.2 --baseline-correlation 0.6", "power.t.test(delta = 0.2, sd = 0.8, power = 0.8)"],
    [
      "--effect 0.25 --cluster-size 20 --cluster-correlation 0.1",
      `power.t.test(delta = 0.25, sd = sqrt(${designEffect} / 20), power = 0.8)`,
    ],
    ["--control-rate 0.3 --treated-rate 0.4", "power.prop.test(p1 = 0.3, p2 = 0.4, power = 0.8)"],
  ];
  const perArm = fromR(...cases.map(([, call]) => `${call}$n`));
  const sizeOf = (answer) => answer.clusters ?? answer.units;
  for (const [index, [flags]] of cases.entries()) {
    const truth = 2 * Math.ceil(perArm[index]);
    const plan = formula(flags);
    assert.equal(sizeOf(plan.usual), truth, flags);
    // The design test pays a little for being exact, and more in a small trial.
    assert.ok(
      sizeOf(plan) >= truth && sizeOf(plan) <= 1.1 * truth + 8,
      `${flags}: ${sizeOf(plan)}`,
    );
    // With a design, the large-sample part alone is the t test.
    if (/correlation|greater/.test(flags)) {
      assertNear(sizeOf(formula(`${flags} --method asymptotic`)), truth, 2);
    }
  }
  const [delta, power] = fromR(
    "power.t.test(n = 50, power = 0.8)$delta",
    "power.t.test(n = 10, delta = 1)$power",
  );
  assertNear(formula("--units 100").usual.effect, delta, 0.001);
  assertNear(formula("--units 20 --effect 1").usual.power, power, 0.002);
});

test("the confirmed size has its power in arate simulate, on other trials", () => {
  const plan = jsonOf("plan --effect 0.9 --reporting 0.95,0.85 --reps 500 --json");
  assert.ok(plan.confirmed && !("clusters" in plan));
  assert.equal(plan.power, plan.simulations.at(-1).rejections / 500);
  const trial = `--n ${plan.units} --always 0.85 --if 0.1 --effect 0.9 --method design`;
  const study = jsonOf(`simulate ${trial} --draws 399 --reps 800 --seed 7 --json`);
  assertNear(study.rejection_rate, 0.8, 0.06);
});

test("the formula's answer comes before the simulation, and Ctrl-C keeps it", async () => {
  const slow = "--effect .15 --reporting .9,.9 --alpha 0.001";
  const child = spawn(PROGRAM, `plan ${slow} --reps 1000000 --json`.split(" "));
  const [first] = await once(child.stderr, "data");
  child.kill("SIGINT");
  const plan = await json(child.stdout);
  assert.ok(String(first).includes(formula(slow).text.answer), String(first));
  assert.deepEqual([plan.units, plan.confirmed, plan.simulations], [7242, false, []]);
});

test("trials that the budget cannot cover are not simulated, and the plan says so", () => {
  const run = arate("plan --effect .1 --units 20000 --baseline-correlation .5 --alpha .001 --json");
  const plan = JSON.parse(outputOf(run));
  assert.deepEqual([plan.confirmed, plan.over_budget, plan.simulations], [false, true, []]);
  assert.match(plan.text.confirmation, /Nothing was simulated/);
  assert.match(run.stderr, /--reps 600/);
});

test("a wider gap, or less favourable reporters, cost more, until no size is enough", () => {
  const plan = formula("--effect 0.3 --reporting 0.9,0.87 --cluster-size 20");
  assert.equal(plan.units, 20 * plan.clusters);
  const sizes = plan.gaps.map(({ units }) => units);
  assert.deepEqual(
    sizes,
    sizes.toSorted((one, other) => one - other),
  );
  assert.ok(plan.usual.units < sizes[0] && plan.less_favourable.units > plan.units);

  const hopeless = "plan --effect 0.1 --reporting .9,.8 --cluster-size 20";
  const { units, clusters, simulations, usual } = jsonOf(`${hopeless} --json`);
  assert.deepEqual([units, clusters, simulations], [null, null, []]);
  assert.ok(usual.units > 0 && usual.real_power < 0.05);
  assert.match(
    outputOf(arate(hopeless)),
    /^No size is enough\nWith a gap in reporting of 10 points/,
  );
});

test("a request that cannot be planned is refused, with its flag", () => {
  for (const [flags, cause] of [
    ["", /Give the effect.*or the size/],
    ["--effect 0", /effect of 0[^]*--effect/],
    ["--effect 0.3 --reporting 90,87", /between 0.05 and 1[^]*--reporting/],
    ["--effect 0.3 --reporting 0.9,0.8,0.7", /such as 0.9,0.87/],
    ["--effect 0.3 --reporting most", /such as 0.9,0.87/],
    ["--effect 0.3 --power 80", /--power/],
    ["--effect 0.3 --control-rate 0.2", /either in standard deviations or as two rates/],
    ["--treated-rate 0.2", /--control-rate/],
    ["--effect 0.3 --cluster-correlation 0.1", /--cluster-size/],
    ["--units 50 --cluster-size 20", /whole clusters/],
    ["--units 3", /at least two/],
    ["--effect 0.3 --cluster-size 20 --method randomization", /design test/],
    ["--effect 0.3 --alternative less", /other side/],
    ["--effect 0.3 --reporting 0.8,0.9 --direction raises", /against the stated direction/],
  ]) {
    assertBadInput(arate(`plan ${flags}`), cause);
  }
});

// Many comparisons in one run, and the report that is made of them. The trials are simulated.
import assert from "node:assert/strict";
import { test } from "node:test";
import { arate, assertBadInput, jsonOf, outputOf } from "./lib/arate.js";

/** 36 clusters of 6 in three blocks. Arm B keeps people in, and nobody in C reports `late`. */
const units = Array.from({ length: 216 }, (_, id) => {
  const cluster = Math.floor(id / 6);
  const arm = ["none", "B", "C"][cluster % 3];
  const noise = (time) => Math.floor(1e4 * Math.abs(Math.sin(id * 12.9 + time))) % 23;
  const score = (time) => noise(time) + (arm === "B" ? 4 * time : 0);
  const lost = (time) => (id * 7 + time) % (arm === "B" ? 17 : 8) === 0;
  const scores = [0, 1, 2].map((time) => (time > 0 && lost(time) ? "" : score(time)));
  const why = scores[1] === "" ? ["moved", "refused", ""][id % 3] : "";
  return {
    id,
    arm,
    cluster,
    block: Math.floor(cluster / 12),
    sex: "fm"[(id >> 1) % 2],
    scores,
    why,
  };
});
const traits = ({ id, arm, cluster, block, sex }) => [id, arm, cluster, block, sex];
const WIDE = [
  "id,arm,cluster,block,sex,before,mid,end,why,late",
  ...units.map((unit) => [
    ...traits(unit),
    ...unit.scores,
    unit.why,
    unit.arm === "C" ? "" : unit.scores[2],
  ]),
].join("\n");
const LONG = [
  "id,arm,cluster,block,sex,wave,score",
  ...units.flatMap((unit) =>
    unit.scores.flatMap((score, wave) => (score === "" ? [] : [[...traits(unit), wave, score]])),
  ),
].join("\n");
const DESIGN =
  "test - --treatment arm --control none --block block --cluster cluster --draws 199 --seed 4";

function numbersOf({ counts, test, lee, naive, attrition, interval, sensitivity }) {
  return {
    counts,
    test: { ...test, holm_p_value: null },
    lee,
    naive,
    attrition,
    interval,
    sensitivity,
  };
}

test("each comparison in wide data is its own run, and Holm's adjustment covers them all", () => {
  const flags = `${DESIGN} --baseline before --interval --sensitivity --json`;
  const { outcomes } = jsonOf(`${flags} --outcome mid --outcome end --each-arm --by sex`, WIDE);
  assert.equal(outcomes.length, 8);
  for (const one of outcomes) {
    const where = one.subgroup.replaceAll(" ", "");
    const own = jsonOf(
      `${flags} --outcome ${one.outcome} --treated ${one.arm} --where ${where}`,
      WIDE,
    );
    assert.deepEqual(numbersOf(one), numbersOf(own));
  }
  const least = (field) => Math.min(...outcomes.map((one) => one.test[field]));
  assert.equal(least("holm_p_value"), 8 * least("p_value"));
});

test("so is each comparison in long data", () => {
  const flags = `${DESIGN} --outcome score --id id --time wave --baseline-at 0 --interval --json`;
  const { outcomes, settings } = jsonOf(`${flags} --each-arm --each-time`, LONG);
  assert.deepEqual(
    outcomes.map(({ time, arm }) => time + arm),
    ["1B", "1C", "2B", "2C"],
  );
  assert.ok(settings.each_arm && settings.each_time);
  for (const one of outcomes) {
    assert.deepEqual(
      numbersOf(one),
      numbersOf(jsonOf(`${flags} --treated ${one.arm} --at ${one.time}`, LONG)),
    );
  }
});

test("a comparison that cannot be made has its reason in its row, and counts for Holm", () => {
  const flags = `${DESIGN} --outcome late --each-arm`;
  const result = jsonOf(`${flags} --json`, WIDE);
  assert.deepEqual([result.outcomes.length, result.not_made[0].arm], [1, "C"]);
  assert.equal(result.test.holm_p_value, 2 * result.test.p_value);
  for (const format of ["text", "csv", "markdown", "latex", "html"]) {
    assert.match(
      outputOf(arate(`${flags} --format ${format}`, WIDE)),
      /Nobody in the treated arm/,
      format,
    );
  }
});

test("subgroups come with a warning against comparing their verdicts, and too many are refused", () => {
  for (const format of ["text", "paragraph", "latex"]) {
    const text = outputOf(
      arate(`${DESIGN} --outcome end --treated B --by sex --format ${format}`, WIDE),
    );
    assert.match(text.replace(/\s+/g, " "), /no evidence that their effects differ/);
  }
  assertBadInput(arate(`${DESIGN} --outcome mid --outcome end --each-arm --by id`, WIDE), /500/);
});

test("the flow diagram counts each arm and its reasons, and the user's text stays text", () => {
  const flags = [...`${DESIGN} --outcome mid --each-arm --reason why --format html`.split(" ")];
  const html = outputOf(
    arate([...flags, "--label", "mid=<script>x</script>"], WIDE.replaceAll("moved", "<b>moved")),
  );
  const texts = [...html.split("</svg>")[0].matchAll(/<text[^>]*>(.*)<\/text>/g)].map(
    ([, text]) => text,
  );
  assert.ok(texts.includes("Randomized to these arms: 216"));
  for (const arm of ["none", "B", "C"]) {
    const lost = units.filter((unit) => unit.arm === arm && unit.scores[1] === "");
    assert.ok(
      texts.includes(`Lost: ${lost.length}`) && texts.includes(`Analysed: ${72 - lost.length}`),
    );
    assert.ok(texts.includes(`refused: ${lost.filter(({ why }) => why === "refused").length}`));
  }
  assert.doesNotMatch(html, /<script|<b>|, against /);
  assert.match(html, /&#60;script&#62;/);
});

test("Methods and Results are each under 150 words, and state a doubt without advice", () => {
  const flags = "test - --treatment arm --control none --treated B --outcome end --baseline before";
  const paragraph = (design) =>
    outputOf(
      arate(`${flags} --draws 199 --interval --sensitivity --format paragraph ${design}`, WIDE),
    ).split("\n");
  const [, methods, , , results] = paragraph("--block block --cluster cluster");
  assert.match(results, /The finding stands unless/);
  for (const text of [methods, results]) assert.ok(text.split(" ").length < 150, text);
  const doubtful = paragraph("")[4];
  assert.match(doubtful, /in doubt: "cluster" looks like clusters/);
  assert.doesNotMatch(doubtful, /--|\b(you|Name|Use|Check)\b/);
});

test("the terminal is brief, and says how to get the interval and the rest", () => {
  const flags = `${DESIGN} --outcome end --treated B`;
  const brief = outputOf(arate(flags, WIDE));
  assert.ok(brief.split("\n").length <= 24, brief);
  assert.match(brief, /--interval[^]*--explain/);
  assert.match(outputOf(arate(`${flags} --explain`, WIDE)), /What this means/);
});

test("a named table has a cell for each number, with the digits and labels asked for", () => {
  const flags = `${DESIGN} --outcome end --treated B --label end=Final --survivors`;
  const { naive } = jsonOf(`${flags} --json`, WIDE);
  const [head, row] = outputOf(
    arate(`${flags} --format csv --table effects --digits 4`, WIDE),
  ).split("\n");
  const cell = (name) => row.split(",")[head.split(",").indexOf(name)];
  assert.deepEqual(
    [cell("Outcome"), cell("Naive difference"), cell("Naive difference standard error")],
    ["Final", naive.estimate.toFixed(4), naive.se.toFixed(4)],
  );
  assert.match(row, /always-survivors/);
});

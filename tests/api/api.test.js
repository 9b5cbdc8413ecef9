import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import * as arate from "arate";
import { flagsFor, jsonOf, LONG_RUN, outputOf, ROOT, simulatedTrial } from "../cli/lib/arate.js";

const TRIAL = simulatedTrial(40);

/** The two builds' logarithms and the like come from different libraries, so last digits may differ. */
function assertAgrees(actual, expected, path = "") {
  if (typeof expected === "number" && typeof actual === "number") {
    assert.ok(
      Math.abs(actual - expected) <= 1e-9 * Math.abs(expected),
      `${path}: ${actual}, ${expected}`,
    );
  } else if (expected && typeof expected === "object") {
    assert.deepEqual(Object.keys(actual), Object.keys(expected), path);
    for (const key in expected) assertAgrees(actual[key], expected[key], `${path}/${key}`);
  } else {
    assert.equal(actual, expected, path);
  }
}

for (const [name, units, options] of [
  ["exact p-values", 200, { outcome: "cured", solver: "exhaustive", draws: "exact" }],
  ["exhaustive draws", 60, { outcome: "cured", solver: "exhaustive", draws: 500 }],
  ["the search and its interval", 60, { solver: "search", draws: 1000, interval: true }],
  ["GLPK", 16, { solver: "glpk", draws: 100 }],
  ["the asymptotic interval", 400, { method: "asymptotic", interval: true }],
  ["the design test's sensitivity", 200, { method: "design", interval: true, sensitivity: true }],
  ["several outcomes", 40, { outcome: ["outcome", "cured"], null: 0.25, direction: "raises" }],
]) {
  test(`WebAssembly gives the command line's JSON for one seed: ${name}`, async () => {
    const [csv, seeded] = [simulatedTrial(units, 0.3), { ...options, seed: 7 }];
    const native = jsonOf(["test", "-", "--json", ...flagsFor(seeded)], csv);
    assertAgrees(await arate.test(csv, seeded), native);
  });
}

test("bytes from another realm, such as a frame's, are read", async () => {
  const bytes = [...Buffer.from(TRIAL)];
  const foreign = runInNewContext("new Uint8Array(bytes)", { bytes });
  assert.equal(foreign.buffer instanceof ArrayBuffer, false);
  const own = await arate.test(TRIAL);
  for (const data of [foreign, foreign.buffer]) assert.deepEqual(await arate.test(data), own);
});

test("a saved result is viewed without its data, and early reports say what is pending", async () => {
  const early = [];
  const whole = await arate.report(simulatedTrial(400), {
    outcome: ["outcome", "cured"],
    method: "design",
    interval: true,
    sensitivity: true,
    onEarly: ({ view }) => early.push(view),
  });
  for (const view of early) assert.equal(view.comparisons.length + view.pending, 2);
  assert.deepEqual(await arate.viewSavedResult(whole.exports.json), whole.view);
});

test("columns in memory give what their file gives, and nothing in them is guessed", async () => {
  const rows = TRIAL.trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  const site = (row) => (row >> 1) % 3;
  const columns = [
    { name: "treat", levels: ["NA", "drug"], codes: Int32Array.from(rows, ([arm]) => arm) },
    { name: "outcome", label: "Score", numbers: rows.map(([, y]) => (y ? Number(y) : null)) },
    { name: "site", levels: ["1", "2", "3"], codes: rows.map((_, row) => site(row)) },
  ];
  const file = ["treat,outcome,site", ...rows.map(([arm, y], row) => `${arm},${y},s${site(row)}`)];
  const options = { treatment: "treat", outcome: "outcome", covariate: "site", draws: 199 };
  const data = arate.fromColumns(columns);
  const typed = await arate.test(data, { ...options, treated: "drug" });
  const read = await arate.test(file.join("\n"), options);
  assert.deepEqual([typed.label, typed.data.control_label], ["Score", "NA"]);
  assert.deepEqual([typed.counts, typed.test, typed.lee], [read.counts, read.test, read.lee]);
  assert.deepEqual(typed.attrition.balance.rows.map(({ level }) => level).sort(), ["1", "2", "3"]);
  assert.equal((await arate.inspect(data, options)).rows, rows.length);

  const matches = async (list) =>
    (await arate.readSavedResult(JSON.stringify(typed), arate.fromColumns(list))).matches;
  assert.deepEqual([await matches(columns), await matches(columns.slice(0, 2))], [true, false]);
});

test("a faulty column is refused, by its name and row", async () => {
  for (const [column, message] of [
    [{ name: "y", numbers: [1, "2"] }, /Row 2 of column "y" is the string 2/],
    [{ name: "y", numbers: [Infinity] }, /Row 1 of column "y"/],
    [{ name: "y", codes: [0.5], levels: ["a"] }, /Row 1 of column "y"/],
    [{ name: "y", codes: [0] }, /"y" has codes, so it needs levels/],
    [{ name: "y", numbers: [1], texts: ["a"] }, /"y" needs just one of/],
    [{ numbers: [1] }, /Column 1 needs a string as its name/],
  ])
    assert.throws(() => arate.fromColumns([column]), { kind: "input", message });
  for (const [column, message] of [
    [{ name: "y", numbers: [1] }, /"y"/],
    [{ name: "y", texts: ["\ud800", "b"] }, /Column 2 .* not valid Unicode/],
  ]) {
    const data = arate.fromColumns([{ name: "treat", logicals: [true, false] }, column]);
    await assert.rejects(arate.test(data), { kind: "input", message });
  }
});

test("data may be text or bytes, which are left as they were", async () => {
  const expected = await arate.test(TRIAL);
  const padded = Buffer.from(`xx${TRIAL}yy`);
  const { buffer } = new TextEncoder().encode(TRIAL);
  assert.deepEqual(await arate.test(padded.subarray(2, -2)), expected);
  assert.deepEqual(await arate.test(buffer), expected);
  assert.equal(buffer.byteLength, TRIAL.length);
  assert.deepEqual((await arate.test(TRIAL, expected.settings)).test, expected.test);
});

test("bad input rejects with an ArateError that names the cause", async () => {
  const refuses = (data, options, message, more) =>
    assert.rejects(arate.test(data, options), {
      name: "ArateError",
      kind: "input",
      message,
      ...more,
    });
  await refuses("treat,y\nA,1\nB,2\n", {}, /Choose which/, { options: ["treated", "control"] });
  await refuses(TRIAL, { alpah: 0.1 }, /alpah/);
  await refuses(TRIAL, { alpha: NaN }, /alpha/);
  await refuses(TRIAL, { draws: "many" }, /draws/);
  await refuses([[1, 2]], {}, /text or its bytes/);
  await assert.rejects(arate.test(""), arate.ArateError);
  assert.match((await arate.inspect("")).problems[0].message, /empty/);
});

test("progress holds the final bracket, and the verdict comes before the interval", async () => {
  const [seen, partial] = [[], []];
  const { result, exports } = await arate.report(simulatedTrial(100), {
    interval: true,
    fileName: "my trial.csv",
    onProgress: (progress) => seen.push(progress),
    onPartial: (report) => partial.push(report.result),
  });
  const { lower, upper } = result.test.worst_p;
  for (const { fraction, brackets } of seen) {
    assert.ok(fraction >= 0 && fraction <= 1);
    assert.ok(brackets[0].lower <= upper + 1e-12 && brackets[0].upper >= lower - 1e-12);
  }
  const ends = { lower: result.interval.lower, upper: result.interval.upper };
  for (const { intervals } of seen)
    assert.ok(intervals[0].lower <= ends.lower && intervals[0].upper >= ends.upper);
  assert.deepEqual(seen.at(-1).intervals, [ends]);
  assert.deepEqual(
    [seen[0].stage, seen.at(-1).stage, seen.at(-1).fraction],
    ["test", "interval", 1],
  );
  // Whether a partial report comes at all depends on which worker is faster.
  for (const early of partial)
    assert.deepEqual([early.test, early.interval], [result.test, undefined]);
  assert.match(exports.command, /^arate test 'my trial\.csv' /);
});

test("a stated direction's verdict is whole before the other direction is done", async () => {
  // The pretest refutes the stated direction at once, while the other has a search to do.
  const rows = Array.from({ length: 2000 }, (_, unit) => {
    const treated = unit % 2;
    return `${treated},${!treated && unit % 50 === 0 ? "" : Math.sin(unit) + 0.2 * treated}`;
  });
  const partial = [];
  const { result } = await arate.report(["treat,outcome", ...rows].join("\n"), {
    direction: "lowers",
    draws: 100000,
    onPartial: (report) => partial.push(report.result),
  });
  assert.equal(partial.length, 1);
  assert.deepEqual(
    [partial[0].test.decision, partial[0].test.p_value],
    [result.test.decision, result.test.p_value],
  );
});

test("a signal stops the work, and later calls are unharmed", async () => {
  await assert.rejects(arate.test(TRIAL, { signal: AbortSignal.abort() }), { name: "AbortError" });
  const controller = new AbortController();
  const reason = new Error("enough");
  const controls = { signal: controller.signal, onProgress: () => controller.abort(reason) };
  await assert.rejects(arate.test(simulatedTrial(400), { ...LONG_RUN, ...controls }), reason);
  const onProgress = () => {
    throw reason;
  };
  await assert.rejects(arate.test(TRIAL, { onProgress }), reason);
  assert.equal((await arate.test(TRIAL)).counts.treated, 20);
});

test("many calls at once each get their own answer", async () => {
  const sizes = Array.from({ length: 24 }, (_, index) => 10 + 2 * index);
  const results = await Promise.all(
    sizes.map((size) => arate.test(simulatedTrial(size), { draws: 100 })),
  );
  assert.deepEqual(
    results.map(({ counts }) => 2 * counts.treated),
    sizes,
  );
});

test("a saved result restores its settings, and knows its data", async () => {
  const { result, exports } = await arate.report(TRIAL, { seed: 5, missing: [-99] });
  const { settings, matches } = await arate.readSavedResult(exports.json, TRIAL);
  assert.deepEqual([settings, matches], [result.settings, true]);
  assert.equal((await arate.readSavedResult(exports.json, `${TRIAL}\n`)).matches, false);
  assert.equal((await arate.readSavedResult(exports.json)).matches, null);
  await assert.rejects(arate.readSavedResult(TRIAL), { kind: "input" });

  for (let length = 0; length <= 130; length += 1) {
    const bytes = Buffer.alloc(length, 200);
    result.data.sha256 = createHash("sha256").update(bytes).digest("hex");
    assert.ok((await arate.readSavedResult(JSON.stringify(result), bytes)).matches, `${length}`);
  }
});

test("Node waits for a result, then exits by itself and in silence", () => {
  const script = `
    import { test } from "arate";
    await test("").catch(() => {});
    console.log((await test(${JSON.stringify(TRIAL)})).counts.control);`;
  const settings = { cwd: ROOT, encoding: "utf8", timeout: 300_000 };
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", script], settings);
  assert.deepEqual([outputOf(run), run.stderr], ["20\n", ""]);
});

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import {
  arate,
  assertBadInput,
  flagsFor,
  jsonOf,
  LONG_RUN,
  outputOf,
  PROGRAM,
  ROOT,
  scratchFolder,
  simulatedTrial,
} from "./lib/arate.js";

const TRIAL = simulatedTrial(40);

test("a trial small enough to work by hand", () => {
  // Leaving a unit out has a pretest p-value of at most 1/2, so this beta keeps only the table of
  // all eight. Of its 70 assignments, 2 are as extreme as the one observed.
  const command = "test - --beta 0.6 --alpha 0.7 --nobody-dropped-out";
  const csv = "treat,outcome\n1,5\n1,6\n1,7\n1,8\n0,1\n0,2\n0,3\n0,4\n";
  const result = jsonOf(`${command} --json`, csv);
  assert.equal(result.schema, 1);
  assert.deepEqual(result.counts, {
    treated: 4,
    control: 4,
    treated_reported: 4,
    control_reported: 4,
  });
  assert.deepEqual([result.test.decision, result.test.draws], ["reject", "exact"]);
  assert.ok(Math.abs(result.test.p_value - (2 / 70 + 0.6)) < 1e-9);
  assert.deepEqual([result.lee.lower, result.lee.upper], [4, 4]);
  assert.equal(result.data.sha256, createHash("sha256").update(csv).digest("hex"));
  assert.equal("interval" in result, false);
  assert.match(
    outputOf(arate(command, csv)),
    /^Treatment, compared with control, raised "outcome"[^]*p = 0\.629\. [^]*keeps people in or drives/,
  );
});

test("every decision exits with 0, and an infinite end is null", () => {
  const tiny = jsonOf("test - --json --interval", "treat,outcome\n1,5\n1,6\n0,1\n0,2\n");
  assert.equal(tiny.test.decision, "not-rejected");
  assert.deepEqual(
    [tiny.interval.lower, tiny.interval.upper, tiny.interval.empty],
    [null, null, false],
  );
  const lopsided = `treat,outcome\n${"1,1\n1,2\n0,\n".repeat(20)}0,1\n`;
  const { test, interval } = jsonOf("test - --json --interval --direction lowers", lopsided);
  assert.deepEqual(
    [test.decision, test.worst_p, test.p_value, interval.empty],
    ["contradicted", null, null, true],
  );
});

test("each flag reaches the settings", () => {
  const options = {
    outcome: ["cured", "outcome"],
    solver: "search",
    draws: 300,
    statistic: "t0",
    direction: "raises",
    alpha: 0.1,
    beta: 0.01,
    null: -0.5,
    seed: 9,
    stop_at: "decision",
    effort: 2,
    time_limit: 1000,
  };
  const result = jsonOf(["test", "-", "--json", ...flagsFor(options)], TRIAL);
  assert.deepEqual(result.settings, { ...result.settings, ...options });
  assert.deepEqual(
    result.outcomes.map(({ outcome }) => outcome),
    options.outcome,
  );
  assert.deepEqual(result.test, result.outcomes[0].test);
});

test("--version and --help, whose every flag is in the manual", () => {
  const read = (path) => readFileSync(join(ROOT, path), "utf8");
  assert.equal(outputOf(arate("--version")), `arate ${JSON.parse(read("package.json")).version}\n`);
  assert.match(outputOf(arate("--help")), /test[^]*simulate/);
  const manual = readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((page) => page.endsWith(".md"))
    .map((page) => read(`docs/${page}`))
    .join("");
  for (const command of ["test", "simulate", "plan"]) {
    for (const flag of outputOf(arate(`${command} --help`)).match(/--[a-z-]+/g)) {
      assert.match(manual, new RegExp(`\`${flag}[ \`]`));
    }
  }
});

test("bad input exits with 2, names its cause and prints no result", () => {
  for (const [words, cause] of [
    ["", /Usage/],
    ["test", /FILE/],
    ["tset a.csv", /tset/],
    ["test no-such-file.csv", /no-such-file\.csv/],
    ["test .", /directory/],
    ["test - --alhpa 0.1", /alhpa/],
    ["test - --alpha 5%", /alpha.*5%/],
    ["test - --alpha nan", /alpha/],
    ["test - --alpha 0.1 --alpha 0.2", /alpha/],
    ["test - --beta 0.05", /beta/i],
    ["test - --draws 0", /draws/],
    ["test - --method exact", /randomization, asymptotic/],
    ["test - --level mild", /TEXT=NUMBER/],
    ["test - --level mild=1 --level mild=2", /mild/],
    ["test - --format xml", /xml/],
    ["test - --outcome pain", /"pain" is not in the file[^]*--outcome/],
  ]) {
    assertBadInput(arate(words, TRIAL), cause);
  }
  assertBadInput(
    arate("test - --solver exhaustive --draws exact", simulatedTrial(400)),
    /search|auto|draws/,
  );
});

test("an export goes to standard output, and what it has no place for to standard error", () => {
  const csv = "treat,outcome\n1,5\n1,-99\n0,1\n0,\n";
  const starts = {
    paragraph: "Methods",
    csv: "Outcome,",
    markdown: "**Effects",
    latex: "\\begin",
    witness: "outcome,",
    command: "",
  };
  for (const [format, start] of Object.entries(starts)) {
    const run = arate(`test - --format ${format}`, csv);
    assert.ok(outputOf(run).startsWith(start), format);
    assert.match(run.stderr, /-99/);
  }
});

test("the exported command gives the same result through a shell, whatever the names", () => {
  const folder = scratchFolder();
  const file = "-it's $(touch made) `touch made`.csv";
  const [column, treated, control, code, level] = [
    '$HOME; "y" \\ é',
    "--json",
    "[a,b]",
    "{}",
    "-a=b*",
  ];
  const cell = (value) => `"${value.replaceAll('"', '""')}"`;
  const rows = [
    [treated, level],
    [treated, "4"],
    [treated, code],
    [control, "1"],
    [control, "2"],
    [control, "%%"],
  ];
  const lines = [["test", column, "++", "r"], ...rows.map((row) => [...row, "1", "1"])];
  writeFileSync(join(folder, file), lines.map((row) => row.map(cell).join(",")).join("\n"));
  const words = [
    "test",
    `./${file}`,
    "--treatment",
    "test",
    "--outcome",
    column,
    "--outcome",
    "++",
    "--reported",
    "",
    "--reported",
    "r",
    `--treated=${treated}`,
    "--control",
    control,
    "--missing",
    code,
    "--missing",
    "%%",
    `--level=${level}=-1e-7`,
    "--null",
    "-0.1",
    "--seed",
    "4294967295",
    "--draws",
    "1000000",
    "--header-row",
    "1",
  ];
  const settings = { cwd: folder, encoding: "utf8" };
  const first = JSON.parse(outputOf(spawnSync(PROGRAM, [...words, "--json"], settings)));
  assert.deepEqual(first.counts, {
    treated: 3,
    control: 3,
    treated_reported: 2,
    control_reported: 2,
  });

  const command = outputOf(spawnSync(PROGRAM, [...words, "--format", "command"], settings));
  const env = { PATH: dirname(PROGRAM) + delimiter + process.env.PATH };
  const again = spawnSync("sh", ["-c", `${command.trim()} --json`], { ...settings, env });
  assert.deepEqual(JSON.parse(outputOf(again)), first);
  assert.deepEqual(readdirSync(folder), [file]);
});

function assertStoppedEarly({ test, interval }, ending) {
  assert.equal(interval.ending, ending);
  assert.ok(test.worst_p.lower <= test.worst_p.upper);
  assert.equal(test.decision === "reject", test.worst_p.upper <= 0.045);
}

test("a time limit gives the bracket so far", () => {
  const flags = flagsFor({ ...LONG_RUN, time_limit: 0.001 });
  assertStoppedEarly(jsonOf(["test", "-", "--json", ...flags], simulatedTrial(400)), "time-limit");
});

test("Ctrl-C gives the bracket so far", { skip: process.platform !== "linux" }, async () => {
  const child = spawn(PROGRAM, ["test", "-", "--json", ...flagsFor(LONG_RUN)]);
  const ended = Promise.all([text(child.stdout), once(child, "close")]);
  child.stdin.end(simulatedTrial(400));
  // Linux lists the signals that a process catches; SIGINT is the second bit.
  const caught = () =>
    readFileSync(`/proc/${child.pid}/status`, "utf8").match(/SigCgt:\s*(\w+)/)[1];
  while ((BigInt(`0x${caught()}`) & 2n) === 0n) await setTimeout(10);
  child.kill("SIGINT");
  const [output, [status]] = await ended;
  assert.equal(status, 0);
  assertStoppedEarly(JSON.parse(output), "cancelled");
});

// One trial, kept in each shape, must give the tidy file's result and a command that repeats it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { test } from "node:test";
import { assertIsTheTrial, assertRefused, COLUMNS } from "../import/trial.js";
import { folder, runPython } from "../import/writers.js";
import { outputOf, PROGRAM } from "./lib/arate.js";

runPython(String.raw`
import pandas as pd
d = pd.read_csv("clean.csv")
d["who"] = [f"P{n:03}" for n in range(12)]
seen = d.dropna()
long = pd.concat([seen.assign(month=6), d.assign(month=0, outcome=range(12))])
long.to_csv("long.csv", index=False)
# As categories, the months are stored as 0 and 1, and each file numbers its ids afresh.
long.astype({"month": "category"}).to_stata("long.dta", write_index=False)
seen[["who", "outcome"]].astype({"who": "category"}).to_stata("seen.dta", write_index=False)
d[["who", "treat"]].astype({"who": "category"}).to_stata("all who.dta", write_index=False)
with pd.ExcelWriter("both.xlsx") as writer:
    seen[["who", "outcome"]].to_excel(writer, sheet_name="Seen", index=False)
    d[["treat"]].assign(no=[f"p{n}" for n in range(12)]).to_excel(writer, sheet_name="All", index=False)
arms = d.assign(treat=["a", "c", "b", "c"] * 3, age=[70, None] * 6)
pd.concat([arms, arms.assign(age=30, outcome=1)]).to_csv("arms.csv", index=False)
`);

const LONG = ["--id", "who", "--time", "month", "--at", "6"];

/** Runs a shell command beside the files. */
function shell(command) {
  const env = { PATH: `${dirname(PROGRAM)}:${process.env.PATH}` };
  return outputOf(spawnSync("sh", ["-c", command], { cwd: folder, env, encoding: "utf8" }));
}

test("long data, as text and as Stata's categories", () => {
  for (const file of ["long.csv", "long.dta"]) assertIsTheTrial(file, [...COLUMNS, ...LONG]);
  assertRefused("long.dta", ["--id", "who", "--time", "month", "--at", "1"], /No row has the time/);
});

test("a doubt about the data reaches the headline and the command, until it is answered", () => {
  assert.match(shell("arate test long.csv --draws 100"), /each "who" may be one unit/i);
  assert.match(
    shell("arate test long.csv --draws 100 --format command"),
    /^# In doubt: .* long data.*"who"/m,
  );
  assert.doesNotMatch(shell("arate test long.csv --draws 100 --one-row-each"), /may be one unit/);
  const coded = "sed s/1200.5/999/ clean.csv | arate test - --draws 100";
  assert.match(shell(coded), /may mean missing/);
  assert.doesNotMatch(shell(`${coded} --level 999=999`), /may mean missing/);
});

for (const words of [
  `long.dta ${LONG.join(" ")}`,
  "seen.dta --roster 'all who.dta' --id who",
  "both.xlsx --roster both.xlsx --roster-sheet All --id who --roster-id no",
  "arms.csv --treated a --treated b --where 'age>=65' --keep-blank age",
]) {
  test(`the tidy file's result, and again by the exported command: ${words}`, () => {
    const flags = "--seed 3 --draws 200";
    const tidy = JSON.parse(shell(`arate test clean.csv ${flags} --json`));
    const command = shell(`arate test ${words} ${flags} --format command`).trim();
    for (const line of [`arate test ${words} ${flags}`, command]) {
      const { counts, lee, test } = JSON.parse(shell(`${line} --json`));
      assert.deepEqual([counts, lee, test.worst_p], [tidy.counts, tidy.lee, tidy.test.worst_p]);
    }
  });
}

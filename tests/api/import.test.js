import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as arate from "arate";
import { folder, runPython } from "../import/writers.js";

const SEEN = "id,outcome\n1,5\n2,7\n4,2\n";
const ROSTER = "id,treat\n001,1\n002,1\n003,1\n004,0\n005,0\n";
const countsOf = ({ counts }) => Object.values(counts);

runPython(String.raw`
import pandas as pd
with pd.ExcelWriter("book.xlsx") as writer:
    pd.DataFrame({"treat": [1, 0], "outcome": [1, 2]}).to_excel(writer, sheet_name="Pilot", index=False)
    pd.DataFrame({"treat": [1, 1, 0], "outcome": [1.234, None, 2]}).to_excel(writer, sheet_name="Main", index=False)
`);
const book = readFileSync(join(folder, "book.xlsx"));

test("a roster is a second file, which a saved result names and recognises", async () => {
  const { result, exports } = await arate.report(SEEN, { roster: ROSTER, rosterName: "all.csv" });
  assert.deepEqual(countsOf(result), [3, 2, 2, 1]);
  assert.match(exports.command, / --id id --roster all\.csv /);
  await assert.rejects(arate.test(SEEN, result.settings), { options: ["roster"] });
  const again = await arate.test(SEEN, { ...result.settings, roster: Buffer.from(ROSTER) });
  assert.deepEqual(again.test, result.test);

  const matches = async (roster) =>
    (await arate.readSavedResult(JSON.stringify(result), SEEN, roster)).matches;
  assert.equal(await matches(ROSTER), true);
  assert.equal(await matches(`${ROSTER}006,0\n`), false);
  assert.equal(await matches(undefined), false);
});

test("a workbook's sheet is saved with the result", async () => {
  const result = await arate.test(book, { sheet: "main" });
  assert.deepEqual(countsOf(result), [2, 1, 1, 1]);
  const saved = await arate.readSavedResult(JSON.stringify(result), book);
  assert.deepEqual([saved.matches, saved.settings.sheet], [true, "Main"]);
});

test("a result of release 0.1.0 finds its sheet by the hash of that as CSV", async () => {
  const csv = 'sep=,\n"treat","outcome"\n1,1.2340\n1,\n0,2\n';
  const data = { sha256: createHash("sha256").update(csv).digest("hex") };
  const old = JSON.stringify({ schema: 1, version: "0.1.0", settings: {}, data });
  const saved = await arate.readSavedResult(old, book);
  assert.deepEqual([saved.matches, saved.settings.sheet], [true, "Main"]);
});

test("only a form is asked about a doubtful outcome", async () => {
  const file = "age,treat,applied\n20,0,1\n21,1,0\n22,1,1\n";
  assert.equal((await arate.inspect(file)).outcomes.length, 1);
  const { outcomes, problems } = await arate.inspect(file, { ask: true });
  assert.deepEqual([outcomes, problems[0].options], [[], ["outcome"]]);
});

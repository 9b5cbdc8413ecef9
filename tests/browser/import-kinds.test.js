// The ways to say what a file is: rows to read, a column's own codes, flags and merged columns.
import assert from "node:assert/strict";
import { test } from "node:test";
import { jsonOf } from "../cli/lib/arate.js";
import { assertCounts, button, field, outcomeBox, runToVerdict, unfold } from "../import/page.js";
import { assertAccessible } from "./lib/accessibility.js";
import { downloadFrom, openPage, upload } from "./lib/browser.js";
import { runTest } from "./lib/trial.js";

const UNITS = Array.from({ length: 16 }, (_, unit) => unit);
const csv = (...lines) => `${lines.flat().join("\n")}\n`;

test("the column that settles repeats is offered, and rows can be chosen by hand", async (t) => {
  const page = await openPage(t);
  const row = (unit, measure, visit, value, kind = "") =>
    `p${unit},${unit % 2},${measure},${visit},${value},${kind}`;
  const rows = UNITS.flatMap((unit) => [
    row(unit, "PULSE", "end", 70 + unit),
    row(unit, "SCORE", "mid", 20 + unit),
    row(unit, "SCORE", "end", 30 + unit, unit < 3 ? "EST" : ""),
  ]);
  await upload(page, "adam.csv", csv("who,treat,PARAMCD,visit,outcome,kind", rows));
  await unfold(page, "Shape of the file");
  await button(page, "Read it as long data").click();
  await field(page, "Time column").selectOption("visit");
  await field(page, "Id column").selectOption("who");
  await field(page, "Time of the outcome").selectOption("end");
  await button(page, "Read the rows with PARAMCD=SCORE").click();
  await assertCounts(page, [8, 0], [8, 0]);
  await field(page, "Read the rows whose").selectOption("kind");
  await button(page, "Add condition").click();
  await assertCounts(page, [7, 1], [6, 2]);
  await assertAccessible(page);
  await button(page, "Remove: kind =").click();
  await assertCounts(page, [8, 0], [8, 0]);
});

test("a column for each arm is offered as one outcome, and a reversed flag is mended", async (t) => {
  const page = await openPage(t);
  const rows = UNITS.map((unit) => {
    const answer = unit < 3 ? "" : unit % 7;
    return `${unit % 2},${unit % 2 ? `${answer},` : `,${answer}`},${Number(unit < 3)}`;
  });
  await upload(page, "survey.csv", csv("treat,Q_film,Q_leaflet,gone", rows));
  await button(page, "Merge “Q_film” and “Q_leaflet”").click();
  await assertCounts(page, [7, 1], [6, 2]);
  await unfold(page, "Missing values");
  await field(page, "Reported column").selectOption("gone");
  await button(page, "Read 1 in “gone” as dropped out").click();
  await assertCounts(page, [7, 1], [6, 2]);
  assert.equal(await field(page, "What 1 means").inputValue(), "dropped");

  await unfold(page, "A column for each arm");
  await button(page, "Remove: merged: Q_film or Q_leaflet").click();
  for (const column of ["Q_leaflet", "Q_film"]) {
    await field(page, "Add a column to merge").selectOption(column);
  }
  await assertAccessible(page);
  await button(page, "Merge these columns").click();
  await assertCounts(page, [7, 1], [6, 2]);
  await runToVerdict(page);
});

const SCORES = csv(
  "treat,outcome,passed,mood",
  UNITS.map((unit) =>
    [unit % 2, unit < 3 ? 0 : 50 + unit, Number(unit % 4 < 2), unit % 3 ? "low" : "high"].join(),
  ),
);

test("a missing code belongs to one column", async (t) => {
  const page = await openPage(t);
  await upload(page, "scores.csv", SCORES);
  await outcomeBox(page, "passed").check();
  await button(page, /Read .0. in .outcome. as missing/).click();
  await assertCounts(page, [7, 1], [6, 2], [8, 0], [8, 0]);
});

test("a saved result with codes for all the outcomes gives its result again", async (t) => {
  const flags = "--outcome outcome --outcome mood --missing 0 --level low=1 --level high=2";
  const saved = jsonOf(`test - ${flags} --seed 1 --json`, SCORES);
  const page = await openPage(t);
  await upload(page, "result.json", JSON.stringify(saved));
  await page.getByText("A saved result holds no data").waitFor();
  await upload(page, "scores.csv", SCORES);
  await assertCounts(page, [7, 1], [6, 2], [8, 0], [8, 0]);
  await runTest(page);
  const again = JSON.parse((await downloadFrom(button(page, "Result as JSON"))).text);
  assert.deepEqual(again.settings, { ...again.settings, ...saved.settings, interval: true });
  assert.deepEqual(again.data.steps, saved.data.steps);
});

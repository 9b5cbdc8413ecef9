// Long data, a roster, subgroups and pooled arms, on the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertCounts,
  button,
  field,
  outcomeBox,
  runToVerdict,
  transfer,
  unfold,
} from "../import/page.js";
import { assertAccessible, assertFitsWidth } from "./lib/accessibility.js";
import { openPage, upload } from "./lib/browser.js";

const PHONE = { viewport: { width: 390, height: 800 } };
const UNITS = Array.from({ length: 24 }, (_, unit) => unit);
const csv = (...lines) => `${lines.flat().join("\n")}\n`;
/** Four treated units and two controls drop out. */
const stays = (unit) => ![1, 3, 5, 7, 2, 4].includes(unit);

async function assertCannotRun(page) {
  const enabled = page.locator(":enabled:not([aria-disabled=true])");
  assert.equal(await button(page, "Run test").and(enabled).count(), 0);
}

const LONG = csv(
  "kid,stage,treat,outcome",
  UNITS.map((unit) => `k${unit},pre,${unit % 2},${unit}.5`),
  UNITS.filter(stays).map((unit) => `k${unit},post,${unit % 2},${2 * unit}.25`),
);

test("long data are noticed, and wait for an answer", async (t) => {
  const page = await openPage(t, PHONE);
  await upload(page, "long.csv", LONG);
  await page.getByText("Does each unit have several rows?").waitFor();
  await assertCannotRun(page);
  await assertAccessible(page);
  await button(page, "Yes, read it as long data").click();
  await field(page, "Time of the outcome").and(page.locator("[aria-invalid]")).selectOption("post");
  await assertCounts(page, [8, 4], [10, 2]);
  await field(page, "Time of the baseline").selectOption("pre");
  await page.getByText("a baseline from where “stage” is “pre”").waitFor();
  await assertAccessible(page);
  await assertFitsWidth(page);

  await field(page, "Time column").selectOption("");
  await button(page, "No, each row is a different unit").click();
  await assertCounts(page, [20, 0], [22, 0]);
  await field(page, "Time column").selectOption("stage");
  await field(page, "Id column").selectOption("kid");
  await field(page, "Time of the outcome").selectOption("post");
  await assertCounts(page, [8, 4], [10, 2]);
  await runToVerdict(page);
});

test("a roster, chosen or dropped in its box, brings back the dropouts", async (t) => {
  const page = await openPage(t, PHONE);
  const rows = UNITS.filter(stays).map((unit) => `${unit},${unit % 2},${unit}.5`);
  await upload(page, "seen.csv", csv("pupil,treat,outcome", rows));
  await page.getByText("Are the dropouts in this file?").waitFor();
  const roster = UNITS.map((unit) => `00${unit},${unit % 2}`);
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Choose a roster").click();
  const buffer = Buffer.from(csv("no,treat", roster.slice(1)));
  await (await chooser).setFiles({ name: "all.csv", mimeType: "text/csv", buffer });
  await field(page, "Id column").selectOption("pupil");
  await field(page, "Id column of the roster").selectOption("no");
  await page.getByText("not in the roster: “0” in row 2").waitFor();
  await assertCannotRun(page);
  await assertAccessible(page);

  const zone = page.getByRole("group", { name: "Roster" });
  await transfer(page, { name: "all.csv", text: csv("no,treat", roster) }, zone);
  await assertCounts(page, [8, 4], [10, 2]);
  await assertFitsWidth(page);
  await button(page, "Remove the roster").click();
  await assertCounts(page, [8, 0], [10, 0]);
  await unfold(page, "Shape of the file");
  await transfer(page, { name: "all.csv", text: csv("pupil,treat", roster) }, zone);
  await field(page, "Id column").selectOption("pupil");
  await assertCounts(page, [8, 4], [10, 2]);
  await runToVerdict(page);
});

test("arms are pooled and a subgroup is chosen, once its blanks are explained", async (t) => {
  const page = await openPage(t);
  const rows = ["a,1,70", "b,2,70", "c,3,70", "c,,", "a,5,30"];
  await upload(page, "arms.csv", csv("arm,outcome,age", rows));
  await field(page, "Control arm").selectOption("c");
  await field(page, "Treated arm").selectOption("a");
  await assertCounts(page, [2, 0], [1, 1]);
  await field(page, "b (1 row)").selectOption("treated");
  await assertCounts(page, [3, 0], [1, 1]);

  await unfold(page, "Subgroups");
  await field(page, "Keep the units whose").selectOption("age");
  await field(page, "Comparison").selectOption(">=");
  await field(page, "Value").fill("65");
  await field(page, "Value").press("Enter");
  await button(page, "Keep them in the subgroup").click();
  await assertCounts(page, [2, 0], [1, 1]);
  await assertAccessible(page);
  await button(page, "Remove: blank age: kept").click();
  await button(page, "Leave them out").click();
  await assertCounts(page, [2, 0], [1, 0]);
  await button(page, "Remove: age >= 65").click();
  await assertCounts(page, [3, 0], [1, 1]);
});

test("the outcome is asked for, can be searched for, and needs a reporter in each arm", async (t) => {
  const page = await openPage(t);
  const others = UNITS.map((column) => `q${column}`);
  const ones = others.map(() => 1);
  await upload(
    page,
    "wide.csv",
    csv(`treat,${others},applied,late`, `1,${ones},1,1`, `0,${ones},0,`),
  );
  await button(page, "Settle the outcomes first").waitFor();
  assert.equal(await page.locator(".outcome-list :checked, .notice.error").count(), 0);
  await assertCannotRun(page);
  await page.getByRole("searchbox").fill("PPL");
  await assertAccessible(page);
  await page.getByRole("searchbox").press("Enter");
  await assertCounts(page, [1, 0], [1, 0]);
  await button(page, "Remove outcome applied").click();
  await assertCannotRun(page);
  await page.getByRole("searchbox").fill("q2");
  await button(page, "Choose all 5").click();
  await assertCounts(page, ...Array(10).fill([1, 0]));
  await page.getByRole("searchbox").fill("");
  await outcomeBox(page, "late").check();
  await page.getByText("Nobody in the control arm has a value").first().waitFor();
  await assertCannotRun(page);
});

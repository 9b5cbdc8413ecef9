// The question of how treatment was assigned, and the design test's result.
import assert from "node:assert/strict";
import { test } from "node:test";
import { jsonOf } from "../cli/lib/arate.js";
import { outcomeBox, unfold } from "../import/page.js";
import { assertAccessible, assertFitsWidth } from "./lib/accessibility.js";
import { openPage, upload } from "./lib/browser.js";
import {
  button,
  example,
  runTest,
  savedResult,
  showSetup,
  tableRows,
  TRIAL_CSV,
} from "./lib/trial.js";

// With names that tell nothing.
const SCHOOLS = example("simulated-schools.csv").replace(/.*/, "treat,outcome,pre,q1,q2");

test("clusters in pairs are noticed, must be answered for, and give the command line's result", async (t) => {
  const page = await openPage(t, { viewport: { width: 390, height: 800 } });
  await upload(page, "schools.csv", SCHOOLS);
  await page.getByText("Column “q1” looks like clusters").waitFor();
  assert.ok(await button(page, "Run test").isDisabled());
  assert.equal(await page.locator("[name=assignment]:checked").count(), 0);
  await assertAccessible(page);

  await button(page, "Use “q1” as clusters and “q2” as blocks").click();
  await page.getByText(/Found 24 clusters of \d+ to \d+ units, in 12 pairs of clusters/).waitFor();
  await page.getByLabel("Baseline", { exact: true }).selectOption("pre");
  await assertAccessible(page);
  await assertFitsWidth(page);
  assert.match(await runTest(page), /Treatment, compared with control, raised “outcome”/);
  const saved = await savedResult(page);
  const expected = jsonOf(
    "test - --cluster q1 --block q2 --baseline pre --interval --json",
    SCHOOLS,
  );
  assert.equal(saved.test.worst_p.upper, expected.test.worst_p.upper);
  assert.ok(Math.abs(saved.interval.lower - expected.interval.lower) < 1e-9);

  await unfold(page, "The worst case");
  const methods = (await tableRows(page, "Comparison of methods")).map(([name]) => name).join();
  assert.match(methods, /Large-sample part.*Exact part.*Both parts/);
  assert.match(String(await tableRows(page, /balance|before treatment/i)), /pre/);
  await page.getByRole("img", { name: "What chance alone would give" }).waitFor();
  await assertAccessible(page);
  await assertFitsWidth(page);

  const other = await openPage(t);
  await upload(other, "result.json", JSON.stringify(saved));
  await other.getByText("A saved result holds no data").waitFor();
  await upload(other, "schools.csv", SCHOOLS);
  await other.getByText("Found 24 clusters").waitFor();
  await runTest(other);
  assert.deepEqual(await savedResult(other), saved);
});

test("an answer against the evidence runs, and the evidence travels with the result", async (t) => {
  const page = await openPage(t, { hash: "#test?interval=false&draws=500" });
  await upload(page, "schools.csv", SCHOOLS);
  await page.getByRole("radio", { name: /^One by one/ }).check();
  await runTest(page);
  assert.match(
    await page.getByRole("region", { name: "Methods and results" }).innerText(),
    /“q1” looks like clusters, but played no part/,
  );
});

test("a column that cannot be the cluster is marked, and stops the run", async (t) => {
  const page = await openPage(t);
  await upload(page, "schools.csv", SCHOOLS);
  await page.getByRole("radio", { name: /^By cluster Whole/ }).check();
  const picker = page.getByLabel("Cluster column", { exact: true });
  await picker.selectOption("q2");
  await page.getByText(/has units in both arms \(rows/).waitFor();
  assert.equal(await picker.getAttribute("aria-invalid"), "true");
  await button(page, "Settle the design first").waitFor();
  await assertAccessible(page);
});

test("a baseline stays with its outcome when another outcome is added", async (t) => {
  const page = await openPage(t);
  await upload(
    page,
    "schools.csv",
    SCHOOLS.replace(/(?<=\d)$/gm, ",1").replace(/.*/, "treat,outcome,pre,q1,q2,other"),
  );
  await page.getByRole("radio", { name: /^By cluster Whole/ }).check();
  await page.getByLabel("Baseline", { exact: true }).selectOption("pre");
  await outcomeBox(page, "other").check();
  assert.equal(await page.getByLabel("Baseline of other", { exact: true }).inputValue(), "");
  assert.equal(await page.getByLabel("Baseline of outcome", { exact: true }).inputValue(), "pre");
});

test("for a plain trial the design test is a choice, and too few clusters lead the headline", async (t) => {
  const page = await openPage(t, { hash: "#test?interval=false" });
  await upload(page, "trial.csv", TRIAL_CSV);
  await page.getByLabel("Test to run", { exact: true }).selectOption("design");
  await runTest(page);
  assert.equal((await savedResult(page)).test.solver, "design");

  const rows = Array.from({ length: 40 }, (_, unit) => [
    +(unit < 20),
    unit % 9 ? 40 - unit : "",
    Math.floor(unit / 10),
  ]);
  await upload(page, "four.csv", ["treat,outcome,v", ...rows].join("\n"));
  await button(page, "Use “v” as clusters").click();
  assert.match(await runTest(page), /^In doubt: 4 clusters cannot give a p-value below 0\.333/);
  await showSetup(page);
  await assertAccessible(page);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { outcomeBox, unfold } from "../import/page.js";
import { assertAccessible, assertFitsWidth } from "./lib/accessibility.js";
import { openPage, upload } from "./lib/browser.js";
import {
  button,
  csvOf,
  finished,
  P_SHOWN,
  runTest,
  tableRows,
  setOptions,
  spreadCsv,
  testFile,
  TRIAL_CSV,
} from "./lib/trial.js";

test("a CSV opened from disk gives the brute-force p-value, and the policy admits no network", async (t) => {
  const page = await openPage(t);
  await assertAccessible(page);
  await upload(page, "trial.csv", TRIAL_CSV);
  const verdict = await runTest(page);
  assert.match(verdict, /^\d\S* to \d\S*\s+95% confidence interval[^]*raised “outcome”/);
  assert.ok(verdict.includes(P_SHOWN), `${verdict} lacks ${P_SHOWN}`);
  await unfold(page, "What this means", "The worst case", "Assumptions");
  await page.getByText("Every randomized unit is counted").waitFor();
  await page
    .getByText(/95% confidence interval for the effect: \[\d/)
    .last()
    .waitFor();
  await page
    .getByText(/^Randomization test over all assignments.*At any sample size, if/)
    .waitFor();
  assert.deepEqual((await tableRows(page, "Attrition"))[0].slice(0, 2), ["outcome", "7"]);
  // The means are 37.7/6 and 11.9/6.
  assert.match((await tableRows(page, "Effects on always-reporters"))[0][2], /^4\.30*\s*\(/);
  await setOptions(page, {});
  await assertAccessible(page);
  for (const width of [320, 2400]) {
    await page.setViewportSize({ width, height: 800 });
    await page.waitForFunction(
      () => document.querySelector(".figure-plot svg").viewBox.baseVal.width <= innerWidth,
    );
    await assertFitsWidth(page);
  }

  const policy = await page
    .locator("meta[http-equiv=Content-Security-Policy]")
    .getAttribute("content");
  assert.match(policy, /default-src 'none'/);
  assert.match(policy, /connect-src 'none'/);
  assert.doesNotMatch(policy, /https?:|'self'|\*|'unsafe-inline'|'unsafe-eval'/);
});

test("a result is marked stale while an input differs, and a bad option loses nothing", async (t) => {
  const page = await openPage(t);
  await testFile(page);
  const stale = page.getByRole("status").getByText("Out of date");
  await setOptions(page, { "Level (alpha)": "0,1" });
  await stale.waitFor();
  await page.getByText("alpha must be a number, but it is “0,1”").waitFor();
  assert.equal(await page.getByLabel("Level (alpha)").getAttribute("aria-invalid"), "true");
  assert.ok(await button(page, "Run test").isDisabled());
  await assertAccessible(page);
  await button(page, "Reset to defaults").click();
  await stale.waitFor({ state: "detached" });
  await page.getByLabel("Treated arm").selectOption("0");
  await stale.waitFor();
});

test("a contradicted direction says what to do, and its button does it", async (t) => {
  const page = await openPage(t, { hash: "#test?direction=raises&interval=false" });
  const some = (count) => Array.from({ length: 16 }, (_, unit) => (unit < count ? unit % 2 : null));
  const verdict = await testFile(page, csvOf(some(5), some(15)));
  assert.match(verdict, /^The data speak against the assumed direction of dropout/);
  assert.doesNotMatch(verdict, /p =/);
  await assertAccessible(page);
  await button(page, "Allow either direction").click();
  await page.getByRole("status").getByText("is not rejected").waitFor();
});

test("too few draws, and a p-value within their error of the level, prompt for more", async (t) => {
  const page = await openPage(t, { hash: "#test?draws=10&interval=false" });
  assert.match(await testFile(page), /^In doubt: so few random draws can never show an effect/);
  await page.getByText("With so few draws the test can never reject").first().waitFor();
  // With 100 draws, 2.58 standard errors reach from the level down to 0.
  await setOptions(page, { "Random draws": "100" });
  await runTest(page);
  await page.getByText("other random draws could change the verdict").first().waitFor();
  await button(page, "Use 10,000 draws").click();
  await page
    .getByText("Randomization test with 10,000 random draws")
    .waitFor({ state: "attached" });
  await page.getByText("its Monte Carlo standard error").waitFor({ state: "attached" });
  assert.equal(await page.getByText("could change the verdict").count(), 0);
});

test("an undecided result offers to search longer", async (t) => {
  const page = await openPage(t, { hash: "#test?effort=1e-9&draws=2000&interval=false" });
  const csv = spreadCsv({ treated: 90, control: 30, missing: 0.1, shift: 1.3 });
  assert.match(await testFile(page, csv), /The work stopped before it could show/);
  await assertAccessible(page);
  await button(page, "Search ten times as long").click();
  await page.locator("summary", { hasText: "Effort: 1e-8" }).waitFor();
});

test("Cancel stops a long run and keeps the page usable", async (t) => {
  // Exact p-values for this trial take about a minute, so the run cannot end first.
  const page = await openPage(t, { hash: "#test?draws=exact&interval=false" });
  await upload(page, "slow.csv", spreadCsv({ treated: 13, control: 13, missing: 0.1, shift: 2 }));
  await button(page, "Run test").click();
  await page.getByText(/the worst-case p-value is 0\.\d+ to 1\.000/).waitFor();
  await assertAccessible(page);
  await button(page, "Cancel").click();
  await page.getByText(/This run reached no verdict\. If .*the worst-case p-value is/).waitFor();
  assert.ok((await testFile(page)).includes(P_SHOWN));
});

test("the paper's other procedures check a small trial, and GLPK refuses a large one", async (t) => {
  const page = await openPage(t);
  await testFile(page);
  await unfold(page, "The paper’s other procedures");
  await button(page, "Try every reporter set").click();
  await page.locator(".notice", { hasText: "exhaustive solver" }).getByText(P_SHOWN).waitFor();
  await button(page, "Run the asymptotic test").click();
  await page
    .locator(".notice", { hasText: /asymptotic/i })
    .getByText(/p [=<] /)
    .waitFor();
  assert.ok((await finished(page)).includes(P_SHOWN));
  await button(page, "Check with GLPK").click();
  await page.getByText("The two solvers agree").waitFor();
  await assertAccessible(page);

  await setOptions(page, { Solver: "glpk" });
  await runTest(page);
  await page
    .getByText("1,000 random draws (seed 1), statistic t2, glpk solver")
    .waitFor({ state: "attached" });
  await unfold(page, "Try an example");
  await button(page, /^Test scores/).click();
  const alert = page.getByRole("alert");
  assert.match(await alert.innerText(), /at most 50 units/);
  await page.waitForFunction(() => {
    const { top, bottom } = document.querySelector("[role=alert]").getBoundingClientRect();
    return top >= 0 && bottom <= innerHeight + 1;
  });
});

test("several outcomes share one table with Holm's p-values", async (t) => {
  const page = await openPage(t);
  const rows = TRIAL_CSV.trim()
    .split("\n")
    .slice(1)
    .map((row, unit) => `${row},${unit % 3}`);
  await upload(page, "two.csv", ["treat,outcome,noise", ...rows].join("\n"));
  await outcomeBox(page, "noise").check();
  await runTest(page);
  const [first, second] = await tableRows(page, "Effects on always-reporters");
  assert.deepEqual([first[0], second[0]], ["outcome", "noise"]);
  assert.ok(Math.abs(first.at(-1) - 2 * first.at(-2)) < 0.0011, String(first));
  assert.equal(second.at(-1), second.at(-2));
  const figure = page.getByRole("img", { name: "Every comparison on one scale" });
  assert.match(await figure.textContent(), /noise/);
  await page.getByLabel("Look at one comparison").selectOption("noise");
  await page.getByText(/^These data do not show whether .* “noise”/).waitFor();
  await assertAccessible(page);
});

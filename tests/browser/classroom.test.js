// The lesson and the lab, from disk with the network off.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { assertAccessible, assertFitsWidth, assertInView } from "./lib/accessibility.js";
import { openPage } from "./lib/browser.js";
import { button, exactP, tableRows } from "./lib/trial.js";

const PHONE = { width: 360, height: 740 };
const CONTROLS = [1, 8, 9, 10, 10];
function lessonP(kept) {
  const p = exactP(kept, CONTROLS, 12);
  return p.toFixed(p < 0.1 ? 4 : 3);
}

test("the lesson's steps give the brute-force numbers", async (t) => {
  const page = await openPage(t, { hash: "#learn", viewport: PHONE });
  const step = (name) => page.getByRole("region", { name });

  const units = step("Who reports?").getByRole("list", { name: "Treated units" });
  assert.match(await units.innerText(), /21\s+if/);
  await button(page, "Hide what a researcher cannot see").click();
  // 87/6 less 38/5.
  await page.getByText("6.9 points more on average").waitFor();
  assert.doesNotMatch(await units.innerText(), /if|always/);

  const everyone = lessonP([9, 11, 14, 15, 17, 21]);
  await button(page, "Shuffle once").click();
  await page.getByText(/So far [01] of 1 reached/).waitFor();
  assert.equal(
    await step("Shuffle")
      .getByRole("list", { name: "Treated units" })
      .getByRole("listitem")
      .count(),
    6,
  );
  await page.getByText("so p cannot be below 0.5").waitFor();
  await page.getByText("Show how the statistic is worked out").click();
  // The arms' sums of squares are 91.5 and 57.2, and 6.9² / (91.5 / 36 + 57.2 / 25) is 9.86.
  const working = await tableRows(page, "From a gap to a statistic");
  assert.deepEqual(
    working.map((row) => row[1]),
    ["14.50", "7.60", "6.90", "2.20", "9.86", "0.00", "9.86"],
  );
  await button(page, "Shuffle once").evaluate((one) => one.scrollIntoView({ block: "center" }));
  await button(page, "Shuffle 1,000 times").click();
  await assertInView(page.getByRole("img", { name: "The randomization distribution" }));
  await page.getByText(`All possible shuffles give p = ${everyone}`).waitFor();

  await page.getByText(`Your p-value: ${everyone}`).waitFor();
  for (const score of [15, 17, 21])
    await step("Find the worst case")
      .getByRole("button", { name: `${score} always` })
      .click();
  await page.getByText(`Your p-value: ${lessonP([9, 11, 14])}`).waitFor();
  assert.equal(await page.getByText("That is the worst case").count(), 0);
  await button(page, "Show the solver's choice").click();
  await page.getByText(`Your p-value: ${lessonP([9, 11, 21])}`).waitFor();
  await page.getByText("That is the worst case").waitFor();

  const removed = step("Rule out").getByRole("cell", { name: "Removed" });
  assert.equal(await removed.count(), 1);
  await page.getByLabel("Pretest level (beta)").selectOption("0.045");
  await removed.nth(1).waitFor();
  await page.getByLabel("Pretest level (beta)").selectOption("0");
  await page.getByLabel("The statistic also counts a lopsided split").uncheck();
  await page.getByText("The largest p-value that is kept is 1.000").waitFor();

  // 66/5 and 78/5, less 38/5; then 20/2 in each arm.
  await step("Bound the effect").getByText("13.20 − 7.60 = 5.60").waitFor();
  await button(page, "Trim the bottom score").click();
  await page.getByText("15.60 − 7.60 = 8.00").waitFor();
  await button(page, "3 defiers").click();
  await page.getByText("10.00 − 10.00 = 0.00").waitFor();
  await assertAccessible(page);
  await assertFitsWidth(page);
});

async function setTrials(page, count) {
  await page.getByText("The test and the simulation").click();
  await page.getByLabel("Trials to simulate").fill(count);
}

async function simulatedRates(page) {
  const summary = await page.getByText("This test rejected in").innerText();
  const [ours, lee, naive, ignoring] = [...summary.matchAll(/([\d.]+)%/g)].map(([, rate]) =>
    Number(rate),
  );
  return { ours, lee, naive, ignoring };
}

test("the lab reproduces Table 2 as the command line does, and shows the naive test fail", async (t) => {
  const page = await openPage(t, { hash: "#lab", viewport: PHONE });
  await button(page, "The paper's Table 2: effect 1").click();
  await button(page, "Simulate").click();
  const { ours } = await simulatedRates(page);
  assert.ok(Math.abs(ours - 92.18) < 3, `${ours}%`);
  const program = fileURLToPath(new URL("../../build/native/arate", import.meta.url));
  const study = JSON.parse(
    execFileSync(program, ["simulate", "--direction", "raises", "--draws", "1000", "--json"]),
  );
  assert.equal(ours, study.rejections / 10);
  await assertAccessible(page);
  await assertFitsWidth(page);

  await button(page, "Selective attrition").click();
  await button(page, "Simulate").click();
  const selective = await simulatedRates(page);
  assert.ok(selective.naive > 25 && selective.ours < 5, JSON.stringify(selective));
});

test("two presets show the rivals fail where this test does not", async (t) => {
  const page = await openPage(t, { hash: "#lab" });
  await setTrials(page, "400");
  for (const [preset, rival] of [
    ["A few extreme if-reporters", "lee"],
    ["Clusters ignored", "ignoring"],
  ]) {
    await button(page, preset).click();
    await button(page, "Simulate").click();
    const rates = await simulatedRates(page);
    assert.ok(rates[rival] > 8 && rates.ours < 5, JSON.stringify(rates));
  }
  await assertAccessible(page);
});

test("defiers and opposite directions fool the test until it allows for them", async (t) => {
  const page = await openPage(t, { hash: "#lab" });
  await setTrials(page, "100");
  for (const [preset, remedy, change] of [
    ["Defiers", () => page.getByLabel("Defiers allowed for").fill("6"), ["0%", "6%"]],
    [
      "Opposite directions",
      () => page.getByLabel("trims within each group").check(),
      ["no", "yes"],
    ],
  ]) {
    await page.getByRole("button", { name: preset, exact: true }).click();
    await button(page, "Simulate").click();
    assert.ok((await simulatedRates(page)).ours > 15);
    await button(page, "Keep this run to compare").click();
    await remedy();
    await button(page, "Simulate").click();
    assert.ok((await simulatedRates(page)).ours <= 5);
    const rows = await tableRows(page, "What differs between the runs");
    assert.deepEqual(
      rows.map((row) => row.slice(1)),
      [change],
    );
  }
  await page.getByText("400 units: 200 treated and 200 as controls").waitFor();
});

test("the lab stops, goes on, and names a bad scenario", async (t) => {
  const page = await openPage(t, { hash: "#lab" });
  await setTrials(page, "100,000");
  await button(page, "Simulate").click();
  await page.getByRole("figure").waitFor();
  await button(page, "Stop").click();
  const done = Number(
    (await page.getByText("This test rejected in").innerText()).match(/of (\d+) simulated/)[1],
  );
  await page.getByLabel("Trials to simulate").fill(String(done + 7));
  await button(page, "Go on").click();
  await page.getByText(`of ${done + 7} simulated trials`).waitFor();

  await page.getByLabel("If-reporters (%)").fill("50");
  await button(page, "Simulate").click();
  assert.match(
    await page.getByRole("alert").innerText(),
    /add up to at most 1, but they are 0.9 and 0.5/,
  );
  assert.equal(await page.getByLabel("If-reporters (%)").getAttribute("aria-invalid"), "true");
});

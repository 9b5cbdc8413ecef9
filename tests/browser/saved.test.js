// Saved results and links, of this release and of earlier ones.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertAccessible } from "./lib/accessibility.js";
import { downloadFrom, openPage, upload } from "./lib/browser.js";
import {
  button,
  finished,
  runTest,
  setOptions,
  tableRows,
  testFile,
  TRIAL_CSV,
} from "./lib/trial.js";

test("a saved result is read without its data, restores the settings, and says whether a file matches", async (t) => {
  const first = await openPage(t);
  const csv = TRIAL_CSV.replaceAll(",\n", ",-99\n");
  await upload(first, "trial.csv", csv);
  await button(first, /Read .-99./).click();
  await setOptions(first, { "Random draws": "500", Seed: "7", "Effect to test": "1.5" });
  const verdict = await runTest(first);
  const saved = (await downloadFrom(button(first, "Result as JSON"))).text;
  assert.equal(JSON.parse(saved).counts.treated_reported, 6);

  const page = await openPage(t);
  await upload(page, "arate-result.json", saved);
  await page.getByText("A saved result holds no data").waitFor();
  const read = await finished(page);
  for (const part of [/^\S+ to \S+/, /p = [\d.]+\d/])
    assert.equal(part.exec(read)[0], part.exec(verdict)[0]);
  const effects = (one) => tableRows(one, "Effects on always-reporters");
  assert.deepEqual(await effects(page), await effects(first));
  await page.getByRole("img", { name: "From the strongest assumption to none" }).waitFor();
  for (const section of ["#report-flow", "#report-text"])
    assert.equal(await page.locator(section).innerText(), await first.locator(section).innerText());
  await assertAccessible(page);
  await upload(page, "trial.csv", csv);
  await page.getByText("trial.csv matches the data").waitFor();
  assert.equal(await runTest(page), verdict);
  await upload(page, "trial.csv", csv.replace("4.1", "4.2"));
  await page.getByText("trial.csv does not match").waitFor();
  await assertAccessible(page);
  await upload(page, "later.json", saved.replace('"schema": 1', '"schema": 2'));
  assert.match(await page.getByRole("alert").innerText(), /later release/);
});

test("a result saved by release 0.1.0 opens", async (t) => {
  const page = await openPage(t);
  const saved = readFileSync(new URL("../core/report/saved-by-0.1.0.json", import.meta.url));
  await upload(page, "old.json", saved);
  await page.getByText("It was saved by arate 0.1.0").waitFor();
  assert.match(await finished(page), /p = 0\.\d/);
  const source = readFileSync(new URL("../core/analysis/analysed.h", import.meta.url), "utf8");
  const literals = /kSmallTrial =([^;]*);/.exec(source)[1].match(/".*"/g);
  await upload(page, "trial.csv", literals.map((literal) => JSON.parse(literal)).join(""));
  await page.getByText("trial.csv matches the data").waitFor();
  await runTest(page);
  const [old, now] = [saved, (await downloadFrom(button(page, "Result as JSON"))).text].map(
    (text) => JSON.parse(text),
  );
  assert.deepEqual(now.settings, { ...now.settings, ...old.settings, interval: true });
  assert.ok(Math.abs(now.test.p_value - old.test.p_value) < 1e-9);
});

test("a link carries the settings and nothing of the data", async (t) => {
  const page = await openPage(t, {
    prepare: () =>
      addEventListener(
        "copy",
        (event) => (window.copied = event.clipboardData.getData("text/plain")),
      ),
  });
  await upload(page, "secret.csv", TRIAL_CSV.replace("outcome", "private"));
  await setOptions(page, { "Level (alpha)": "0.1", Statistic: "t1" });
  await button(page, "Copy a link to these settings").click();
  const link = new URL(await page.evaluate(() => window.copied));
  assert.equal(link.hash, "#test?alpha=0.1&statistic=t1");

  const other = await openPage(t, { hash: link.hash });
  assert.match(await testFile(other), /90% confidence interval/);
  await other.getByText("statistic t1, exhaustive solver").waitFor({ state: "attached" });
});

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { assertAccessible } from "./lib/accessibility.js";
import { downloadFrom, openPage, upload } from "./lib/browser.js";
import {
  button,
  pText,
  runTest,
  setOptions,
  spreadCsv,
  testFile,
  TRIAL_CSV,
  unfold,
  WORST_P,
} from "./lib/trial.js";

const PLOTS = {
  "The outcomes, and the effect": /confidence interval[^]*Treated\s+8\.8\s/,
  "Intervals side by side": /Naive\s+4\.300/,
  "Who the worst case leaves out": /Treated\s+8\.8\s/,
  "What chance alone would give": new RegExp(`worst-case p-value is ${pText(WORST_P)}`),
  "The p-value by number of always-reporters":
    /allow 6 to 12 always-reporters\. The pretest keeps 7 to 12/,
};

test("each plot has a text equivalent, and downloads as SVG and PNG", async (t) => {
  const page = await openPage(t, { colorScheme: "dark" });
  await testFile(page, TRIAL_CSV.replace("outcome", "<b>score</b> & more"));
  await unfold(page, "Other methods", "Method");
  for (const [title, expected] of Object.entries(PLOTS)) {
    const figure = page.getByRole("figure", { name: title });
    await figure.getByRole("img", { name: title }).first().waitFor();
    await figure.getByText("Show as text").click();
    assert.match(await figure.innerText(), expected);

    const svg = await downloadFrom(button(figure, `Download SVG: ${title}`));
    const parsed = await page.evaluate((text) => {
      const file = new DOMParser().parseFromString(text, "image/svg+xml");
      return {
        text: file.documentElement.textContent,
        strays: file.querySelectorAll("parsererror, b, script").length,
      };
    }, svg.text);
    assert.equal(parsed.strays, 0);
    assert.ok(parsed.text.includes(title));
    assert.match(parsed.text, /The test assumes that treatment pushes dropout one way/);
    assert.doesNotMatch(svg.text, /var\(|NaN/);
    if (title === "Who the worst case leaves out")
      assert.ok(parsed.text.includes("<b>score</b> & more"));

    const png = await downloadFrom(button(figure, `Download PNG: ${title}`));
    assert.equal(png.bytes.toString("latin1", 1, 4), "PNG");
    assert.ok(png.bytes.readUInt32BE(16) > 2000 && png.bytes.length > 20_000);
  }
  await assertAccessible(page);
});

test("the outcomes plot marks as many units as the witness leaves out", async (t) => {
  const page = await openPage(t);
  await testFile(page, spreadCsv({ treated: 30, control: 30, missing: 0.1, shift: 1.5 }));
  const { test: verdict } = JSON.parse((await downloadFrom(button(page, "Result as JSON"))).text);
  await unfold(page, "Method");
  for (const direction of ["raises", "lowers"]) {
    await page.getByLabel("Plot the worst case when").selectOption(direction);
    const leftOut = verdict.directions[direction].witness.left_out_rows.length;
    assert.ok(leftOut > 0);
    const figure = page.getByRole("figure", { name: "Who the worst case leaves out" });
    await figure.getByText(`leaves out ${leftOut} of`).waitFor();
    assert.equal(await figure.locator(".figure-plot circle[fill=none]").count(), leftOut);
  }
});

test("every export agrees with the page, and the command reproduces the JSON", async (t) => {
  const page = await openPage(t);
  const name = "my trial's $(data).csv";
  await testFile(page, TRIAL_CSV, name);
  const saved = async (label) => (await downloadFrom(button(page, label))).text;
  const result = JSON.parse(await saved("Result as JSON"));
  assert.ok(Math.abs(result.test.worst_p.upper - WORST_P) < 1e-12);
  assert.equal(result.data.sha256, createHash("sha256").update(TRIAL_CSV).digest("hex"));

  const shown = pText(WORST_P + 0.005);
  assert.match(
    await saved("Table as CSV"),
    new RegExp(`\\noutcome,7,6,7,6,4\\.300,.*,${shown},Rejected`),
  );
  assert.ok((await saved("Table as Markdown")).includes(`| Rejected | ${shown} |`));
  assert.ok((await saved("Table as LaTeX")).includes(`& Rejected & ${shown} &`));
  const witness = await saved("Rows that the worst case leaves out");
  for (const row of result.test.directions.raises.witness.left_out_rows) {
    assert.ok(witness.includes(`outcome,raises,${row}\n`));
  }
  const paragraph = await page.locator(".paragraph").innerText();
  for (const part of [`p = ${shown}`, "Chang and Yu", `arate ${result.version}`])
    assert.ok(paragraph.includes(part), part);

  const folder = mkdtempSync(join(tmpdir(), "arate-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), await saved("Download the file that it reads"));
  const command = (await page.locator("pre", { hasText: "arate test" }).innerText()).trim();
  const PATH = `${fileURLToPath(new URL("../../build/native", import.meta.url))}:${process.env.PATH}`;
  const again = JSON.parse(
    execFileSync("sh", ["-c", `${command} --json`], { cwd: folder, env: { PATH } }),
  );
  assert.deepEqual(
    [again.settings, again.interval.lower, again.interval.upper],
    [result.settings, result.interval.lower, result.interval.upper],
  );
  assert.ok(Math.abs(again.test.p_value - result.test.p_value) < 1e-12);
});

test("the printed report has the result and its assumptions, and no controls", async (t) => {
  const page = await openPage(t, {
    prepare: () => (window.print = () => (document.title = "printed")),
  });
  await testFile(page);
  await button(page, "Print the report").click();
  assert.equal(await page.title(), "printed");
  await page.emulateMedia({ media: "print" });
  const printed = await page.locator("body").innerText();
  for (const part of [
    "arate report: trial.csv",
    'raised "outcome"',
    "Monotone reporting",
    "Attrition",
    "We tested",
    "arate test",
  ]) {
    assert.ok(printed.includes(part), part);
  }
  assert.equal(await page.locator("button:visible, select:visible, input:visible").count(), 0);
  assert.equal(await page.locator(".figure-plot svg:visible").count(), 6);
});

test("a saved result restores the settings and says whether the file matches", async (t) => {
  const first = await openPage(t);
  const csv = TRIAL_CSV.replaceAll(",\n", ",-99\n");
  await upload(first, "trial.csv", csv);
  await button(first, /Treat -99/).click();
  await setOptions(first, { "Random draws": "500", Seed: "7", "Effect to test": "1.5" });
  const verdict = await runTest(first);
  const saved = (await downloadFrom(button(first, "Result as JSON"))).text;
  assert.equal(JSON.parse(saved).counts.treated_reported, 6);

  const page = await openPage(t);
  await upload(page, "arate-result.json", saved);
  await page.getByText("A saved result holds no data").waitFor();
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
  const source = readFileSync(new URL("../core/analysis/analysed.h", import.meta.url), "utf8");
  const literals = /kSmallTrial =([^;]*);/.exec(source)[1].match(/".*"/g);
  await upload(page, "trial.csv", literals.map((literal) => JSON.parse(literal)).join(""));
  await page.getByText("trial.csv matches the data").waitFor();
  await runTest(page);
  const [old, now] = [saved, (await downloadFrom(button(page, "Result as JSON"))).text].map(
    (text) => JSON.parse(text),
  );
  assert.deepEqual(now.settings, { ...now.settings, ...old.settings });
  assert.ok(Math.abs(now.test.p_value - old.test.p_value) < 1e-9);
});

test("a link carries the settings and nothing of the data", async (t) => {
  const page = await openPage(t, {
    prepare: () =>
      Object.defineProperty(navigator, "clipboard", {
        value: { writeText: async (text) => void (window.copied = text) },
      }),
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

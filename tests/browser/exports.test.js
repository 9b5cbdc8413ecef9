import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { unfold } from "../import/page.js";
import { assertAccessible } from "./lib/accessibility.js";
import { downloadFrom, openPage } from "./lib/browser.js";
import { button, pText, spreadCsv, testFile, TRIAL_CSV, WORST_P } from "./lib/trial.js";

const PLOTS = {
  "The outcomes, the dropouts and the effect": /Naive difference\s+4\.30*\s[^]*Treated\s+8\.8\s/,
  "Flow diagram": /Randomized[^\n]*14[^]*Lost: 1[^\n]*Analysed: 6/,
  "From the strongest assumption to none": /Naive difference \(everyone\): [^\t]*\t4\.30*\s/,
  "If dropout goes both ways": /\n0%\t4\.30*\t/,
  "Who the worst case leaves out": /Treated\s+8\.8\s/,
  "What chance alone would give": new RegExp(`worst-case p-value is ${pText(WORST_P)}`),
  "The p-value by number of always-reporters":
    /allow 6 to 12 always-reporters\. The pretest keeps 7 to 12/,
};

/** The printed report has the result and its assumptions, and no controls. */
async function assertPrints(page, fileName) {
  await page.evaluate(() => void (window.print = () => (document.title = "printed")));
  await button(page, "Print this page").click();
  assert.equal(await page.title(), "printed");
  await page.emulateMedia({ media: "print" });
  const printed = await page.locator("body").innerText();
  for (const part of [
    `Attrition: ${fileName}`,
    "raised “outcome”",
    "Every randomized unit is counted",
    "Attrition",
    "We tested",
    "arate test",
  ]) {
    assert.ok(printed.includes(part), part);
  }
  assert.equal(await page.locator("button:visible, select:visible, input:visible").count(), 0);
  assert.equal(await page.locator(".figure-plot svg:visible").count(), 8);
}

/** The HTML that a paste by keyboard delivers. */
async function pastedHtml(page) {
  await page.evaluate(() => {
    const box = document.body.appendChild(document.createElement("textarea"));
    box.onpaste = (event) => (window.pasted = event.clipboardData.getData("text/html"));
    box.focus();
  });
  await page.keyboard.press("ControlOrMeta+v");
  return (await page.waitForFunction(() => window.pasted)).jsonValue();
}

/** By either way to the clipboard. */
async function assertTablesCopy(page) {
  await button(page, "Copy for Word: effects table").click();
  await page.getByText("Copied", { exact: true }).waitFor();
  const html = await pastedHtml(page);
  assert.match(html, new RegExp(`<table[^]*<td[^>]*>\\s*${pText(WORST_P + 0.005)}\\s*</td>`));
  assert.doesNotMatch(html, /<b>/);

  await page.evaluate(() => {
    document.execCommand = () => false;
    navigator.clipboard.write = async ([item]) =>
      void (window.copied = await item.getType("text/html"));
  });
  await button(page, "Copy for Word: attrition table").click();
  await page.waitForFunction(() => window.copied);
  assert.match(await page.evaluate(() => window.copied.text()), /^<table[^]*Treated assigned/);
}

test("each plot has a text equivalent and downloads as SVG and PNG, and tables copy as tables", async (t) => {
  const page = await openPage(t, { colorScheme: "dark" });
  await testFile(page, TRIAL_CSV.replace("outcome", "<b>score</b> & more"));
  await unfold(page, "The worst case");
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
    if (title !== "Flow diagram")
      assert.match(parsed.text, /The test assumes that treatment either keeps people in/);
    assert.doesNotMatch(svg.text, /var\(|NaN/);
    if (/^(Who|From|If) /.test(title)) assert.ok(parsed.text.includes("<b>score</b> & more"));

    const png = await downloadFrom(button(figure, `Download PNG: ${title}`));
    assert.equal(png.bytes.toString("latin1", 1, 4), "PNG");
    assert.ok(png.bytes.readUInt32BE(16) > 2000 && png.bytes.length > 20_000);
  }
  await assertAccessible(page);
  await assertTablesCopy(page);
});

test("the outcomes plot marks as many units as the witness leaves out", async (t) => {
  const page = await openPage(t, { hash: "#test?interval=false&draws=1000" });
  await testFile(page, spreadCsv({ treated: 30, control: 30, missing: 0.1, shift: 1.5 }));
  const { test: verdict } = JSON.parse((await downloadFrom(button(page, "Result as JSON"))).text);
  await unfold(page, "The worst case");
  for (const direction of ["raises", "lowers"]) {
    await page.getByLabel("Plot the worst case when").selectOption(direction);
    const leftOut = verdict.directions[direction].witness.left_out_rows.length;
    assert.ok(leftOut > 0);
    const figure = page.getByRole("figure", { name: "Who the worst case leaves out" });
    await figure.getByText(`leaves out ${leftOut} of`).waitFor();
    assert.equal(await figure.locator(".figure-plot circle[fill=none]").count(), leftOut);
  }
});

test("every export and the print agree with the page, and the command reproduces the JSON", async (t) => {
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
  for (const label of ["Tables as Markdown", "Download CSV: effects table", "Save report"])
    assert.ok((await saved(label)).includes(shown), label);
  assert.ok((await saved("Tables as LaTeX")).includes(shown.replace(".", "&.")));
  const witness = await saved("Rows that the worst case leaves out");
  for (const row of result.test.directions.raises.witness.left_out_rows) {
    assert.ok(witness.includes(`outcome,raises,${row}\n`));
  }
  const paragraph = String(await page.locator(".paragraph").allInnerTexts());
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
  await assertPrints(page, name);
});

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

const CLEAN = "treat,outcome\n1,2.5\n0,\n1,\n0,-4\n1,7\n";
const MESSY = `Sleep study
arm;pain;hours;seen
Drug;mild;7,5;1
Drug;none;-99;1
Drug;declined;6,0;0
Usual care;severe;;1
Usual care;Mild;5,5;1
Diet;none;8,0;1
`;

const preview = (page) => page.getByRole("table", { name: /^The data as read/ });

test("data can be chosen, dropped anywhere, pasted anywhere, or pasted in the box", async (t) => {
  const page = await openPage(t);
  await upload(page, "chosen.csv", CLEAN);
  await assertCounts(page, [2, 1], [1, 1]);
  await transfer(page, { name: "dropped.csv", text: `${CLEAN}0,1\n` });
  await assertCounts(page, [2, 1], [2, 1]);
  await transfer(page, { text: `${CLEAN}1,\n`.replaceAll(",", "\t") });
  await assertCounts(page, [2, 2], [1, 1]);
  await page.getByText("Paste cells from a spreadsheet").click();
  await page.getByLabel(/^Cells, with/).fill("treat\toutcome\r\n1\t3\r\n0\t\r\n");
  await button(page, "Use these cells").click();
  await assertCounts(page, [1, 0], [0, 1]);
});

test("a messy file's questions can all be answered on the page", async (t) => {
  const page = await openPage(t, { viewport: { width: 375, height: 800 } });
  await upload(page, "sleep.csv", MESSY);
  await page.getByText("Choose the outcome column").waitFor();
  await outcomeBox(page, "pain").check();
  await field(page, "Control arm").selectOption("Usual care");
  await field(page, "Treated arm").selectOption("Drug");
  await preview(page)
    .getByRole("row", { name: /^6 .*severe Not a number/ })
    .waitFor();
  await preview(page)
    .getByRole("row", { name: /^3 Drug.*treated/ })
    .waitFor();
  assert.equal(
    await button(page, "Run test").and(page.locator(":enabled:not([aria-disabled=true])")).count(),
    0,
  );
  await assertAccessible(page);
  await assertFitsWidth(page);

  for (const [level, number] of Object.entries({ none: "0", mild: "-1.05", severe: "2" })) {
    await page.getByRole("spinbutton", { name: level }).pressSequentially(number);
  }
  await button(page, "Treat as missing: declined").click();
  await assertCounts(page, [2, 1], [2, 0]);
  await preview(page)
    .getByRole("row", { name: /^7 .*Mild.*-1\.05/ })
    .waitFor();

  await outcomeBox(page, "hours").check();
  await assertCounts(page, [2, 1], [2, 0], [3, 0], [1, 1]);
  await button(page, /Read .-99. in .hours. as missing/).click();
  await assertCounts(page, [2, 1], [2, 0], [2, 1], [1, 1]);
  await page.locator("summary", { hasText: "Missing values declined, -99" }).click();
  await field(page, "Reported column for hours").selectOption("seen");
  await page.getByText("was reported, but it is missing, in rows 4 and 6").waitFor();
  await field(page, "Reported column for hours").selectOption("");
  await button(page, "Remove missing code -99 in hours").click();
  await assertCounts(page, [2, 1], [2, 0], [3, 0], [1, 1]);
  await assertAccessible(page);
  await assertFitsWidth(page);
  await outcomeBox(page, "pain").uncheck();
  await assertCounts(page, [3, 0], [1, 1]);
});

test("the page asks about an ambiguous number and a row with no treatment", async (t) => {
  const page = await openPage(t);
  await upload(page, "doubtful.tsv", "treat\toutcome\n1\t1,234\n0\t56\n\t7\n");
  await button(page, "Decimal comma (1.234,5)").click();
  await preview(page)
    .getByRole("row", { name: /^2 .*1,234.*1\.234/ })
    .waitFor();
  await button(page, "Leave out the rows with no treatment").click();
  await page.getByText("Left out for having no treatment: 1 row").waitFor();
  await field(page, "Treated arm").selectOption("0");
  await preview(page)
    .getByRole("row", { name: /^2 1.*control/ })
    .waitFor();
});

test("each guess about the format can be overridden", async (t) => {
  const page = await openPage(t);
  await upload(page, "two-tables.csv", `a,b\n1,1\n0,2\n1,3\n${CLEAN.replace("outcome", "é")}`);
  await unfold(page, "File format");
  await field(page, "Header row").fill("5");
  await assertCounts(page, [2, 1], [1, 1]);
  await field(page, "First row of data").fill("7");
  await assertCounts(page, [1, 1], [1, 1]);
  await field(page, "Encoding").selectOption("windows-1252");
  await preview(page).getByRole("columnheader", { name: "Ã©" }).waitFor();
  await field(page, "Delimiter").selectOption("tab");
  await page.getByText("only one column").waitFor();
  await field(page, "Delimiter").selectOption("");
  await assertCounts(page, [1, 1], [1, 1]);
});

test("choices outlast a failed import and a corrected file, but not another trial", async (t) => {
  const page = await openPage(t);
  await upload(page, "trial.csv", CLEAN);
  await unfold(page, "Missing values");
  await field(page, "Missing code").fill("7");
  await field(page, "Missing code").press("Enter");
  await assertCounts(page, [1, 2], [1, 1]);

  await upload(page, "survey.sav", "$FL2 and so on");
  await page
    .getByRole("alert")
    .getByText(/SPSS.*trial\.csv is still open/)
    .waitFor();
  await assertCounts(page, [1, 2], [1, 1]);
  await upload(page, "trial.csv", `${CLEAN}0,7\n`);
  await assertCounts(page, [1, 2], [1, 2]);
  await upload(page, "other.csv", CLEAN);
  await assertCounts(page, [2, 1], [1, 1]);
});

test("a crashed worker costs neither the file nor the choices", async (t) => {
  const prepare = () => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (...message) {
      if (!window.crashWorkers) return post.apply(this, message);
      this.terminate();
      setTimeout(() => this.dispatchEvent(new ErrorEvent("error", { message: "out of memory" })));
    };
  };
  const page = await openPage(t, { prepare });
  await upload(page, "trial.csv", CLEAN);
  await assertCounts(page, [2, 1], [1, 1]);
  await page.evaluate(() => (window.crashWorkers = true));
  await field(page, "Treated arm").selectOption("0");
  await page.getByRole("alert").getByText("Your file and choices are kept").waitFor();
  await page.evaluate(() => (window.crashWorkers = false));
  await button(page, "Try again").click();
  await assertCounts(page, [1, 1], [2, 1]);
});

test("markup in a file's name, header or cells stays text", async (t) => {
  const page = await openPage(t);
  const markup = (place) => `<img src=x class=injected onerror=alert('${place}')>`;
  const [name, heading, arm, level] = ["name", "heading", "arm", "level"].map(markup);
  const rows = [`${arm},${level}`, `${arm},`, "b,2", "b,3", `${arm},5`];
  await upload(page, name, [`treat,${heading}`, ...rows].join("\n"));
  await field(page, "Treated arm").selectOption(arm);
  await preview(page).getByText(level).waitFor();
  await page.getByRole("spinbutton", { name: level }).fill("1");
  await assertCounts(page, [2, 1], [2, 0]);
  await runToVerdict(page);

  const shown = await page.locator("body").textContent();
  for (const text of [name, heading, arm, level]) assert.ok(shown.includes(text), text);
  assert.equal(await page.locator(".injected").count(), 0);
});

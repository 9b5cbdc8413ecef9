// Workbooks and Stata files, written by other programs, on the page.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { outputOf } from "../cli/lib/arate.js";
import { assertCounts, field, runToVerdict } from "../import/page.js";
import { run } from "../import/trial.js";
import { folder, runPython } from "../import/writers.js";
import { assertAccessible } from "./lib/accessibility.js";
import { openPage, upload } from "./lib/browser.js";

runPython(String.raw`
import datetime, zipfile, openpyxl, pandas as pd
book = openpyxl.Workbook()
book.active.title = "Empty"
def add(title, rows):
    sheet = book.create_sheet(title)
    for row in rows: sheet.append(row)
    return sheet
trial = add("Trial", [[], ["Sleep study"], [], ["treat", "outcome", "note"],
    [True, 1.234, 'a "b", c\nd'], [False, None], [True, "#N/A"], [False, 0.1 + 0.2], [True, 0.07]])
trial["B9"].number_format = "0%"
add("Faults", [["treat", "outcome"], [1, 2], [0, "#DIV/0!"], [1, "=B2*2"],
    [0, datetime.date(2024, 3, 1)], [1, None]])
add("Mixed marks", [["treat", "outcome"], [1, 1.234], [0, "2,5"], [0, "3,5"]])
add("Large", [["treat", "outcome"]] + [[n % 2, n if n % 5 else None] for n in range(20000)])
book.save("book.xlsx")
zipfile.ZipFile("archive.zip", "w").writestr("trial.csv", "treat,outcome")
pd.DataFrame({"arm": pd.Categorical(["Treated", "Control", "Treated"]), "y": [1.5, 2, None]}
    ).to_stata("trial.dta", version=118, variable_labels={"y": "Hours of sleep"})
`);

const bytesOf = (name) => readFileSync(join(folder, name));
const previewRow = (page, name) =>
  page.getByRole("table", { name: /^The data as read/ }).getByRole("row", { name });

test("a workbook opens on its first sheet with data, and keeps its row numbers", async (t) => {
  const page = await openPage(t);
  await upload(page, "book.xlsx", bytesOf("book.xlsx"));
  await assertCounts(page, [2, 1], [1, 1]);
  await previewRow(page, /^5 TRUE read as treated 1\.234 /).waitFor();
  await previewRow(page, /^8 FALSE read as control 0\.3$/).waitFor();
  await previewRow(page, /^9 TRUE read as treated 0\.07$/).waitFor();
  await assertAccessible(page);
  await field(page, "Sheet").selectOption("Large");
  await assertCounts(page, [8000, 2000], [8000, 2000]);
});

test("a saved result finds its sheet", async (t) => {
  const saved = outputOf(run("book.xlsx", ["--sheet", "Large"]));
  const page = await openPage(t);
  await upload(page, "result.json", saved);
  await page.getByText("Open the file that it was made from").waitFor();
  await upload(page, "book.xlsx", bytesOf("book.xlsx"));
  await assertCounts(page, [8000, 2000], [8000, 2000]);
  await page.getByText("book.xlsx matches the data").waitFor();
});

test("errors, uncalculated formulas and dates in a sheet do not pass for missing", async (t) => {
  const page = await openPage(t);
  await upload(page, "book.xlsx", bytesOf("book.xlsx"));
  await field(page, "Sheet").selectOption("Faults");
  await previewRow(page, /^3 .*#DIV\/0! Not a number/).waitFor();
  await previewRow(page, /^4 .*#NOT CALCULATED Not a number/).waitFor();
  await previewRow(page, /^5 .*2024-03-01 Not a number/).waitFor();
  await field(page, "Sheet").selectOption("Mixed marks");
  await previewRow(page, /^2 .*Not the column's decimal mark/).waitFor();
});

test("a damaged workbook and another archive are refused with their cause", async (t) => {
  const page = await openPage(t);
  await upload(page, "cut.xlsx", bytesOf("book.xlsx").subarray(0, 3000));
  await page.getByRole("alert").getByText("damaged").waitFor();
  await upload(page, "archive.zip", bytesOf("archive.zip"));
  await page.getByRole("alert").getByText("not an Excel workbook").waitFor();
});

test("a Stata file shows its labels and can be tested", async (t) => {
  const page = await openPage(t);
  await upload(page, "trial.dta", bytesOf("trial.dta"));
  await assertCounts(page, [1, 1], [1, 0]);
  await page.getByRole("checkbox", { name: "y Hours of sleep 33% missing" }).check();
  await previewRow(page, /^1 1 \(Treated\) read as treated 1\.5/).waitFor();
  await runToVerdict(page);
});

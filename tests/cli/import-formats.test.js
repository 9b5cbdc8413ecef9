// SPSS, old Stata and Excel files as other programs write them, and the files that must be converted.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  assertIsTheTrial,
  assertRefused,
  COLUMNS,
  filesNamed,
  resultOf,
  run,
} from "../import/trial.js";
import { folder, runPython, runR } from "../import/writers.js";

runR(String.raw`
library(haven)
d <- read.csv("clean.csv")
for (version in c(6, 7)) {
  write <- function(data, name) foreign::write.dta(data, sprintf("foreign-%d-%s.dta", version, name), version = version)
  write(transform(d, note = "text", flag = c(TRUE, NA), count = c(1L, NA)), "numbers")
  write(transform(d, treat = factor(treat, 1:0, c("Treated", "Control"))), "factor")
}
foreign::write.dta(data.frame(treat = c(1, 1, 0, 0), outcome = c(101L, NA, 7L, NA), flag = c(TRUE, NA)), "integers.dta")
write_dta(data.frame(treat = 0:1, day = as.Date("2020-02-29"), moment = as.POSIXct("1959-12-31 13:14:15", "UTC")), "dates.dta")
write_sav(read_dta("dates.dta"), "dates.sav")

coded <- replace(d$outcome, is.na(d$outcome), c(-99, 9998, 9999))
s <- data.frame(essay = strrep("é", 400), a_name_of_many_letters = "x")[rep(1, 12), ]
s$treat <- labelled_spss(2 - d$treat, c(Treated = 1, Control = 2), label = "Assigned arm")
s$outcome <- labelled_spss(coded, c(Refused = -99), na_values = -99, na_range = c(9000, Inf))
s$blanks <- d$outcome
s$short <- labelled_spss(ifelse(d$treat == 1, "a", "b"), c(Treated = "a", Control = "b"))
s$long <- labelled_spss(ifelse(d$treat == 1, "the first group", "the other group"),
  c(Treated = "the first group", Control = "the other group"))
s$typed <- labelled_spss(ifelse(is.na(d$outcome), c("none", "lost"), sprintf("%.7f", d$outcome)), na_values = c("none", "lost"))
for (compress in c("none", "byte", "zsav")) write_sav(s, sprintf("haven-%s.sav", compress), compress = compress)
write_sav(data.frame(treat = 0:1, outcome = (1:600000) / 8), "blocks.zsav", compress = "zsav")
write_sav(data.frame(arm = labelled(rep(c("A", "P"), 4), c(Active = "A", Placebo = "P", Both = "AP")), y = 1:8), "wide-label.sav")
write_sav(data.frame(treat = 0:1, outcome = 1:8, n = 25), "unweighted.sav")

# Two files that SPSS itself wrote come with foreign.
for (name in c("electric", "testdata")) {
  file.copy(system.file("files", paste0(name, ".sav"), package = "foreign"), ".")
  write.csv(zap_labels(read_sav(paste0(name, ".sav"))), paste0(name, ".csv"))
}

for (version in 2:3) for (compress in list(FALSE, "gzip", "bzip2", "xz")) {
  save(d, file = sprintf("own-%d-%s.RData", version, compress), version = version, compress = compress)
  saveRDS(d, sprintf("own-%d-%s.rds", version, compress), version = version, compress = compress)
}
write_sas(d, "trial.sas7bdat")
write_xpt(d, "trial.xpt")
`);

runPython(String.raw`
import openpyxl, pandas as pd, zipfile
d = pd.read_csv("clean.csv")
d.to_excel("book-pandas.xlsx")
with pd.ExcelWriter("book-hidden.xlsx") as writer:
    d.assign(outcome=1).to_excel(writer, sheet_name="Old")
    d.to_excel(writer, sheet_name="R&D", index=False, startrow=2, startcol=1)
    writer.book["Old"].sheet_state = "hidden"
    writer.book.active = 1
    writer.book.create_chartsheet("Chart", 0).add_chart(openpyxl.chart.BarChart())
    writer.book["R&D"]["XFD3"] = "stray"
with pd.ExcelWriter("book-notes.xlsx") as writer:
    pd.DataFrame({"Read me": ["Simulated data", "See the next sheet"]}).to_excel(writer, sheet_name="Notes", index=False)
    d.to_excel(writer, sheet_name="Data", index=False)

with zipfile.ZipFile("many-texts.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
    book.writestr("xl/workbook.xml", "<workbook/>")
    book.writestr("xl/_rels/workbook.xml.rels", '<R Type="/sharedStrings" Target="texts"/>')
    book.writestr("xl/texts", "<si/>" * 10_000_001)

# The header's fourth number says which variable weights the cases.
sav = bytearray(open("unweighted.sav", "rb").read())
sav[76] = 3
open("weighted.sav", "wb").write(sav)
`);

test("Stata files of formats 108 and 110, saved by foreign", () => {
  for (const file of filesNamed("foreign-", 4)) assertIsTheTrial(file);
  for (const outcome of ["outcome", "flag"]) {
    const { counts } = resultOf("integers.dta", ["--outcome", outcome]);
    assert.deepEqual([counts.treated_reported, counts.control_reported], [1, 1]);
  }
});

test("SPSS files saved by haven, with value labels and user-missing values", () => {
  for (const file of filesNamed("haven-", 3)) {
    assertIsTheTrial(file);
    assertIsTheTrial(file, ["--treatment", "short", "--outcome", "blanks"]);
    assertIsTheTrial(file, ["--treatment", "long", "--outcome", "typed"]);
    assertRefused(file, ["--outcome", "?"], /"essay", "a_name_of_many_letters", "treat",/);
  }
  const { counts, lee } = resultOf("blocks.zsav");
  assert.deepEqual([counts.treated_reported, counts.control_reported], [300000, 300000]);
  assert.ok(Math.abs(lee.lower - 1 / 8) < 1e-6);
});

test("files saved by SPSS read as haven reads them", () => {
  for (const [name, treatment, treated, control, outcomes] of [
    ["electric", "FIRSTCHD", 2, 1, ["DBP58", "EDUYR", "HT58", "DAYOFWK"]],
    ["testdata", "factor_n_long_value_label", 1, 2, ["numeric", "numeric_long_label"]],
  ]) {
    for (const outcome of outcomes) {
      const flags = `--treatment ${treatment} --treated ${treated} --control ${control} --outcome ${outcome}`;
      const [ours, theirs] = ["sav", "csv"].map((kind) =>
        resultOf(`${name}.${kind}`, flags.split(" ")),
      );
      assert.deepEqual([ours.counts, ours.lee], [theirs.counts, theirs.lee]);
    }
  }
});

test("a label of haven's for a value that is too wide names no arm", () => {
  const flags = ["--treatment", "arm", "--outcome", "y", "--control", "P"];
  const result = JSON.stringify(resultOf("wide-label.sav", flags));
  assert.match(result, /Active/);
  assert.doesNotMatch(result, /Both/);
});

test("an SPSS file's weight is in doubt until it is named", () => {
  const doubted = (/** @type {string[]} */ flags) =>
    JSON.stringify(resultOf("weighted.sav", flags)).includes("8 cases count as 200");
  assert.ok(doubted(COLUMNS));
  assert.ok(!doubted([...COLUMNS, "--weight", "n"]));
});

test("dates in Stata and SPSS files are not numbers", () => {
  for (const file of ["dates.dta", "dates.sav"]) {
    assertRefused(file, ["--outcome", "day"], /not a number.*"2020-02-29"/);
    assertRefused(file, ["--outcome", "moment"], /not a number.*"1959-12-31T13:14:15/);
  }
});

test("workbooks are read, past notes, hidden sheets, charts and stray cells", () => {
  for (const file of filesNamed("book-", 3)) assertIsTheTrial(file);
  assert.equal(resultOf("book-hidden.xlsx").settings.sheet, "R&D");
  assert.equal(
    resultOf("book-hidden.xlsx", [...COLUMNS, "--sheet", "old"]).counts.control_reported,
    6,
  );
});

test("a workbook with too many texts is refused", () => {
  assertRefused("many-texts.xlsx", COLUMNS, /limit of 10 million different texts/);
});

test("R's and SAS's files get a line that converts them", () => {
  const lines = filesNamed("own-", 16).map((file) => [
    file,
    file.endsWith(".rds") ? /write\.csv\(readRDS.*?csv"\)/ : /write\.csv\(get.*?csv"\)/,
  ]);
  lines.push(["trial.sas7bdat", /write\.csv.*csv"\)/], ["trial.xpt", /write\.csv.*csv"\)/]);
  const commands = lines.map(([file, line]) => {
    const [command] = run(file, COLUMNS).stderr.match(line);
    return command.replace("FILE", file).replace("trial.csv", `converted-${file}`);
  });
  runR(commands.join("\n"));
  const converted = filesNamed("converted-", 18);
  assert.equal(new Set(converted.map((file) => readFileSync(join(folder, file), "utf8"))).size, 1);
  assertIsTheTrial(converted[0]);
});

// One trial, saved by pandas and by R in many ways, must always give the clean file's result.
import assert from "node:assert/strict";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertIsTheTrial, assertRefused, COLUMNS, filesNamed, resultOf } from "../import/trial.js";
import { folder, runPython, runR } from "../import/writers.js";

runPython(String.raw`
import csv, pandas as pd
d = pd.read_csv("clean.csv")
d["note"] = ['Größe, "tall"; a|b', "two\nlines", None] * 4
for n, options in enumerate([
    {}, {"index": False, "na_rep": "NaN"}, {"sep": ";", "decimal": ",", "encoding": "cp1252"},
    {"sep": "\t", "encoding": "utf-16"}, {"sep": "|", "encoding": "utf-16-be"},
    {"encoding": "utf-8-sig", "quoting": csv.QUOTE_ALL}, {"decimal": ","},
    {"float_format": "%.6e", "na_rep": "."}, {"float_format": "{:,.2f}".format, "na_rep": "#N/A"},
]):
    d.to_csv(f"pandas-text-{n}.csv", **options)
d.astype({"treat": bool}).to_csv("pandas-text-bool.csv")
d.astype({"treat": float}).to_csv("pandas-text-float.csv")

d["note"] = d.note.fillna("")
words = d.treat.map({0: "control", 1: "treatment"})
for version in (114, 117, 118, 119):
    for order in ("little", "big"):
        save = lambda data, name, **more: data.to_stata(
            f"pandas-stata-{version}-{order}-{name}.dta", version=version, byteorder=order, **more)
        save(d.astype({"treat": "int8", "outcome": "float32"}), "float")
        save(d.assign(treat=pd.Categorical(words, ["treatment", "control"])), "labelled")
        long_texts = {"convert_strl": ["treat", "note"]} if version > 114 and order == "little" else {}
        save(d.assign(treat=words), "text", **long_texts)
d.assign(treat=pd.Categorical(d.treat.map({0: "Placebo", 1: "Drug"}))).to_stata("contrary.dta")
d.assign(treat=pd.Categorical(d.treat.map({0: "Waitlist", 1: "Drug"}))).to_stata("alphabetical.dta")
d.assign(treat=pd.Categorical(d.treat.map({0: "Control", 1: "Drug"}))).to_stata("borne-out.dta")
`);

runR(String.raw`
library(haven)
d <- read.csv("clean.csv")
d$note <- rep(c('Größe, "tall"; a|b', "two\nlines", NA), 4)
write.csv(d, "r-text-csv.csv")
write.csv(d, "r-text-blank.csv", na = "", row.names = FALSE)
write.csv2(d, "r-text-csv2.csv", fileEncoding = "latin1")
write.table(d, "r-text-table.txt")
write.table(d, "r-text-tab.txt", sep = "\t")
writeLines(capture.output(print(d[1:2])), "r-text-printed.txt")

d$outcome[is.na(d$outcome)] <- tagged_na("a", "z", "m")
d$treat <- labelled(d$treat + 1, c(Control = 1, Treated = 2), label = "Assigned arm")
for (version in c(8, 10, 12, 13, 14, 15)) {
  write_dta(d, sprintf("haven-stata-%d.dta", version), version = version, label = "A trial")
}
d$group <- ifelse(d$treat == 2, strrep("T", 3000), strrep("C", 3000))
write_dta(d, "long-text.dta")
d$treat <- factor(as.numeric(d$treat) - 1)
d$outcome <- labelled(ifelse(is.na(d$outcome), 55, d$outcome), NULL)
d$answer <- labelled(rep(c(1, 2, 6), 4), c(Disagree = 1, Agree = 2, Refused = 6))
write_dta(d, "factor.dta")
`);

test("text saved by pandas and by R", () => {
  for (const file of ["clean.csv", ...filesNamed("pandas-text", 11), ...filesNamed("r-text", 6)]) {
    assertIsTheTrial(file);
    assertIsTheTrial(file, []);
  }
});

test("Stata files saved by pandas, in each format and byte order", () => {
  for (const file of filesNamed("pandas-stata", 24)) assertIsTheTrial(file);
});

test("Stata files saved by haven, with value labels and extended missing values", () => {
  for (const file of filesNamed("haven-stata", 6)) assertIsTheTrial(file);
  const cut = `${"T".repeat(320)}…`;
  assertIsTheTrial("long-text.dta", ["--treatment", "group", "--treated", cut]);
});

test("labels that contradict their codes are asked about", () => {
  assertRefused("contrary.dta", COLUMNS, /0 = "Drug".*1 = "Placebo"[^]*--treated/);
  assertIsTheTrial("contrary.dta", [...COLUMNS, "--treated", "drug"]);
});

test("codes of 0 and 1 count only if a label bears them out", () => {
  assertRefused("alphabetical.dta", COLUMNS, /0 = "Drug".*1 = "Waitlist"[^]*--treated/);
  assertIsTheTrial("alphabetical.dta", [...COLUMNS, "--treated", "drug"]);
  assertIsTheTrial("borne-out.dta");
});

test("an R factor of 0 and 1 goes by its labels, not the 1 and 2 behind them", () => {
  const flags = [...COLUMNS, "--missing", "55"];
  assertIsTheTrial("factor.dta", flags);
  assertIsTheTrial("factor.dta", [...flags, "--treated", "1", "--control", "0"]);
  const doubtful = resultOf("factor.dta", [...flags, "--treated", "1"]);
  assert.match(JSON.stringify(doubtful), /by its stored value/);
});

test("a label such as Refused draws a warning, and can be named as missing", () => {
  const flags = ["--treatment", "treat", "--outcome", "answer"];
  assert.match(JSON.stringify(resultOf("factor.dta", flags)), /name it as a missing code/);
  const { counts } = resultOf("factor.dta", [...flags, "--missing", "refused"]);
  assert.deepEqual([counts.treated_reported, counts.control_reported], [4, 4]);
});

test("each guess and each question has a flag", () => {
  const cells = ["2,5", "none", "-99", "5", "-3", "1,1", "1.200,5", "?", "0,1", "2", "4", "7"];
  const rows = cells.map((cell, at) => `${"AB"[at % 2]}|${cell}|${[2, 3, 7].includes(at) ? 0 : 1}`);
  const text = ["a|b|c", "arm|é|r", "-|kg|-", ...rows, "C|1|1"].join("\n");
  writeFileSync(join(folder, "flags.txt"), text, "latin1");
  const flags = `--treatment arm --outcome é --reported r --treated a --control b --missing -99
    --level none=0 --decimal comma --delimiter pipe --encoding windows-1252 --header-row 2
    --first-data-row 4`;
  assertIsTheTrial("flags.txt", flags.split(/\s+/));
});

test("a file past the limit is refused", () => {
  writeFileSync(join(folder, "huge.csv"), "treat,outcome\n");
  truncateSync(join(folder, "huge.csv"), 300_000_001);
  assertRefused("huge.csv", COLUMNS, /limit of 300 MB/);
});

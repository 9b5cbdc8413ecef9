// Sets the design test's processor time beside that of a plain permutation test of the same
// simulated data by R's coin. Ours includes starting the program and reading the file.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { trialOf } from "./simulated.js";

const folder = mkdtempSync(join(tmpdir(), "arate-"));
const file = join(folder, "trial.csv");
const columns = trialOf({ units: 10_000, blocks: 50, size: 1 })
  .split("\n")
  .map((row) => row.split(","));
writeFileSync(file, columns.map((row) => [row[0], row[1], row[9]]).join("\n"));
const script = `
  suppressMessages(library(coin))
  file <- commandArgs(TRUE)[1]
  d <- na.omit(read.csv(file))
  used <- function(run) median(replicate(7, sum(system.time(run())[-3])))
  theirs <- used(function() oneway_test(y1 ~ factor(arm) | factor(block), d, distribution = approximate(10000)))
  ours <- used(function() system2("build/native/arate", c("test", shQuote(file), "--treatment arm --outcome y1 --block block"), stdout = FALSE))
  cat(sprintf("| arate | coin | ratio |\\n|--:|--:|--:|\\n| %.2f s | %.2f s | %.2f |\\n", ours, theirs, ours / theirs))`;
try {
  execFileSync("Rscript", ["-e", script, file], { stdio: "inherit" });
} finally {
  rmSync(folder, { recursive: true });
}

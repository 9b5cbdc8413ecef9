import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { arate, assertBadInput, jsonOf, outputOf, ROOT, scratchFolder } from "./lib/arate.js";

const SCHOOLS = readFileSync(join(ROOT, "examples/simulated-schools.csv"), "utf8");
const AS_RANDOMIZED =
  "--treatment arm --outcome reading --cluster school --block pair --baseline reading_before";

const ESTIMATR = `
  library(estimatr)
  set.seed(1)
  run <- function(name, block, cluster, treat, ...) {
    outcome <- rexp(max(cluster))[cluster] + block / 4 + treat * rnorm(length(treat), 1) + rnorm(length(treat))
    data <- data.frame(treat, outcome, block, cluster)
    write.csv(data, paste0(name, ".csv"), row.names = FALSE)
    fit <- difference_in_means(outcome ~ treat, data = data, ...)
    cat(name, format(c(fit$coefficients, fit$std.error), digits = 15), "\\n")
  }
  run("plain", 1, 1:30, rep(0:1, c(19, 11)))
  run("blocks", rep(1:3, c(8, 13, 30)), 1:51, rep(rep(0:1, 3), c(4, 4, 10, 3, 9, 21)), blocks = block)
  run("pairs", rep(1:20, each = 2), 1:40, rep(0:1, 20), blocks = block)
  equal <- rep(1:12, each = 5)
  run("equal-clusters", 1, equal, as.numeric(equal > 7), clusters = cluster)
  unequal <- rep(1:40, sample(5:25, 40, TRUE))
  run("unequal-clusters", 1, unequal, unequal %% 2, clusters = cluster)`;

test("with nobody missing, the estimate and its error are those of R's estimatr", () => {
  const cwd = scratchFolder();
  const lines = outputOf(spawnSync("Rscript", ["-"], { cwd, input: ESTIMATR, encoding: "utf8" }));
  const fits = lines
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/));
  assert.equal(fits.length, 5);
  for (const [name, estimate, error] of fits) {
    const design = name.endsWith("clusters") ? ["--cluster", "cluster"] : ["--block", "block"];
    const { lee, naive } = jsonOf([
      "test",
      join(cwd, `${name}.csv`),
      "--json",
      "--draws",
      "1",
      ...design,
    ]);
    for (const found of [lee.lower, lee.upper, naive.estimate]) {
      assert.ok(Math.abs(found - estimate) < 1e-9, `${name}: ${found}, not ${estimate}`);
    }
    // For unequal clusters estimatr corrects a little less for each one's size.
    const most = name === "unequal-clusters" ? 1.03 : 1 + 1e-9;
    for (const found of [lee.se_lower, lee.se_upper, naive.se]) {
      assert.ok(
        found / error > 1 - 1e-9 && found / error < most,
        `${name}: ${found}, not ${error}`,
      );
    }
  }
});

test("a design is kept in the JSON and in the command, which gives the same result", () => {
  const words = `test - ${AS_RANDOMIZED} --alternative greater --interval`;
  const result = jsonOf(`${words} --json`, SCHOOLS);
  const { design, test: verdict, lee, interval, settings } = result;
  assert.deepEqual([design.blocks, design.clusters, design.assignments], [12, 24, 2 ** 12]);
  assert.deepEqual([verdict.solver, verdict.draws, settings.method], ["design", "exact", "design"]);
  assert.equal(verdict.p_value, Math.max(verdict.worst_p.upper, lee.p_value));
  // The example was simulated with an effect of 5.
  assert.ok(interval.lower > 0 && interval.lower < 5 && interval.upper === null);
  const command = outputOf(arate(`${words} --format command`, SCHOOLS));
  assert.deepEqual(jsonOf(`${command.trim().replace("arate ", "")} --json`, SCHOOLS), result);
});

test("the asymptotic method gives the large-sample part alone", () => {
  const both = jsonOf(`test - ${AS_RANDOMIZED} --json`, SCHOOLS);
  const alone = jsonOf(`test - ${AS_RANDOMIZED} --method asymptotic --interval --json`, SCHOOLS);
  assert.deepEqual(alone.lee, both.lee);
  assert.deepEqual(
    [alone.test.p_value, alone.test.draws, alone.interval.lower, alone.interval.upper],
    [both.lee.p_value, null, both.lee.ci_lower, both.lee.ci_upper],
  );
});

test("a design that was not named still runs, with the doubt first", () => {
  const words = "test - --outcome reading --draws 199 --stop-at decision";
  assert.match(
    outputOf(arate(words, SCHOOLS)),
    /^In doubt: "school" looks like clusters[^]*--cluster school/,
  );
  assert.match(outputOf(arate(`${words} --format command`, SCHOOLS)), /^# In doubt: .*"school"/);
  assert.match(outputOf(arate(`${words} --assignment individual`, SCHOOLS)), /^Treatment/);
});

test("what the design test cannot do is refused, naming the flag", () => {
  assertBadInput(
    arate(`test - ${AS_RANDOMIZED} --solver glpk`, SCHOOLS),
    /paper's test[^]*--solver/,
  );
  assertBadInput(
    arate("test - --outcome reading --block pair --draws exact", SCHOOLS),
    /too many[^]*--draws/,
  );
  assertBadInput(arate("test - --outcome reading --cluster pair", SCHOOLS), /both arms \(rows/);
});

test("simulated clusters keep the level when named, and lose it when ignored", () => {
  const design = "--n 200 --cluster-size 10 --cluster-correlation 0.3 --if 0 --effect 0";
  const study = jsonOf(`simulate ${design} --draws 199 --reps 300 --json`);
  assert.ok(
    study.rejection_rate < 0.07 && study.ignoring_design.rejection_rate > 0.12,
    JSON.stringify(study),
  );
  assertBadInput(arate("simulate --n 20 --cluster-size 10"), /two clusters[^]*--cluster-size/);
  assertBadInput(arate("simulate --cluster-correlation 0.2"), /cluster size above 1/);
});

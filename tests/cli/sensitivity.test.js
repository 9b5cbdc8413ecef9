// The sensitivity analysis against R, on a simulated trial.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { arate, jsonOf, outputOf } from "./lib/arate.js";

function inR(script) {
  const done = spawnSync("Rscript", ["-e", script], { encoding: "utf8" });
  assert.equal(done.status, 0, done.stderr);
  return JSON.parse(done.stdout);
}

// Ten blocks that treat 10 or 20 of 40, where the old and the controls drop out more.
const { csv, weighted, extremes } = inR(`
  suppressMessages(library(estimatr)); set.seed(3)
  d <- data.frame(block = rep(1:10, each = 40), age = round(rnorm(400), 3), town = sample(c("a", "b", "c"), 400, TRUE))
  d$treat <- unlist(lapply(1:10, function(b) sample(rep(1:0, c(10 + 10 * b %% 2, 30 - 10 * b %% 2)))))
  d$seen <- runif(400) < plogis(1 + 0.5 * d$treat - 0.8 * d$age)
  d$y <- ifelse(d$seen, round(pmin(pmax(5 + d$treat + d$age + rnorm(400), 0), 10), 3), NA)
  share <- ave(d$treat, d$block)
  for (arm in 0:1) {
    fit <- glm(seen ~ age + town, binomial, d[d$treat == arm, ], control = list(epsilon = 1e-12))
    d$w[d$treat == arm] <- 1 / fitted(fit) / (if (arm) share else 1 - share)[d$treat == arm]
  }
  fit <- lm_robust(y ~ treat, d[d$seen, ], weights = w)
  d$low <- ifelse(d$seen, d$y, 10 * (1 - d$treat))
  low <- difference_in_means(low ~ treat, d, blocks = block)
  rows <- capture.output(write.csv(d[c("treat", "y", "block", "age", "town")], row.names = FALSE))
  cat(jsonlite::toJSON(digits = NA, auto_unbox = TRUE, list(csv = paste(rows, collapse = "\\n"),
    weighted = c(coef(fit)[[2]], fit$std.error[[2]]), extremes = c(coef(low)[[1]], low$std.error[[1]]))))`);

const FLAGS = "--outcome y --block block --draws 199 --sensitivity";

test("inverse probability weights are those of R's glm, with estimatr's estimate and error", () => {
  const { estimate, se } = jsonOf(`test - ${FLAGS} --covariate age --covariate town --json`, csv)
    .sensitivity.weighted;
  assert.ok(Math.abs(estimate - weighted[0]) < 1e-8, `${estimate} against ${weighted[0]}`);
  // Ours also knows the blocks, and has no correction for each unit's leverage.
  assert.ok(Math.abs(se / weighted[1] - 1) < 0.04, `${se} against ${weighted[1]}`);
});

test("the extremes are estimatr's difference in means of the filled outcomes", () => {
  const { lower, se_lower } = jsonOf(`test - ${FLAGS} --range 0,10 --json`, csv).sensitivity.extremes;
  assert.ok(Math.abs(lower - extremes[0]) < 1e-9, `${lower} against ${extremes[0]}`);
  assert.ok(Math.abs(se_lower / extremes[1] - 1) < 1e-6, `${se_lower} against ${extremes[1]}`);
});

test("defiers and groups are refused together, and only groups claim an exact guarantee", () => {
  const run = (flags) => arate(`test - --outcome y --block block --draws 199 ${flags}`, csv);
  assert.match(run("--within town --defiers 0.1").stderr, /cannot be combined/);
  assert.match(run("--within town --method asymptotic").stderr, /needs the exact part/);
  const text = (flags) => outputOf(run(`${flags} --explain --interval`)).replace(/\s+/g, " ");
  assert.match(text("--within town"), /At any sample size/);
  assert.doesNotMatch(text("--defiers 0.1"), /any sample size|[Ee]xact part/);
});

test("simulated defiers make the test reject a true null, until they are allowed for", () => {
  const rate = (flags) =>
    jsonOf(
      "simulate --n 400 --always 0.85 --if 0.08 --if-shift 4 --if-control 0.05 --if-control-shift -4 " +
        `--effect 0 --method design --draws 99 --reps 60 --json ${flags}`.trim(),
    ).rejection_rate;
  assert.ok(rate("") > 0.3);
  assert.ok(rate("--defiers 0.06") <= 0.05);
});

test("ten text covariates of 190 values are refused at once", () => {
  const names = Array.from({ length: 10 }, (_, at) => `c${at}`);
  const rows = Array.from({ length: 6000 }, (_, unit) =>
    [unit % 2, unit % 11 ? unit % 17 : "", ...names.map((_, at) => `v${((unit >> 1) * (at + 1) + (unit >> 8)) % 190}`)].join(),
  );
  const flags = names.map((name) => `--covariate ${name}`).join(" ");
  const done = arate(`test - --outcome y ${flags}`, [`treat,y,${names}`, ...rows].join("\n"));
  assert.equal(done.status, 2);
  assert.match(done.stderr, /would take too long\. Name fewer/);
});

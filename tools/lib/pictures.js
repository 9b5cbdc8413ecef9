// Takes the pictures for the README and the tutorial from the built page. It runs as a test, so
// that it can use the browser tests' helpers and fails on any error that the page logs.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { openPage, upload } from "../../tests/browser/lib/browser.js";
import { button, finished, runTest } from "../../tests/browser/lib/trial.js";
import { ROOT } from "../../tests/cli/lib/arate.js";

const EXAMPLE = "simulated-schools.csv";

const save = (part, name) => part.screenshot({ path: join(ROOT, "docs/images", `${name}.png`) });

const viewport = { width: 1000, height: 1400 };
const resultOf = (page) => page.getByRole("region", { name: "Result", exact: true });

test("the README's picture", async (t) => {
  const page = await openPage(t, { viewport });
  await button(page, /continuous/).click();
  await finished(page);
  await save(resultOf(page), "page");
});

test("the tutorial's pictures", async (t) => {
  const page = await openPage(t, { viewport });
  const step = (name) => page.locator("section", { has: page.getByRole("heading", { name }) });

  await upload(page, EXAMPLE, readFileSync(join(ROOT, "examples", EXAMPLE)));
  await page.getByLabel("Outcome column", { exact: true }).selectOption("reading");
  const suggestion = button(page, 'Use "school" as clusters and "pair" as blocks');
  await suggestion.waitFor();
  await save(step("Check the columns"), "tutorial-columns");
  await save(step("How was treatment assigned?"), "tutorial-design");

  await suggestion.click();
  await page.getByLabel("Baseline", { exact: true }).selectOption("reading_before");
  await runTest(page);
  await save(resultOf(page), "tutorial-result");
});

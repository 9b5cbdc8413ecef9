// Takes the manual's pictures from the built page. It runs as a test, so that it can use the
// browser tests' helpers and fails on any error that the page logs.
import { join } from "node:path";
import { test } from "node:test";
import { openPage } from "../../tests/browser/lib/browser.js";
import { button, example, finished, openFile, runTest } from "../../tests/browser/lib/trial.js";
import { ROOT } from "../../tests/cli/lib/arate.js";
import { field, outcomeBox } from "../../tests/import/page.js";

const SCREEN = { viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1.5 };

async function save(page, name, part = page) {
  await page.mouse.move(0, 0);
  await page.locator(".data-check[aria-busy=false]").waitFor({ state: "attached" });
  await part.screenshot({ path: join(ROOT, "docs/images", `${name}.png`) });
}

const open = (page, name) => openFile(page, example(name), name);

test("the README's picture", async (t) => {
  const page = await openPage(t, SCREEN);
  await button(page, /^Test scores/).click();
  await finished(page);
  await save(page, "page");
});

test("the pictures of the schools", async (t) => {
  const page = await openPage(t, SCREEN);
  await open(page, "simulated-schools.csv");
  await outcomeBox(page, "reading").check();
  await save(page, "tutorial-columns");
  await button(page, "Say how treatment was assigned first").click();
  await save(page, "tutorial-design", page.getByRole("region", { name: "Set-up" }));

  await button(page, "Use “school” as clusters and “pair” as blocks").click();
  await field(page, "Baseline").selectOption("reading_before");
  await runTest(page);
  await save(page, "tutorial-result");
});

test("the picture of three arms", async (t) => {
  const page = await openPage(t, SCREEN);
  await open(page, "simulated-three-arms.csv");
  for (const column of ["pressure", "takes_pills"]) await outcomeBox(page, column).check();
  await page.getByRole("radio", { name: /^Within blocks/ }).check();
  await field(page, "Block column").selectOption("site");
  await button(page, "Choose a baseline for each outcome").click();
  await field(page, "Baseline of pressure").selectOption("pressure_before");
  await runTest(page);
  await page.locator(".setup-fields").evaluate((pane) => pane.scrollTo(0, 0));
  await save(page, "three-arms");
});

// The Plan view, against the command line.
import assert from "node:assert/strict";
import { test } from "node:test";
import { jsonOf } from "../cli/lib/arate.js";
import { assertAccessible, assertFitsWidth } from "./lib/accessibility.js";
import { openPage } from "./lib/browser.js";

test("a cluster trial is planned by keyboard, and confirmed as the command line does", async (t) => {
  const page = await openPage(t, { hash: "#plan", viewport: { width: 360, height: 740 } });
  await page.getByLabel("Assign").press("ArrowDown");
  // The effect, the power, the two reporting rates, and the clusters' size and correlation.
  for (const text of ["1.5", "80", "95", "90%", "3", "0.2"]) {
    await page.keyboard.press("Tab");
    await page.keyboard.type(text);
  }
  const { text, clusters } = jsonOf(
    "plan --effect 1.5 --reporting 0.95,0.9 --cluster-size 3 --cluster-correlation 0.2 --json",
  );
  await page.getByText(text.confirmation).waitFor();
  await page.getByRole("heading", { name: `${clusters} clusters`, level: 2 }).waitFor();
  await page.getByRole("img", { name: "Power by size" }).waitFor();
  await assertAccessible(page);
  await assertFitsWidth(page);
});

test("the plan says when no size is enough, and what is wrong with a field", async (t) => {
  const page = await openPage(t, { hash: "#plan" });
  const controls = page.getByLabel("Controls who report");
  await controls.fill("60");
  await page.getByRole("heading", { name: "No size is enough" }).waitFor();

  await controls.fill("0.87");
  assert.match(await page.getByRole("alert").innerText(), /is in percent. Write 87/);
  assert.equal(await controls.getAttribute("aria-invalid"), "true");
  assert.equal(await page.getByRole("region", { name: "The answer" }).count(), 0);

  await page.getByLabel("Outcome").selectOption("event");
  await page.getByLabel("Find").selectOption("effect");
  await page.getByLabel("Units in all").fill("50,000");
  await controls.fill("87");
  const { text } = jsonOf("plan --control-rate 0.3 --units 50000 --reporting 0.9,0.87 --json");
  await page.getByText(text.answer).waitFor();
  await page.getByText("are not simulated").waitFor();
});

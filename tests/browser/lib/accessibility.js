import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setTimeout } from "node:timers/promises";
import { PATIENCE_MS } from "./browser.js";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
/** The dark theme changes nothing but colours, so only these rules can find more in it. */
const RULES = { dark: { runOnly: ["color-contrast", "link-in-text-block"] }, light: {} };

/** Fails if axe-core finds a violation in the page as it stands, in the light or the dark theme. */
export async function assertAccessible(page) {
  // Evaluated through the debugger, to which the page's policy does not apply.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  for (const [colorScheme, rules] of Object.entries(RULES)) {
    await page.emulateMedia({ colorScheme });
    const violations = await page.evaluate(async (rules) => {
      const found = await window.axe.run({ ...rules, preload: false, resultTypes: ["violations"] });
      return found.violations;
    }, rules);
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${colorScheme}: ${id}: ${node.html}: ${node.failureSummary}`),
    );
    assert.deepEqual(found, []);
  }
}

/** Fails if the page scrolls sideways at its present width. */
export async function assertFitsWidth(page) {
  const { scrollWidth, clientWidth } = await page.evaluate(() => {
    const { scrollWidth, clientWidth } = document.documentElement;
    return { scrollWidth, clientWidth };
  });
  assert.ok(scrollWidth <= clientWidth, `${scrollWidth}px of content in ${clientWidth}px`);
}

/** Waits until all of an element is in the window, with nothing over its middle. */
export async function assertInView(locator) {
  const isInView = (element) => {
    const { top, bottom, x, width } = element.getBoundingClientRect();
    const found = document.elementFromPoint(x + width / 2, (top + bottom) / 2);
    return top >= 0 && bottom <= innerHeight && element.contains(found);
  };
  // It is looked up afresh each time, because a figure is replaced whenever it is drawn again.
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await locator.evaluate(isInView))) {
    assert.ok(Date.now() < deadline, `${locator} is not wholly in view`);
    await setTimeout(50);
  }
}

import assert from "node:assert/strict";
import axe from "axe-core";

/** Fails if axe-core finds a violation in the page as it stands, in the light or the dark theme. */
export async function assertAccessible(page) {
  // Evaluated through the debugger, to which the page's policy does not apply.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() =>
      window.axe.run({ preload: false, resultTypes: ["violations"] }),
    );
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
  await locator.page().waitForFunction(
    (element) => {
      const { top, bottom, x, width } = element.getBoundingClientRect();
      const found = document.elementFromPoint(x + width / 2, (top + bottom) / 2);
      return top >= 0 && bottom <= innerHeight && element.contains(found);
    },
    await locator.elementHandle(),
  );
}

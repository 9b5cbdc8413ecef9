// Reads and works the page's data steps as a user would, by their labels.
import assert from "node:assert/strict";

export const field = (page, label) => page.getByLabel(label, { exact: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Waits until the table of counts shows these reported and missing counts, row by row. */
export async function assertCounts(page, ...expected) {
  const rows = page.getByRole("table", { name: /^Who reported/ }).locator("tbody tr");
  for (const [index, [reported, missing]] of expected.entries()) {
    for (const [cell, count] of [reported + missing, reported, missing].entries()) {
      const text = new RegExp(`^${count.toLocaleString("en")}$`);
      await rows.nth(index).locator("td").nth(cell).filter({ hasText: text }).waitFor();
    }
  }
  assert.equal(await rows.count(), expected.length);
}

export async function runToVerdict(page) {
  await button(page, "Run test").click();
  await page
    .getByRole("status")
    .filter({ hasText: /rejected/i })
    .waitFor();
}

/** Fires a drop of a file, or a paste of text, by default at the page's footer. */
export function transfer(page, { name, text }, place = page.locator("footer")) {
  return place.evaluate(
    (target, { name, text }) => {
      const data = new DataTransfer();
      if (name) data.items.add(new File([text], name));
      else data.setData("text/plain", text);
      const options = { bubbles: true, cancelable: true };
      target.dispatchEvent(
        name
          ? new DragEvent("drop", { ...options, dataTransfer: data })
          : new ClipboardEvent("paste", { ...options, clipboardData: data }),
      );
    },
    { name, text },
  );
}

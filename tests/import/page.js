// Reads and works the page's set-up as a user would, by their labels.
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

export const outcomeBox = (page, column) =>
  page.getByRole("checkbox").and(page.locator(`[value="${column}"]`));

/** Opens the folds with these titles, in the set-up or the report. */
export async function unfold(page, ...titles) {
  for (const title of titles) {
    const summary = page.locator("summary", { has: page.getByText(title, { exact: true }) });
    if (!(await summary.evaluate(({ parentElement }) => parentElement.open))) await summary.click();
  }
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

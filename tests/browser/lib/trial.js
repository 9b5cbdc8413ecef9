// A small simulated trial, its worst-case p-value by brute force, and the steps that test it.
import { readFileSync } from "node:fs";
import { unfold } from "../../import/page.js";
import { downloadFrom, upload } from "./browser.js";

const TREATED = [4.1, 5.3, 5.9, 6.4, 7.2, 8.8, null];
const CONTROL = [0.4, 1.1, 1.9, 2.2, 3.0, 3.3, null];

export const csvOf = (treated, control) =>
  [
    "treat,outcome",
    ...treated.map((y) => `1,${y ?? ""}`),
    ...control.map((y) => `0,${y ?? ""}`),
    "",
  ].join("\n");

export const TRIAL_CSV = csvOf(TREATED, CONTROL);

const sum = (values) => values.reduce((total, value) => total + value, 0);
const pick = (values, bits) => values.filter((_, index) => (bits >> index) & 1);
const subsets = (size) => Array.from({ length: 2 ** size }, (_, bits) => bits);
const choose = (n, k) => (k < 0 || k > n ? 0 : k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

/** The exact p-value of t2 for one table, when half of the `units` are treated. */
export function exactP(kept, fixed, units) {
  const all = [...kept, ...fixed];
  const [k, half] = [all.length, units / 2];
  const statistic = (one, other) => {
    const imbalance = Math.min(0, (one.length - other.length) / half) ** 2;
    const g = imbalance && imbalance / ((k * (units - k)) / (half * half * (units - 1)));
    if (one.length === 0 || other.length === 0) return g;
    const mean = (arm) => sum(arm) / arm.length;
    const variance = (arm) => sum(arm.map((y) => (y - mean(arm)) ** 2)) / arm.length ** 2;
    return (mean(one) - mean(other)) ** 2 / (variance(one) + variance(other)) + g;
  };
  const observed = statistic(kept, fixed);
  const ways = subsets(k).map((bits) => {
    const treated = pick(all, bits);
    const reaches = statistic(treated, pick(all, ~bits)) >= observed - 1e-9;
    return reaches ? choose(units - k, half - treated.length) : 0;
  });
  return sum(ways) / choose(units, half);
}

function worstP(candidates, fixed, units) {
  const survivesPretest = ({ length }) => {
    const tail = Array.from(
      { length: length + 1 },
      (_, x) => choose(units / 2, x) * choose(units / 2, fixed.length + length - x),
    );
    return sum(tail) / choose(units, fixed.length + length) >= 0.005;
  };
  const tables = subsets(candidates.length).map((bits) => pick(candidates, bits));
  return Math.max(...tables.filter(survivesPretest).map((kept) => exactP(kept, fixed, units)));
}

const [treated, control] = [TREATED, CONTROL].map((arm) => arm.filter((y) => y !== null));
export const WORST_P = Math.max(worstP(treated, control, 14), worstP(control, treated, 14));

/** As the page shows a p-value: rounded up. */
export const pText = (p) =>
  p < 0.1 ? (Math.ceil(p * 1e4) / 1e4).toFixed(4) : (Math.ceil(p * 1e3) / 1e3).toFixed(3);
export const P_SHOWN = `p = ${pText(WORST_P + 0.005)}`;

/** Evenly spread outcomes, `shift` higher in the treated arm; the arms' last units do not report. */
export function spreadCsv({ treated, control, missing, shift }) {
  const arm = (size, offset) =>
    Array.from({ length: size }, (_, unit) =>
      unit < size * (1 - missing)
        ? (offset + Math.tan(((unit * 0.618034) % 1) * 2.6 - 1.3)).toFixed(4)
        : null,
    );
  return csvOf(arm(treated, shift), arm(control, 0));
}

export const button = (page, name) =>
  page.getByRole("button", { name, exact: typeof name === "string" });

/** The tab beside "Report" is "Data" on a wide screen, and "Set-up" on a phone. */
export const showSetup = (page) => button(page, /^(Data|Set-up)$/).click();

export const savedResult = async (page) =>
  JSON.parse((await downloadFrom(button(page, "Result as JSON"))).text);

export const example = (name) =>
  readFileSync(new URL(`../../../examples/${name}`, import.meta.url), "utf8");

export const tableRows = (page, caption) =>
  page
    .getByRole("table", { name: caption })
    .first()
    .locator("tbody tr")
    .evaluateAll((rows) =>
      rows.map((row) => [...row.children].map((cell) => cell.textContent.trim())),
    );

/** Runs the test to its end, and gives the verdict's text. */
export async function runTest(page) {
  await button(page, "Run test").click();
  return finished(page);
}

export async function finished(page) {
  await page.locator(".report:not(.out-of-date) .verdict").first().waitFor();
  await button(page, "Cancel").waitFor({ state: "detached" });
  return page.getByRole("status").innerText();
}

export async function openFile(page, content = TRIAL_CSV, name = "trial.csv") {
  await upload(page, name, content);
  await page.locator(".showing-setup h1", { hasText: name }).waitFor();
}

export async function testFile(page, content, name) {
  await openFile(page, content, name);
  return runTest(page);
}

/** Sets options by their labels, opening "Advanced options" first. */
export async function setOptions(page, values) {
  await unfold(page, "Advanced options");
  for (const [label, value] of Object.entries(values)) {
    const field = page.getByLabel(label, { exact: true });
    const isSelect = await field.evaluate((element) => element.tagName === "SELECT");
    await (isSelect ? field.selectOption(value) : field.fill(value));
  }
}

// Times the design test in the npm package, on simulated trials, and prints a Markdown table.
// With an index, it runs that one workload: a process of its own gives each an honest peak of memory.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const GROUPS = { block: "block", cluster: "cluster" };
const ADJUSTED = { ...GROUPS, baseline: "before", covariate: ["x1", "x2", "x3", "x4", "x5"] };
/** @type {[name: string, units: number, options: object][]} */
const WORKLOADS = [
  ["1,000 units, test", 1000, {}],
  ["1,000 units, test and interval", 1000, { interval: true }],
  ["10,000 units in blocks and clusters, test", 10_000, GROUPS],
  ["the same, test and interval", 10_000, { ...GROUPS, interval: true }],
  ["the same with a baseline and 5 covariates, test", 10_000, ADJUSTED],
  ["100,000 units in blocks and clusters, test", 100_000, GROUPS],
];

/**
 * Clusters of 10 in blocks of 10 clusters, with a tenth of the outcomes missing.
 * @type {(units: number, columns: number) => string}
 */
function trialOf(units, columns) {
  let state = 1;
  /** @type {() => number} */
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const rows = Array.from({ length: units }, (_, unit) => {
    const cluster = Math.floor(unit / 10);
    const before = uniform() + uniform();
    const outcome = uniform() < 0.1 ? "" : (before + uniform() + 0.1 * (cluster % 2)).toFixed(5);
    const measures = [before, ...Array.from({ length: 5 }, uniform)].map((x) => x.toFixed(5));
    return [cluster % 2, outcome, Math.floor(unit / 100), cluster, ...measures];
  });
  const names = ["treat", "outcome", "block", "cluster", "before", ...ADJUSTED.covariate];
  return [names, ...rows].map((row) => row.slice(0, columns).join(",")).join("\n");
}

/** @type {(index: number) => Promise<string>} */
async function measure(index) {
  const { test } = await import("../../wasm/dist/index.js");
  const [name, units, options] = WORKLOADS[index];
  const csv = trialOf(units, options === ADJUSTED ? 10 : units > 1000 ? 4 : 2);
  const runs = [];
  // The first run also starts the workers and compiles the core, and the median leaves it out.
  for (let run = 0; run < 5; run += 1) {
    const [start, used] = [performance.now(), process.cpuUsage()];
    await test(csv, { treatment: "treat", outcome: "outcome", method: "design", ...options });
    const { user, system } = process.cpuUsage(used);
    runs.push([(performance.now() - start) / 1000, (user + system) / 1e6]);
  }
  const medians = [0, 1].map((kind) => runs.map((run) => run[kind]).sort((a, b) => a - b)[2]);
  const megabytes = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
  return `| ${name} | ${medians.map((seconds) => `${seconds.toFixed(2)} s`).join(" | ")} | ${megabytes} MB |`;
}

if (process.argv[2]) {
  console.log(await measure(Number(process.argv[2])));
} else {
  console.log("| work | time | processor time | memory |\n|---|--:|--:|--:|");
  for (const index of WORKLOADS.keys()) {
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), String(index)], {
      stdio: "inherit",
    });
  }
}

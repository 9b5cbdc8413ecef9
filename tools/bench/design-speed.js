// Times the design test in the npm package, on simulated trials, and prints a Markdown table.
// With an index, it runs that one workload: a process of its own gives each an honest peak of memory.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { trialOf } from "./simulated.js";

const CLUSTERS = { block: "block", cluster: "cluster" };
const COVARIATES = ["x1", "x2", "x3", "x4", "x5"];
/** @type {(letter: string) => string[]} */
const ten = (letter) => Array.from({ length: 10 }, (_, at) => letter + (at + 1));
const REPORT = {
  ...CLUSTERS,
  each_arm: true,
  outcome: ten("y"),
  baseline: ten("b"),
  covariate: COVARIATES,
  interval: true,
  sensitivity: true,
};
const MIDDLE = { units: 10_000, blocks: 100, size: 10 };
const THREE_ARMS = { units: 6000, blocks: 10, size: 20, arms: 3, outcomes: 10 };
/** @type {[name: string, shape: object, options: object][]} */
const WORKLOADS = [
  [
    "1,000 units in one lottery, test and interval",
    { units: 1000, blocks: 1, size: 1 },
    { interval: true },
  ],
  ["10,000 units in blocks and clusters, test", MIDDLE, CLUSTERS],
  ["the same, test and interval", MIDDLE, { ...CLUSTERS, interval: true }],
  ["the same, test and sensitivity", MIDDLE, { ...CLUSTERS, sensitivity: true }],
  ["the same, test within 8 groups", MIDDLE, { ...CLUSTERS, within: "group" }],
  [
    "100,000 units in blocks and clusters, test",
    { units: 100_000, blocks: 1000, size: 10 },
    CLUSTERS,
  ],
  ["a whole report, 6,000 units", THREE_ARMS, REPORT],
  ["a whole report, 60,000 units", { ...THREE_ARMS, units: 60_000, blocks: 100 }, REPORT],
];

/** @type {(index: number) => Promise<string>} */
async function measure(index) {
  const { report, test } = await import("../../wasm/dist/index.js");
  const [name, shape, options] = WORKLOADS[index];
  const csv = trialOf(shape);
  const common = { treatment: "arm", control: 0, outcome: "y1", method: "design", ...options };
  const runs = [];
  // The first run also starts the workers and compiles the core, and the median leaves it out.
  for (let run = 0; run < (options !== REPORT ? 5 : shape === THREE_ARMS ? 3 : 1); run += 1) {
    const [start, used] = [performance.now(), process.cpuUsage()];
    let first = Infinity;
    /** @type {() => void} */
    const show = () => void (first = Math.min(first, performance.now()));
    await (options === REPORT
      ? report(csv, { ...common, onEarly: show, onPartial: show })
      : test(csv, common));
    show();
    const { user, system } = process.cpuUsage(used);
    runs.push([performance.now() - start, (user + system) / 1000, first - start]);
  }
  const [time, processor, verdict] = [0, 1, 2].map((kind) => {
    const median = runs.map((run) => run[kind]).sort((a, b) => a - b)[runs.length >> 1];
    return `${(median / 1000).toFixed(2)} s`;
  });
  const megabytes = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
  return `| ${name} | ${time}${options === REPORT ? `; first verdict ${verdict}` : ""} | ${processor} | ${megabytes} MB |`;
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

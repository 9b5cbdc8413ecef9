// Runs every workload in both builds and prints a Markdown table. Arguments are CSV files to add.
import { execFileSync } from "node:child_process";

/** @typedef {{ name: string, reps: number, median: number, worst: number, megabytes: number, unfinished: number, undecided: number }} Figures */

/** @type {(command: string[], index: number) => Figures | null} */
function measure([program, ...words], index) {
  const output = execFileSync(program, [...words, String(index), ...process.argv.slice(2)]);
  return output.length > 0 ? JSON.parse(String(output)) : null;
}

/** @type {(seconds: number) => string} */
const time = (seconds) =>
  seconds < 1 ? `${Number((1000 * seconds).toPrecision(2))} ms` : `${seconds.toFixed(1)} s`;

/** @type {(figures: Figures) => string} */
const times = ({ reps, median, worst }) =>
  reps > 1 ? `${time(median)} (${time(worst)})` : time(median);

console.log("| work | trials | native | WebAssembly | ratio | memory | budget spent |");
console.log("|---|--:|--:|--:|--:|--:|--:|");
for (let index = 0; ; index += 1) {
  const native = measure(["build/native/tools/bench/bench_speed"], index);
  const wasm = measure([process.execPath, "build/wasm/tools/bench/bench_speed.js"], index);
  if (!native || !wasm) break;
  const spent =
    wasm.undecided > 0 ? `${wasm.unfinished} (${wasm.undecided} undecided)` : wasm.unfinished;
  const ratio = (wasm.median / native.median).toFixed(1);
  const cells = [
    wasm.name,
    wasm.reps,
    times(native),
    times(wasm),
    ratio,
    `${Math.ceil(wasm.megabytes)} MB`,
    spent,
  ];
  console.log(`| ${cells.join(" | ")} |`);
}

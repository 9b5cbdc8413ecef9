// Prints rejection rates on simulated trials as a Markdown table.
import { execFileSync } from "node:child_process";

const STUDIES = {
  "the paper's Table 2, effect 1": "--effect 1 --reps 1000",
  "the paper's Table 2, no effect": "--effect 0 --reps 1000",
  "effect 1, more trials": "--effect 1 --reps 10000",
  "no effect, more trials": "--effect 0 --reps 10000",
  "no if-reporters": "--effect 0 --if 0 --reps 10000",
  "nobody missing": "--effect 0 --always 1 --if 0 --reps 10000",
  "selective attrition": "--effect 0 --always 0.7 --if 0.2 --if-shift 2 --reps 10000",
  "weak null, small arm varies more": "--effect 0 --treated 25 --spread 3 --reps 10000",
  "weak null, large arm varies more": "--effect 0 --treated 75 --spread 3 --reps 10000",
  "weak null, no if-reporters": "--effect 0 --treated 75 --spread 0.33 --if 0 --reps 10000",
  "weak null, nobody missing": "--effect 0 --treated 25 --spread 3 --always 1 --if 0 --reps 10000",
  "the same at n = 1,000":
    "--effect 0 --n 1000 --treated 250 --spread 3 --always 1 --if 0 --reps 10000",
};

/** @type {(rate: { rejection_rate: number }) => string} */
const percent = ({ rejection_rate }) => `${(100 * rejection_rate).toFixed(2)}%`;

console.log("| design | flags | this test | undecided | Lee interval | naive |");
console.log("|---|---|--:|--:|--:|--:|");
for (const [name, flags] of Object.entries(STUDIES)) {
  const words = [
    "simulate",
    "--direction",
    "raises",
    "--draws",
    "1000",
    "--json",
    ...flags.split(" "),
  ];
  const study = JSON.parse(String(execFileSync("build/native/arate", words)));
  const error = (100 * study.standard_error).toFixed(2);
  const cells = [
    name,
    `\`${flags}\``,
    `${percent(study)} ± ${error}`,
    study.undecided,
    percent(study.lee),
    percent(study.naive),
  ];
  console.log(`| ${cells.join(" | ")} |`);
}

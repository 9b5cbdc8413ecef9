// Writes the examples. Run it with Node after changing a design; the files are committed.
import { writeFileSync } from "node:fs";

// Park and Miller's generator, so that the files are the same everywhere.
let state = 20;
/** @type {() => number} */
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
/** @type {() => number} */
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

/** @type {(name: string, columns: string, rows: string[]) => void} */
function write(name, columns, rows) {
  writeFileSync(new URL(name, import.meta.url), [`arm,${columns}`, ...rows, ""].join("\n"));
}

/**
 * Half the units are treated. 85% always report; 7% report only if treated, and do a little worse.
 * @type {(units: number, effect: number, show: (latent: number) => string) => string[]}
 */
function simulate(units, effect, show) {
  let leftToTreat = units / 2;
  return Array.from({ length: units }, (_, unit) => {
    const treated = uniform() * (units - unit) < leftToTreat;
    if (treated) leftToTreat -= 1;
    const [stratum, noise] = [uniform(), normal()];
    const latent = noise + (treated ? effect : 0) - (stratum < 0.85 ? 0 : 0.5);
    const reports = stratum < 0.85 || (treated && stratum < 0.92);
    return `${treated ? "treatment" : "control"},${reports ? show(latent) : ""}`;
  });
}

write(
  "simulated-scores.csv",
  "score",
  simulate(100, 0.9, (latent) => (60 + 10 * latent).toFixed(1)),
);
write(
  "simulated-ratings.csv",
  "rating",
  simulate(240, 0.35, (latent) => String(Math.min(5, Math.max(1, Math.round(3 + latent))))),
);

// Twelve pairs of schools, one of each tutored. 86% of pupils are always tested, and 4% only if
// tutored.
const pupils = [];
for (let pair = 1; pair <= 12; pair += 1) {
  const [pairLevel, firstTreated] = [3 * normal(), uniform() < 0.5];
  for (const school of [2 * pair - 1, 2 * pair]) {
    const treated = (school % 2 === 1) === firstTreated;
    const [level, teaching] = [pairLevel + 2 * normal(), 1.5 * normal()];
    for (let left = 15 + Math.floor(16 * uniform()); left > 0; left -= 1) {
      const before = 50 + level + 9 * normal();
      const after = 15 + 0.8 * before + teaching + 5 * normal() + (treated ? 5 : 0);
      const tested = uniform() < (treated ? 0.9 : 0.86);
      const cells = [tested ? after.toFixed(1) : "", before.toFixed(1), school, pair];
      pupils.push([treated ? "treatment" : "control", ...cells].join(","));
    }
  }
}
write("simulated-schools.csv", "reading,reading_before,school,pair", pupils);

// The counts of Bursztyn, González and Yanagizawa-Drott (2020).
const counts = {
  "treatment,1": 31,
  "treatment,0": 164,
  "treatment,": 58,
  "control,1": 11,
  "control,0": 183,
  "control,": 53,
};
write(
  "job-applications.csv",
  "applied",
  Object.entries(counts).flatMap(([row, times]) => Array(times).fill(row)),
);

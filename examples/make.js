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
  writeFileSync(new URL(name, import.meta.url), [columns, ...rows, ""].join("\n"));
}

/**
 * Each of `arms` equally often, in a random order.
 * @type {<Arm>(arms: Arm[], units: number) => Arm[]}
 */
function lottery(arms, units) {
  return Array.from({ length: units }, (_, unit) => ({ unit, ticket: uniform() }))
    .sort((one, other) => one.ticket - other.ticket)
    .map(({ unit }) => arms[unit % arms.length]);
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
  "arm,score",
  simulate(100, 0.9, (latent) => (60 + 10 * latent).toFixed(1)),
);
write(
  "simulated-ratings.csv",
  "arm,rating",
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
write("simulated-schools.csv", "arm,reading,reading_before,school,pair", pupils);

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
  "arm,applied",
  Object.entries(counts).flatMap(([row, times]) => Array(times).fill(row)),
);

// Patients were drawn within six clinics, and a blank means death. 80% survive in either arm; 6%
// survive only with the programme, and are the frailest.
const patients = [36, 44, 52, 60, 60, 68].flatMap((size, clinic) => {
  const level = 25 * normal();
  return lottery(["Programme", "Usual care"], size).map((arm) => {
    const [treated, frailty] = [arm === "Programme", uniform()];
    const before = 360 + level - 90 * frailty + 45 * normal();
    const after = 50 + 0.85 * before + 30 * normal() + (treated ? 30 : 0);
    const survives = frailty < (treated ? 0.86 : 0.8);
    return [arm, survives ? after.toFixed(0) : "", before.toFixed(0), "ABCDEF"[clinic]].join(",");
  });
});
write("simulated-clinics.csv", "arm,walk,walk_before,clinic", patients);

// 600 people with high blood pressure were drawn into three arms within four sites. Each arm has its
// effect on pressure and on the chance of taking the pills, and keeps in some who would have left.
const ARMS = [
  { name: "Control", pressure: 0, pills: 0, stay: 0.86 },
  { name: "Text reminders", pressure: -2, pills: 0.1, stay: 0.88 },
  { name: "Nurse visits", pressure: -8, pills: 0.25, stay: 0.92 },
];
const SITES = { North: 180, East: 150, South: 150, West: 120 };
const REASONS = ["Moved away", "Withdrew", "Could not be reached", "Could not be reached"];
const people = Object.entries(SITES).flatMap(([site, size]) => {
  const level = 3 * normal();
  return lottery(ARMS, size).map((arm) => {
    const [age, reluctance] = [40 + Math.floor(40 * uniform()), uniform()];
    const before = 152 + level + 0.25 * (age - 60) + 11 * normal();
    const after = 40 + 0.7 * before + 6 * reluctance + 7 * normal() + arm.pressure;
    const takesPills = uniform() < 0.6 - 0.2 * reluctance + arm.pills;
    const reason = REASONS[Math.floor(REASONS.length * uniform())];
    const end = reluctance < arm.stay ? [after.toFixed(0), +takesPills, ""] : ["", "", reason];
    return [arm.name, site, age, before.toFixed(0), ...end].join(",");
  });
});
write(
  "simulated-three-arms.csv",
  "id,arm,site,age,pressure_before,pressure,takes_pills,reason_lost",
  people.map((row, index) => `${index + 1},${row}`),
);

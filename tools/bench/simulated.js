// Simulated trials for the benchmarks.

/** @type {(seed: number) => { uniform(): number, normal(): number }} */
export function generator(seed) {
  let state = seed;
  /** @type {() => number} */
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  };
}

/**
 * Columns arm (0 is the control), block, cluster, group, x1 to x5, and then y and its baseline b
 * for each outcome. Effects run from 0.6 down; 12% of the controls and 10% of the rest are missing.
 * @type {(shape: { units: number, blocks: number, size: number, arms?: number, outcomes?: number }) => string}
 */
export function trialOf({ units, blocks, size, arms = 2, outcomes = 1 }) {
  const { uniform, normal } = generator(1);
  const numbers = Array.from({ length: outcomes }, (_, at) => at + 1);
  const rows = Array.from({ length: units }, (_, unit) => {
    const cluster = Math.floor(unit / size);
    const arm = cluster % arms;
    const pairs = numbers.flatMap((number) => {
      const before = normal();
      const outcome = 0.6 * before + 0.8 * normal() + (arm ? 0.65 - 0.05 * number : 0);
      return [uniform() < (arm ? 0.1 : 0.12) ? "" : outcome.toFixed(4), before.toFixed(4)];
    });
    const covariates = Array.from({ length: 5 }, () => normal().toFixed(4));
    return [
      arm,
      Math.floor((unit * blocks) / units),
      cluster,
      Math.floor(8 * uniform()),
      ...covariates,
      ...pairs,
    ];
  });
  const names = ["arm,block,cluster,group,x1,x2,x3,x4,x5", ...numbers.map((at) => `y${at},b${at}`)];
  return [names, ...rows].join("\n");
}

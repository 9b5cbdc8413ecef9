import type { Bracket } from "arate";

/** "0.0312 to 0.0321", rounded outward. */
export function bracketText({ lower, upper }: Bracket): string {
  const show = (round: (value: number) => number, value: number): string =>
    (round(value * 1e4) / 1e4).toFixed(4);
  return `${show(Math.floor, lower)} to ${show(Math.ceil, upper)}`;
}

/** "[-0.0569, ∞]". The core's ends are round numbers, already rounded outward. */
export function intervalText({ lower, upper }: Bracket): string {
  const show = (end: number): string => String(end).replace("Infinity", "∞");
  return `[${show(lower)}, ${show(upper)}]`;
}

import type { Bracket } from "arate";

/** "0.0312 to 0.0321", rounded outward. */
export function bracketText({ lower, upper }: Bracket): string {
  const show = (round: (value: number) => number, value: number): string =>
    (round(value * 1e4) / 1e4).toFixed(4);
  return `${show(Math.floor, lower)} to ${show(Math.ceil, upper)}`;
}

import type { Ends } from "arate";

/** An axis that holds every finite value, with room to spare. */
export function domainFor(values: (number | null | undefined)[]): [number, number] {
  const finite = values.filter((value) => typeof value === "number");
  const [least, most] = [Math.min(...finite), Math.max(...finite)];
  const margin = 0.06 * (most - least) || 1;
  return [least - margin, most + margin];
}

export function endsOf(
  rows: { estimate: Ends | null; interval: Ends | null }[],
): (number | null)[] {
  return rows
    .flatMap(({ estimate, interval }) => [estimate, interval])
    .flatMap((ends) => (ends ? [ends.lower, ends.upper] : []));
}

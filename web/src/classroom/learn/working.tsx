import type { JSX } from "preact";
import type { Working } from "../../../../wasm/src/types/classroom.ts";
import { Table } from "../../ui/index.ts";

const STEPS: [keyof Working, string][] = [
  ["treated_mean", "Mean score of the treated"],
  ["control_mean", "Mean score of the controls"],
  ["gap", "Gap: the first less the second"],
  ["noise", "Noise: the gap's standard error"],
  ["squared_ratio", "Gap ÷ noise, squared"],
  ["lopsidedness", "Extra if the treated have fewer reporters"],
  ["statistic", "Statistic: the last two added"],
];

/** How the gap between the arms becomes a statistic, for the real assignment and the last shuffle. */
export function WorkingTable({
  real,
  shuffled,
}: {
  real: Working;
  shuffled: Working | null;
}): JSX.Element {
  return (
    <Table
      caption="From a gap to a statistic"
      columns={[
        { label: "Step" },
        { label: "Real", numeric: true },
        { label: "This shuffle", numeric: true },
      ]}
      rows={STEPS.map(([step, label]) => [
        label,
        real[step].toFixed(2),
        shuffled?.[step].toFixed(2) ?? "–",
      ])}
    />
  );
}

import type { JSX } from "preact";
import { Table } from "../ui/index.ts";
import type { InspectionProps } from "./columns.ts";
import { countOf } from "./controls.tsx";

const ARMS = ["treated", "control"] as const;

export function ArmCounts({ inspection }: InspectionProps): JSX.Element | null {
  const { treatment, outcomes } = inspection;
  if (!treatment) return null;
  const rows = outcomes.flatMap(({ column, counts }) => {
    if (!counts) return [];
    return ARMS.map((arm) => {
      const { reported, missing } = counts[arm];
      return [
        `${outcomes.length > 1 ? `${column}: ` : ""}${treatment[`${arm}_text`]}`,
        ...[reported + missing, reported, missing].map((count) => count.toLocaleString("en")),
      ];
    });
  });
  if (rows.length === 0) return null;
  const leftOut = treatment.rows_left_out;
  return (
    <Table
      caption={`Who reported${leftOut > 0 ? ` (${countOf(leftOut, "row")} left out)` : ""}`}
      columns={[
        { label: "Arm" },
        ...["Units", "Reported", "Missing"].map((label) => ({ label, numeric: true })),
      ]}
      rows={rows}
    />
  );
}

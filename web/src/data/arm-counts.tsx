import type { JSX } from "preact";
import { percent, Table } from "../ui/index.ts";
import { chosenOutcomes, type InspectionProps } from "./columns.ts";
import { countOf } from "./controls.tsx";

const ARMS = ["treated", "control"] as const;

function ReportedBar({ arm, share }: { arm: (typeof ARMS)[number]; share: number }): JSX.Element {
  return (
    <span class="data-share">
      <svg viewBox="0 0 100 8" preserveAspectRatio="none" aria-hidden="true">
        <rect width="100" height="8" fill="var(--line)" />
        <rect width={100 * share || 0} height="8" fill={`var(--${arm})`} />
      </svg>
      <span>{percent(share || 0)}</span>
    </span>
  );
}

export function ArmCounts({ inspection }: InspectionProps): JSX.Element | null {
  const { treatment } = inspection;
  const outcomes = chosenOutcomes(inspection);
  const arms = inspection.comparisons?.arms.length ?? 0;
  if (!treatment) return null;
  const rows = outcomes.flatMap(({ column, counts }) => {
    if (!counts) return [];
    return ARMS.map((arm) => {
      const { reported, missing } = counts[arm];
      return [
        `${outcomes.length > 1 ? `${column}: ` : ""}${arm === "treated" && arms > 1 ? `All ${arms} treated arms` : treatment[`${arm}_text`]}`,
        ...[reported + missing, reported, missing].map((count) => count.toLocaleString("en")),
        <ReportedBar key="bar" arm={arm} share={reported / (reported + missing)} />,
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
        { label: "Share reported", numeric: true },
      ]}
      rows={rows}
    />
  );
}

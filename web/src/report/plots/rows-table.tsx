import type { JSX } from "preact";
import { Table } from "../../ui/index.ts";
import type { IntervalRow } from "./interval-rows.ts";

/** The text equivalent of a plot of intervals. `estimates` has each row's estimate or bounds. */
export function RowsTable(props: { rows: IntervalRow[]; estimates?: string[] }): JSX.Element {
  const { rows, estimates } = props;
  const labels = estimates ? ["Estimate or bounds", "Interval"] : ["Interval", "P-value"];
  return (
    <Table
      caption="The figure’s rows"
      hideCaption
      columns={[{ label: "Row" }, ...labels.map((label) => ({ label, numeric: true }))]}
      rows={rows.map(({ label, detail, text, aside }, index) => [
        detail ? `${label}: ${detail}` : label,
        ...(estimates ? [estimates[index], text] : [text, aside]),
      ])}
    />
  );
}

import type { JSX } from "preact";
import { Table } from "../ui/index.ts";
import type { InspectionProps } from "./columns.ts";
import { countOf } from "./controls.tsx";
import type { Inspection, PreviewCell } from "./types.ts";

function roleOf(column: string, { treatment, outcomes }: Inspection): string | null {
  if (column === treatment?.column) return "treatment";
  if (outcomes.some((outcome) => outcome.column === column)) return "outcome";
  if (outcomes.some((outcome) => outcome.dropped === column)) return "dropped";
  return outcomes.some((outcome) => outcome.reported === column) ? "reported" : null;
}

function Cell({ cell, used }: { cell: PreviewCell; used: boolean }): JSX.Element {
  const { text, read_as: readAs, problem } = cell;
  if (problem) {
    return (
      <mark class="data-flagged">
        {text} <strong>{problem}</strong>
      </mark>
    );
  }
  return (
    <span class={used ? undefined : "data-unused"}>
      {text}
      {readAs && readAs !== text && (
        <span class="data-read-as">
          {text && <span aria-hidden="true"> → </span>}
          <span class="visually-hidden"> read as </span>
          {readAs}
        </span>
      )}
    </span>
  );
}

export function PreviewTable({ inspection }: InspectionProps): JSX.Element | null {
  const { columns, rows } = inspection.preview;
  if (rows.length === 0) return null;
  const roles = columns.map((column) => roleOf(column, inspection));
  const headings = columns.map((column, index) =>
    roles[index] && roles[index] !== column ? `${column} (${roles[index]})` : column,
  );
  return (
    <div class="data-preview">
      <Table
        caption={`The data as read (${rows.length} of ${countOf(inspection.rows, inspection.shape.complete && inspection.shape.id !== null ? "unit" : "row")})`}
        columns={["Row", ...headings].map((label) => ({ label }))}
        rows={rows.map(({ row, cells }) => [
          row > 0 ? row : `${-row} of the roster`,
          ...cells.map((cell, index) => <Cell key={index} cell={cell} used={!!roles[index]} />),
        ])}
      />
    </div>
  );
}

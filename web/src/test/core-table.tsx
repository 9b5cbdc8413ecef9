import type { TextTable } from "arate";
import type { JSX } from "preact";
import { Table } from "../ui/index.ts";

/** A table as the core worded it. */
export function CoreTable({
  table: { caption, columns, rows },
}: {
  table: TextTable;
}): JSX.Element {
  return (
    <Table
      wide
      caption={caption}
      columns={columns.map((label, index) => ({ label, numeric: index > 0 }))}
      rows={rows}
    />
  );
}

import type { TextTable } from "arate";
import type { JSX } from "preact";
import { Prose, Table, Typeset } from "../ui/index.ts";

/** A table as the core worded it, with its notes. */
export function CoreTable({ table }: { table: TextTable }): JSX.Element {
  const { caption, columns, rows, notes = [] } = table;
  return (
    <div class="stack tight">
      <Table
        wide={columns.length > 3}
        caption={caption}
        columns={columns.map((label, index) => ({ label, numeric: index > 0 }))}
        rows={rows.map((cells) => cells.map((text) => <Typeset key={text} text={text} />))}
      />
      <Prose class="table-notes" text={notes.join(" ")} />
    </div>
  );
}

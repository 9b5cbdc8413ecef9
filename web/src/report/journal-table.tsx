import type { TableView } from "arate";
import { Fragment, type JSX } from "preact";
import { useId } from "preact/hooks";
import { Button, CopyButton, download, Prose } from "../ui/index.ts";

const FORMATS = [
  { field: "latex", label: "LaTeX", ending: "tex", type: "text/x-tex" },
  { field: "markdown", label: "Markdown", ending: "md", type: "text/markdown" },
  { field: "csv", label: "CSV", ending: "csv", type: "text/csv" },
] as const;

/** The spaces that align a column's points are set apart, since a phone shows no columns. */
function Padded({ text }: { text: string }): JSX.Element {
  const start = text.length - text.trimStart().length;
  return (
    <>
      <span class="padding">{text.slice(0, start)}</span>
      {text.trim()}
      <span class="padding">{text.slice(start + text.trim().length)}</span>
    </>
  );
}

function Rows({ table: { rows, columns } }: { table: TableView }): JSX.Element {
  return (
    <tbody>
      {rows.map(({ panel, label, cells, reason }, row) => (
        <Fragment key={row}>
          {panel && (
            <tr class="panel">
              <td colSpan={columns.length + 1}>{panel}</td>
            </tr>
          )}
          <tr>
            <th scope="row">{label}</th>
            {cells.length === 0 && (
              <td class="reason" colSpan={columns.length}>
                {reason}
              </td>
            )}
            {cells.map(({ text, under }, column) => (
              <td key={column} data-label={text.trim() ? columns[column] : undefined}>
                <Padded text={text} />
                {under && (
                  <span class="under">
                    <Padded text={under} />
                  </span>
                )}
              </td>
            ))}
          </tr>
        </Fragment>
      ))}
    </tbody>
  );
}

/** One of the report's tables, with the ways to take it into a paper. */
export function JournalTable({ table }: { table: TableView }): JSX.Element {
  const id = useId();
  const { name, caption, columns, notes } = table;
  return (
    <div class="stack tight">
      <p class="figure-title" id={id}>
        {caption}
      </p>
      <div class="table-scroll" role="group" aria-labelledby={id} tabIndex={0}>
        <table class="journal" aria-labelledby={id}>
          <thead>
            <tr>
              {[table.label_title, ...columns].map((title, column) =>
                title ? (
                  <th key={column} scope="col">
                    {title.split(/(p-value)/).map((piece, at) =>
                      at % 2 ? (
                        <span key={at} class="unbroken">
                          {piece}
                        </span>
                      ) : (
                        piece
                      ),
                    )}
                  </th>
                ) : (
                  <td key={column} />
                ),
              )}
            </tr>
          </thead>
          <Rows table={table} />
        </table>
      </div>
      <Prose class="table-notes" text={notes.join(" ")} />
      <div class="row table-tools screen-only">
        <CopyButton text={table.markdown} html={table.html} label={`Copy for Word: ${name} table`}>
          Copy for Word
        </CopyButton>
        {FORMATS.map(({ field, label, ending, type }) => (
          <Button
            key={field}
            kind="quiet"
            small
            aria-label={`Download ${label}: ${name} table`}
            onClick={() => download(`arate-${name}.${ending}`, table[field], type)}
          >
            ↓ {label}
          </Button>
        ))}
      </div>
    </div>
  );
}

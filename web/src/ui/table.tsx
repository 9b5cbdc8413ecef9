import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";

interface TableProps {
  caption: string;
  /** Keeps the caption for screen readers only. */
  hideCaption?: boolean;
  /** Too wide for a phone, where each row then becomes a list. */
  wide?: boolean;
  columns: readonly { label: string; numeric?: boolean }[];
  /** Each row's first cell is its heading. */
  rows: readonly (readonly ComponentChildren[])[];
}

/** A table that scrolls sideways, by keyboard too, when it is wider than the screen. */
export function Table({ caption, hideCaption, wide, columns, rows }: TableProps): JSX.Element {
  const id = useId();
  const align = (column: number): string | undefined =>
    columns[column]?.numeric ? "numeric" : undefined;
  return (
    <div class="table-scroll" role="group" aria-labelledby={id} tabIndex={0}>
      <table class={wide ? "wide" : undefined}>
        <caption id={id} class={hideCaption ? "visually-hidden" : undefined}>
          {caption}
        </caption>
        <thead>
          <tr>
            {columns.map(({ label }, column) =>
              label ? (
                <th key={column} scope="col" class={align(column)}>
                  {label}
                </th>
              ) : (
                <td key={column} />
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map(([heading, ...cells], row) => (
            <tr key={row}>
              <th scope="row" class={align(0)}>
                {heading}
              </th>
              {cells.map((cell, index) => (
                <td key={index} class={align(index + 1)} data-label={columns[index + 1]?.label}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

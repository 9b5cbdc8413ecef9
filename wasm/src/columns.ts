import { ArateError } from "./errors.ts";

/** A null or undefined cell is missing. */
type Cells<Value> = ArrayLike<Value | null | undefined>;

/** A column in memory. It has just one of `numbers`, `texts`, `logicals` and `codes`. */
export type DataColumn = { name: string; label?: string } & (
  | {
      /** NaN is missing too. */
      numbers: Cells<number>;
      value_labels?: { value: number; label: string }[];
    }
  | { texts: Cells<string> }
  | { logicals: Cells<boolean> }
  | {
      /** Categories, as positions in `levels` from 0. */
      codes: Cells<number>;
      levels: string[];
    }
);

/** What each kind of column may hold, as a test and in words. */
const KINDS: Record<string, [(cell: unknown) => boolean, string]> = {
  numbers: [(cell) => Number.isFinite(cell) || Number.isNaN(cell), "a finite number"],
  texts: [(cell) => typeof cell === "string", "a string"],
  logicals: [(cell) => typeof cell === "boolean", "true or false"],
  codes: [(cell) => cell === (Number(cell) | 0), "a position in its levels"],
};

function refuse(message: string): never {
  throw new ArateError("input", message);
}

const isListOf = (list: unknown, fits: (item: Record<string, unknown>) => boolean): boolean =>
  Array.isArray(list) && list.every(fits);

function lineFor(column: DataColumn, index: number): string {
  const fields: Record<string, unknown> = { ...column };
  const { name, label = "", levels, value_labels = [] } = fields;
  if (typeof name !== "string" || typeof label !== "string")
    refuse(`Column ${index + 1} needs a string as its name, and as its label if it has one.`);
  const [only, another] = Object.entries(KINDS).filter(([kind]) => fields[kind] !== undefined);
  const given = only && (fields[only[0]] as ArrayLike<unknown>);
  if (!only || another || !(Array.isArray(given) || ArrayBuffer.isView(given)))
    refuse(`Column "${name}" needs just one of numbers, texts, logicals and codes, as an array.`);
  const [kind, [fits, expected]] = only;
  if (kind === "codes" && !isListOf(levels, (level) => typeof level === "string"))
    refuse(`Column "${name}" has codes, so it needs levels: an array of strings.`);
  if (
    !isListOf(value_labels, (one) => Number.isFinite(one?.value) && typeof one.label === "string")
  )
    refuse(`Each of the value_labels of column "${name}" needs a number and a string.`);
  const cells = Array.from(given as ArrayLike<unknown>, (cell, row) => {
    if (cell === null || cell === undefined || fits(cell)) return cell;
    return refuse(
      `Row ${row + 1} of column "${name}" is the ${typeof cell} ${String(cell)}. ` +
        `Make it ${expected}, or null if it is missing.`,
    );
  });
  return `${JSON.stringify({ name, label, levels, value_labels, [kind]: cells })}\n`;
}

/**
 * Packs columns as data, or as a roster, for any of the functions here. Nothing in them is guessed:
 * a text "NA" is not missing, and categories named 1 to 3 are not numbers.
 */
export function fromColumns(columns: readonly DataColumn[]): Uint8Array {
  if (!Array.isArray(columns)) refuse("fromColumns takes an array of columns.");
  return new TextEncoder().encode(`\0arate columns\n${columns.map(lineFor).join("")}`);
}

import type { JSX } from "preact";
import { Picker, type Choice } from "../data/index.ts";

interface Props {
  label: string;
  /** The label of the last picker once one column is chosen. */
  another: string;
  hint?: string;
  none?: string;
  invalid: boolean;
  offered: Choice[];
  columns: string[];
  onChange(columns: string[] | undefined): void;
}

/** A picker for each chosen column, and an empty one that adds the next. */
export function ColumnList(props: Props): JSX.Element {
  const { label, another, columns, offered } = props;
  const replace = (index: number, column: string): void => {
    const next = [...columns.slice(0, index), column, ...columns.slice(index + 1)].filter(Boolean);
    props.onChange(next.length > 0 ? next : undefined);
  };
  const labelAt = (index: number): string => {
    if (index === 0) return label;
    return index === columns.length ? another : `${label} ${index + 1}`;
  };
  return (
    <>
      {[...columns, ""].map((column, index) => (
        <Picker
          key={index}
          label={labelAt(index)}
          hint={index === 0 ? props.hint : undefined}
          none={index === 0 ? props.none : "None"}
          invalid={props.invalid && (index === 0 || column !== "")}
          value={column}
          choices={offered.filter(({ value }) => value === column || !columns.includes(value))}
          onChoose={(value) => replace(index, value)}
        />
      ))}
    </>
  );
}

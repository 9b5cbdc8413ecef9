import type { JSX } from "preact";
import { asList, choices, choose, listOrNone, type InspectionProps } from "../data/index.ts";
import { baselines, outcomeNames } from "../design/state.ts";
import { Fold, SelectField, TextField } from "../ui/index.ts";
import { errorIn } from "./run.ts";

const DECIMALS = ["", "0", "1", "2", "3", "4", "5", "6"].map((value) => ({
  value,
  label: value || "To suit each effect’s error",
}));

function Label({ column, inspection }: InspectionProps & { column: string }): JSX.Element {
  const labels = asList(choices.value.label);
  const start = `${column}=`;
  const others = labels.filter((item) => !item.startsWith(start));
  return (
    <TextField
      label={`Label of ${column}`}
      value={labels.find((item) => item.startsWith(start))?.slice(start.length) ?? ""}
      placeholder={inspection.columns.find(({ name }) => name === column)?.label || column}
      onChange={(text) =>
        choose({ label: listOrNone(text.trim() ? [...others, start + text] : others) })
      }
    />
  );
}

/** How the report names and rounds things. None of it changes a verdict. */
export function WordingFields({ inspection }: InspectionProps): JSX.Element {
  const { covariate, by, label, digits, range } = choices.value;
  const named = [...outcomeNames.value, ...baselines.value, ...asList(covariate), ...asList(by)];
  const ranges = asList<string | number>(range).join(";");
  const set = [label && "own labels", digits !== undefined && `${digits} decimals`, ranges];
  return (
    <Fold
      title="Labels and scale"
      hint={set.filter(Boolean).join("; ")}
      needed={["label", "range", "digits"].some((option) => errorIn(option))}
    >
      {[...new Set(named)].filter(Boolean).map((column) => (
        <Label key={column} column={column} inspection={inspection} />
      ))}
      <SelectField
        label="Decimals"
        value={String(digits ?? "")}
        options={DECIMALS}
        error={errorIn("digits")}
        onChange={(text) => choose({ digits: text ? Number(text) : undefined })}
      />
      <TextField
        label="Lowest and highest possible outcome"
        hint="Such as 0,100, for the extreme bounds. Give one pair, or one for each outcome with semicolons between."
        placeholder="As reported"
        value={ranges}
        error={errorIn("range")}
        onChange={(text) => choose({ range: text.trim() ? text.split(";") : undefined })}
      />
    </Fold>
  );
}

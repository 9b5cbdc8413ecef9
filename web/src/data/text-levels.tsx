import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import { Button } from "../ui/index.ts";
import { addMissingCode, measuredColumns, setLevel } from "./codes.ts";
import type { InspectionProps } from "./columns.ts";
import { countOf, holdsFocus } from "./controls.tsx";
import { choicesEdition } from "./state.ts";
import type { InspectedOutcome } from "./types.ts";

type TextLevel = InspectedOutcome["text_levels"][number];

function LevelRow({ column, level }: { column: string; level: TextLevel }): JSX.Element {
  const id = useId();
  // The field keeps what is typed in it, which on the way to a number may not be one.
  const initial = useRef(level.number ?? "").current;
  return (
    <li>
      <label for={id}>
        {level.label} <span class="hint">({countOf(level.count, "row")})</span>
      </label>
      <input
        id={id}
        type="number"
        step="any"
        defaultValue={String(initial)}
        placeholder={level.number === null ? undefined : String(level.number)}
        aria-invalid={level.number === null || undefined}
        onInput={(event) => setLevel(column, level.value, event.currentTarget.valueAsNumber)}
      />
      <Button
        small
        kind="quiet"
        aria-label={`Treat as missing: ${level.label}`}
        onClick={() => addMissingCode(column, level.value)}
      >
        Treat as missing
      </Button>
    </li>
  );
}

/** A field for the number that each text value of an outcome or a baseline stands for. */
export function TextLevels({ inspection }: InspectionProps): JSX.Element {
  const measured = measuredColumns(inspection);
  const inOrder = (a: TextLevel, b: TextLevel): number =>
    a.value.localeCompare(b.value, "en", { numeric: true });
  return (
    <>
      {measured
        .filter(({ text_levels }) => text_levels.length > 0)
        .map(({ column, text_levels }) => (
          <fieldset key={column} class="data-levels" {...holdsFocus}>
            <legend>
              The number that each text {measured.length > 1 ? `in ${column}` : "outcome"} stands
              for
            </legend>
            <ul>
              {[...text_levels].sort(inOrder).map((level) => (
                <LevelRow
                  key={`${choicesEdition.value} ${level.value}`}
                  column={column}
                  level={level}
                />
              ))}
            </ul>
          </fieldset>
        ))}
    </>
  );
}

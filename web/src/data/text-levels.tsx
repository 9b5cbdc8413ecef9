import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import { Button } from "../ui/index.ts";
import type { InspectionProps } from "./columns.ts";
import { countOf, holdsFocus } from "./controls.tsx";
import { addMissingCode } from "./missing-codes.tsx";
import { choices, choicesEdition, choose } from "./state.ts";
import type { InspectedOutcome } from "./types.ts";

type TextLevel = InspectedOutcome["text_levels"][number];

/** The core matches levels regardless of case and spaces, so one field must serve each. */
function keyOf(text: string): string {
  return text.toLowerCase().replace(/\s/g, "");
}

function setNumber(text: string, number: number): void {
  const levels = Object.entries(choices.value.levels ?? {}).filter(
    ([other]) => keyOf(other) !== keyOf(text),
  );
  if (Number.isFinite(number)) levels.push([text, number]);
  choose({ levels: levels.length > 0 ? Object.fromEntries(levels) : undefined });
}

function LevelRow({ level, onMissing }: { level: TextLevel; onMissing(): void }): JSX.Element {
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
        onInput={(event) => setNumber(level.value, event.currentTarget.valueAsNumber)}
      />
      <Button
        small
        kind="quiet"
        aria-label={`Treat as missing: ${level.label}`}
        onClick={onMissing}
      >
        Treat as missing
      </Button>
    </li>
  );
}

/** A field for the number that each text value of the outcomes stands for. */
export function TextLevels({ inspection }: InspectionProps): JSX.Element | null {
  const byKey = new Map<string, TextLevel>();
  for (const level of inspection.outcomes.flatMap((outcome) => outcome.text_levels)) {
    const earlier = byKey.get(keyOf(level.value));
    const count = level.count + (earlier?.count ?? 0);
    byKey.set(keyOf(level.value), { ...(earlier?.number === null ? earlier : level), count });
  }
  if (byKey.size === 0) return null;
  const levels = [...byKey].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  return (
    <fieldset class="data-levels" {...holdsFocus}>
      <legend>The number that each text outcome stands for</legend>
      <ul>
        {levels.map(([key, level]) => (
          <LevelRow
            key={`${choicesEdition.value} ${key}`}
            level={level}
            onMissing={() => addMissingCode(level.value)}
          />
        ))}
      </ul>
    </fieldset>
  );
}

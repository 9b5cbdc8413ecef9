import { countOf } from "./controls.tsx";
import type { Choice } from "./picker.tsx";
import { asList, choices, noOutcome } from "./state.ts";
import type { ColumnLevel, ColumnName, FileFormat, Inspection } from "./types.ts";

export interface InspectionProps {
  inspection: Inspection;
}

export function choicesAmong(columns: ColumnName[]): Choice[] {
  return columns.map(({ name, label }) => ({
    value: name,
    text: label ? `${name}: ${label}` : name,
  }));
}

export function columnChoices({ columns }: Inspection): Choice[] {
  return choicesAmong(columns);
}

/** Without twins such as "score at Baseline", which can be neither the treatment nor an outcome. */
export function ownColumnChoices({ columns }: Inspection): Choice[] {
  return choicesAmong(columns.filter(({ twin }) => !twin));
}

export function levelChoices(levels: ColumnLevel[]): Choice[] {
  return levels.map(({ value, label, count }) => ({
    value,
    text: `${label === value ? value : `${value}: ${label}`} (${countOf(count, "row")})`,
  }));
}

export function sheetChoices({ sheets }: FileFormat & { kind: "excel" }): Choice[] {
  return sheets.map(({ name, hidden }) => ({
    value: name,
    text: hidden ? `${name} (hidden)` : name,
  }));
}

/**
 * What a picker shows: the user's choice if it is on offer, which keeps the picker from jumping
 * back while the file is read again; else what the core made of it.
 */
export function shown(chosen: unknown, offered: Choice[], found?: string | null): string {
  return offered.find(({ value }) => value === chosen)?.value ?? found ?? "";
}

export interface OutcomeChoice {
  outcome: string;
  /** "" for none. */
  reported: string;
  /** In that column, 1 means dropped out. */
  dropped?: boolean;
}

/** The outcomes as chosen or safely guessed, each with its reported column. */
export function outcomeChoices(inspection: Inspection): OutcomeChoice[] {
  const offered = columnChoices(inspection);
  const asked = asList(choices.value.outcome);
  const flagAt = (option: "reported" | "dropped", index: number): string | undefined => {
    const names = asList(choices.value[option]);
    return names[names.length === 1 ? 0 : index];
  };
  const isGuessed = !noOutcome.value && inspection.outcomes.length === 1;
  const count = asked.length || Number(isGuessed);
  // The inspection leaves out outcomes that are not in the file, and then its order is no guide.
  const found = inspection.outcomes.length === count ? inspection.outcomes : [];
  return Array.from({ length: count }, (_, index) => {
    const dropped = !!flagAt("dropped", index);
    const option = dropped ? "dropped" : "reported";
    const named = flagAt(option, index);
    return {
      outcome: shown(asked[index], offered, found[index]?.column ?? asked[index]),
      reported: named ? shown(named, offered, found[index]?.[option] ?? named) : "",
      dropped,
    };
  });
}

/** As the core read them, without a guess that the user has yet to accept. */
export function chosenOutcomes(inspection: Inspection): Inspection["outcomes"] {
  return outcomeChoices(inspection).length > 0 ? inspection.outcomes : [];
}

/** Whether it is known what a unit is. Until then, any count of units would mislead. */
export function isShaped({ columns, shape }: Inspection): boolean {
  return columns.length > 0 && shape.complete && shape.likely_long === null;
}

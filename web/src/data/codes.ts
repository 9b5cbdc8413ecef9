// Missing codes and text levels, which the page always gives for one column. Only settings that
// were saved elsewhere have them for all the outcomes.
import { asList, choices, choose, listOrNone } from "./state.ts";
import type { InspectedBaseline, Inspection } from "./types.ts";

/** The columns that are read as outcomes: those themselves, and baselines that have their own. */
export function measuredColumns({ outcomes, design, columns }: Inspection): InspectedBaseline[] {
  const twins = new Set(columns.filter(({ twin }) => twin).map(({ name }) => name));
  const needsOwn = ({ column, text_levels, likely_missing_codes }: InspectedBaseline): boolean =>
    !twins.has(column) || likely_missing_codes.length > 0 || text_levels.length > 0;
  return [...outcomes, ...design.baselines.filter(needsOwn)];
}

/** The core matches levels regardless of case and spaces. */
function keyOf(text: string): string {
  return text.normalize().toLowerCase().replace(/\s/g, "");
}

export function addMissingCode(column: string, code: string): void {
  choose({ missing_in: listOrNone([...asList(choices.value.missing_in), `${column}=${code}`]) });
}

/** Anything but a finite number takes the level's away. */
export function setLevel(column: string, text: string, number: number): void {
  const level = `${column}=${text}`;
  const levels = asList(choices.value.level_in).filter(
    (other) => keyOf(other.slice(0, other.lastIndexOf("="))) !== keyOf(level),
  );
  if (Number.isFinite(number)) levels.push(`${level}=${number}`);
  choose({ level_in: listOrNone(levels) });
}

/** For a column that is no longer an outcome, whose codes would linger unseen. */
export function forgetCodes(column: string): void {
  const others = (items?: string | string[]): string[] | undefined =>
    listOrNone(asList(items).filter((item) => !item.startsWith(`${column}=`)));
  choose({
    missing_in: others(choices.value.missing_in),
    level_in: others(choices.value.level_in),
  });
}

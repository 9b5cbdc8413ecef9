import { batch } from "@preact/signals";
import { forgetCodes } from "./codes.ts";
import type { OutcomeChoice } from "./columns.ts";
import { choose } from "./state.ts";

export function chooseOutcomes(outcomes: OutcomeChoice[]): void {
  const flags = (dropped: boolean): string[] | undefined => {
    const names = outcomes.map((each) => (!!each.dropped === dropped ? each.reported : ""));
    return names.some(Boolean) ? names : undefined;
  };
  choose({
    outcome: outcomes.map(({ outcome }) => outcome),
    reported: flags(false),
    dropped: flags(true),
  });
}

export function addOutcomes(outcomes: OutcomeChoice[], columns: string[]): void {
  const added = columns.filter((column) => !outcomes.some(({ outcome }) => outcome === column));
  chooseOutcomes([...outcomes, ...added.map((outcome) => ({ outcome, reported: "" }))]);
}

export function removeOutcome(outcomes: OutcomeChoice[], column: string): void {
  batch(() => {
    chooseOutcomes(outcomes.filter(({ outcome }) => outcome !== column));
    forgetCodes(column);
    // Numbers given to the last outcome's text would otherwise linger unseen.
    if (outcomes.length === 1) choose({ levels: undefined });
  });
}

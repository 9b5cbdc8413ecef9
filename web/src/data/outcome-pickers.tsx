import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "../ui/index.ts";
import { forgetCodes } from "./codes.ts";
import {
  outcomeChoices,
  ownColumnChoices,
  type InspectionProps,
  type OutcomeChoice,
} from "./columns.ts";
import { Picker } from "./picker.tsx";
import { asksFor, asList, choices, choose } from "./state.ts";

export function chooseOutcomes(outcomes: OutcomeChoice[]): void {
  const flags = (dropped: boolean): string[] | undefined => {
    const names = outcomes.map((each) => (!!each.dropped === dropped ? each.reported : ""));
    return names.some(Boolean) ? names : undefined;
  };
  choose({
    outcome: outcomes.some((each) => each.outcome)
      ? outcomes.map((each) => each.outcome)
      : undefined,
    reported: flags(false),
    dropped: flags(true),
  });
}

export function OutcomePickers({ inspection }: InspectionProps): JSX.Element {
  const offered = ownColumnChoices(inspection);
  const outcomes = outcomeChoices(inspection);
  const several = outcomes.length > 1;

  // Adding or removing an outcome moves the focus to the last one, as its button may be gone.
  const list = useRef<HTMLDivElement>(null);
  const resized = useRef(false);
  useLayoutEffect(() => {
    if (resized.current) list.current?.querySelectorAll("select")[outcomes.length - 1]?.focus();
    resized.current = false;
  });
  const resize = (next: OutcomeChoice[]): void => {
    resized.current = true;
    chooseOutcomes(next);
  };

  const replace = (index: number, outcome: string): void => {
    // Numbers given to the old outcome's text would otherwise linger unseen.
    if (!several) choose({ levels: undefined });
    const old = outcomes[index]?.outcome;
    if (old && old !== outcome) forgetCodes(old);
    chooseOutcomes(outcomes.map((each, at) => (at === index ? { ...each, outcome } : each)));
  };

  const { id, time } = inspection.shape;
  const taken = [id, time, inspection.treatment?.column, ...outcomes.map(({ outcome }) => outcome)];
  const last = offered.findIndex(({ value }) => value === taken.at(-1));
  const { block, cluster, weight, covariate, baseline } = choices.value;
  const inUse = [...taken, ...[block, cluster, weight, covariate, baseline].flatMap(asList)];
  const next = [...offered.slice(last + 1), ...offered].find(({ value }) => !inUse.includes(value));

  return (
    <div class="data-fields" ref={list}>
      {outcomes.map(({ outcome }, index) => (
        <div class="data-outcome" key={index}>
          <Picker
            label={several ? `Outcome column ${index + 1}` : "Outcome column"}
            value={outcome}
            choices={offered}
            invalid={asksFor("outcome")}
            onChoose={(value) => replace(index, value)}
          />
          {several && (
            <Button
              kind="quiet"
              aria-label={`Remove outcome ${index + 1}`}
              onClick={() => {
                forgetCodes(outcome);
                resize(outcomes.filter((_, at) => at !== index));
              }}
            >
              Remove
            </Button>
          )}
        </div>
      ))}
      {next && last >= 0 && (
        <div class="data-add">
          <Button
            kind="quiet"
            onClick={() => resize([...outcomes, { outcome: next.value, reported: "" }])}
          >
            Add another outcome
          </Button>
        </div>
      )}
    </div>
  );
}

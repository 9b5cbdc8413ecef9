import "./design.css";
import type { Inspection } from "arate";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import {
  asksFor,
  asList,
  choices,
  choose,
  columnChoices,
  Group,
  Picker,
  Problems,
  type Choice,
  type InspectionProps,
} from "../data/index.ts";
import { Button, Fold, Prose } from "../ui/index.ts";
import { ColumnList } from "./column-list.tsx";
import { Doubts, PossibleBlocks, Question } from "./question.tsx";
import {
  assignment,
  baselines,
  chooseBaselines,
  hasBlocks,
  hasClusters,
  outcomeNames,
} from "./state.ts";

function Groups({ offered }: { offered: Choice[] }): JSX.Element | null {
  const kind = assignment.value;
  if (!hasBlocks(kind) && !hasClusters(kind)) return null;
  return (
    <div class="data-fields">
      {hasClusters(kind) && (
        <Picker
          label="Cluster column"
          value={choices.value.cluster}
          choices={offered}
          invalid={asksFor("cluster")}
          onChoose={(cluster) => choose({ cluster })}
        />
      )}
      {hasBlocks(kind) && (
        <ColumnList
          label="Block column"
          another="Crossed with (optional)"
          columns={asList(choices.value.block)}
          offered={offered}
          invalid={asksFor("block")}
          onChange={(block) => choose({ block })}
        />
      )}
    </div>
  );
}

function Baselines({ offered }: { offered: Choice[] }): JSX.Element {
  const [wantsEach, setWantsEach] = useState(false);
  const names = outcomeNames.value;
  const each = names.length > 1 && (wantsEach || new Set(baselines.value).size > 1);
  const none =
    choices.value.baseline_at === undefined ? "None" : "The outcome at the baseline’s time";
  return (
    <div class="data-fields">
      {(each ? names : names.slice(0, 1)).map((name, index) => (
        <Picker
          key={index}
          label={each ? `Baseline of ${name}` : "Baseline"}
          hint={index === 0 ? "The outcome before treatment. It adds precision." : undefined}
          none={none}
          value={baselines.value[index]}
          choices={offered}
          invalid={asksFor("baseline")}
          onChoose={(column) =>
            chooseBaselines(
              baselines.value.map((old, at) => (!each || at === index ? column : old)),
            )
          }
        />
      ))}
      {names.length > 1 && !each && (
        <div>
          <Button small onClick={() => setWantsEach(true)}>
            Choose a baseline for each outcome
          </Button>
        </div>
      )}
    </div>
  );
}

/** The columns that are neither the treatment nor an outcome. */
export function spareColumns(inspection: Inspection): Choice[] {
  const taken = [inspection.treatment?.column, ...outcomeNames.value];
  return columnChoices(inspection).filter(({ value }) => !taken.includes(value));
}

export function Adjustments({ inspection }: InspectionProps): JSX.Element {
  const { covariate, weight } = choices.value;
  const offered = spareColumns(inspection);
  return (
    <Fold
      title="Covariates and weights"
      hint={[...asList(covariate), ...asList(weight)].join(", ")}
      needed={asksFor("covariate", "weight")}
    >
      <ColumnList
        label="Covariate"
        another="Another covariate"
        hint="Fixed before treatment, such as age. Choose before you see a result."
        none="None"
        columns={asList(covariate)}
        offered={offered}
        invalid={asksFor("covariate")}
        onChange={(columns) => choose({ covariate: columns })}
      />
      <Picker
        label="Weight"
        hint="How much each unit counts in the average effect."
        none="None"
        value={weight}
        choices={offered}
        invalid={asksFor("weight")}
        onChoose={(column) => choose({ weight: column || undefined })}
      />
    </Fold>
  );
}

/** How treatment was assigned, and the baseline. */
export function DesignFields({ inspection }: InspectionProps): JSX.Element {
  const { groups, left_out: leftOut } = inspection.design;
  const found = [...(groups ? [`Found ${groups}.`] : []), ...leftOut];
  const offered = spareColumns(inspection);
  return (
    <Group title="Design">
      <div class="stack tight only-when-filled" aria-live="polite">
        <Doubts />
        <PossibleBlocks />
      </div>
      <Question />
      <Groups offered={offered} />
      <div class="only-when-filled" aria-live="polite">
        <Prose class="design-found" text={found.join(" ")} />
      </div>
      {offered.length > 0 && <Baselines offered={offered} />}
      <Problems inspection={inspection} topic="design" />
    </Group>
  );
}

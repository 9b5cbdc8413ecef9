import "./design.css";
import type { JSX } from "preact";
import {
  asksFor,
  asList,
  choices,
  choose,
  columnChoices,
  Drawer,
  inspection,
  isAboutDesign,
  Picker,
  ProblemNotice,
  type Choice,
} from "../data/index.ts";
import { Notice } from "../ui/index.ts";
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
          hint="The groups that were drawn whole."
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
          hint="The blocks, strata or pairs that each had a lottery."
          columns={asList(choices.value.block)}
          offered={offered}
          invalid={asksFor("block")}
          onChange={(block) => choose({ block })}
        />
      )}
    </div>
  );
}

function Adjustments({ offered }: { offered: Choice[] }): JSX.Element {
  const { covariate, weight, baseline } = choices.value;
  const names = outcomeNames.value;
  const grouped = (assignment.value ?? "individual") !== "individual";
  return (
    <Drawer
      summary="Baseline, covariates and weights (optional)"
      needed={grouped || !!(covariate ?? weight ?? baseline)}
    >
      <p class="hint">
        Use only columns that were fixed before treatment, and choose them before you see a result.
      </p>
      <div class="data-fields">
        {names.map((name, index) => (
          <Picker
            key={index}
            label={names.length > 1 ? `Baseline of ${name}` : "Baseline"}
            hint="The same outcome, measured before treatment. It can narrow the interval a lot."
            none={choices.value.baseline_at === undefined ? "None" : `${name} at the baseline`}
            value={baselines.value[index]}
            choices={offered}
            invalid={asksFor("baseline")}
            onChoose={(column) =>
              chooseBaselines(baselines.value.map((old, at) => (at === index ? column : old)))
            }
          />
        ))}
        <ColumnList
          label="Covariate"
          another="Another covariate"
          hint="Anything else that predicts the outcome, such as age."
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
      </div>
    </Drawer>
  );
}

/** The step that asks how treatment was assigned, and what to adjust for. */
export function DesignFields(): JSX.Element | null {
  const read = inspection.value;
  if (!read) return null;
  const { groups, left_out: leftOut } = read.design;
  const found = [...(groups ? [`Found ${groups}.`] : []), ...leftOut];
  const taken = [read.treatment?.column, ...outcomeNames.value];
  const offered = columnChoices(read).filter(({ value }) => !taken.includes(value));
  return (
    <>
      <Question />
      <Groups offered={offered} />
      <div class="stack only-when-filled" aria-live="polite">
        <Doubts />
        <PossibleBlocks />
        {found.length > 0 && <Notice kind="success">{found.join(" ")}</Notice>}
        {read.problems.filter(isAboutDesign).map((problem) => (
          <ProblemNotice key={problem.message} problem={problem} inspection={read} />
        ))}
      </div>
      {offered.length > 0 && <Adjustments offered={offered} />}
    </>
  );
}

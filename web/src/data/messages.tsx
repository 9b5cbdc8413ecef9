import { Fragment, type JSX } from "preact";
import { Button } from "../ui/index.ts";
import type { InspectionProps } from "./columns.ts";
import { holdsFocus } from "./controls.tsx";
import { LikelyCodeButtons, RemedyButtons } from "./remedy-buttons.tsx";
import { askForRoster } from "./roster.tsx";
import { choose } from "./state.ts";
import { explainBlanks } from "./subgroup.tsx";
import type { ImportProblem, Inspection } from "./types.ts";

/** Buttons for the answers that no picker above the message offers. */
function answersTo(
  { message, options }: ImportProblem,
  { treatment, shape }: Inspection,
): JSX.Element | null {
  if (options.includes("roster")) {
    return (
      <div>
        <Button small onClick={askForRoster}>
          Choose the roster's file
        </Button>
      </div>
    );
  }
  const blank =
    shape.unexplained_blanks.find((column) => message.includes(`"${column}"`)) ??
    shape.unexplained_blanks[0];
  if (options.includes("keep_blank") && blank !== undefined) {
    return (
      <div class="row">
        <Button small onClick={() => explainBlanks("keep_blank", blank)}>
          Keep them in the subgroup
        </Button>
        <Button small onClick={() => explainBlanks("drop_blank", blank)}>
          Leave them out
        </Button>
      </div>
    );
  }
  if (options.includes("decimal")) {
    return (
      <div class="row">
        <Button small onClick={() => choose({ decimal: "point" })}>
          Decimal point (1,234.5)
        </Button>
        <Button small onClick={() => choose({ decimal: "comma" })}>
          Decimal comma (1.234,5)
        </Button>
      </div>
    );
  }
  if (!options.includes("treated") || !treatment?.treated || !treatment.control) return null;
  const { treated, control } = treatment;
  return (
    <div>
      <Button
        small
        onClick={() =>
          choose({
            treated: [treated, ...treatment.also_treated],
            control: [control, ...treatment.also_control],
          })
        }
      >
        Leave out the rows with no treatment
      </Button>
    </div>
  );
}

const DESIGN_OPTIONS = [
  "assignment",
  "block",
  "cluster",
  "weight",
  "covariate",
  "baseline",
  "within",
];

/** Such a problem is shown beside the design's own fields. */
export function isAboutDesign({ options }: ImportProblem): boolean {
  return options.some((option) => DESIGN_OPTIONS.includes(option));
}

export function ProblemNotice(props: InspectionProps & { problem: ImportProblem }): JSX.Element {
  return (
    <div class="notice error">
      <p>
        <strong>Before you can run the test:</strong> {props.problem.message}
      </p>
      {answersTo(props.problem, props.inspection)}
      <RemedyButtons message={props.problem.message} inspection={props.inspection} />
    </div>
  );
}

/** What stops the test from running, and what should give the user pause. */
export function Messages({ inspection }: InspectionProps): JSX.Element {
  return (
    <div class="stack data-messages" aria-live="polite" {...holdsFocus}>
      {inspection.problems
        .filter((problem) => !isAboutDesign(problem))
        .map((problem) => (
          <ProblemNotice key={problem.message} problem={problem} inspection={inspection} />
        ))}
      {inspection.warnings.length > 0 && (
        <div class="notice warning">
          {inspection.warnings.map((warning) => (
            <Fragment key={warning}>
              <p>
                <strong>Warning:</strong> {warning}
              </p>
              <RemedyButtons message={warning} inspection={inspection} />
            </Fragment>
          ))}
          {inspection.shape.may_lack_dropouts && (
            <div>
              <Button small onClick={askForRoster}>
                Choose a roster
              </Button>
            </div>
          )}
          <LikelyCodeButtons inspection={inspection} />
        </div>
      )}
    </div>
  );
}

export function Notes({ inspection }: InspectionProps): JSX.Element | null {
  if (inspection.notes.length === 0) return null;
  return (
    <ul class="data-notes hint" aria-label="How the file was read">
      {inspection.notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

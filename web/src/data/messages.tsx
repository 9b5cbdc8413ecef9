import { Fragment, type JSX } from "preact";
import { Button, Prose } from "../ui/index.ts";
import type { InspectionProps } from "./columns.ts";
import { holdsFocus } from "./controls.tsx";
import { topicOf, type Topic } from "./topics.ts";
import { RemedyButtons } from "./remedy-buttons.tsx";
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
          Choose the roster’s file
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

/** A problem that a choice can settle is asked as a question; the rest are faults in the file. */
function ProblemNotice(props: InspectionProps & { problem: ImportProblem }): JSX.Element {
  const { problem, inspection } = props;
  return (
    <div class={problem.options.length > 0 ? "notice question" : "notice error"} data-obstacle>
      <Prose text={problem.message} />
      {answersTo(problem, inspection)}
      <RemedyButtons message={problem.message} inspection={inspection} />
    </div>
  );
}

/** What stops the test from running, beside the fields that can settle it. */
export function Problems({ inspection, topic }: InspectionProps & { topic: Topic }): JSX.Element {
  return (
    <div class="stack tight only-when-filled" aria-live="polite" {...holdsFocus}>
      {inspection.problems
        .filter((problem) => topicOf(problem) === topic)
        .map((problem) => (
          <ProblemNotice key={problem.message} problem={problem} inspection={inspection} />
        ))}
    </div>
  );
}

/** What should give the user pause. */
export function Warnings({ inspection }: InspectionProps): JSX.Element {
  const warnings = warningsOf(inspection);
  return (
    <div class="stack tight only-when-filled" aria-live="polite" {...holdsFocus}>
      {warnings.length > 0 && (
        <div class="notice warning" data-warnings>
          <p class="notice-title">Worth a look before you run the test</p>
          {warnings.map((warning) => (
            <Fragment key={warning}>
              <Prose text={warning} />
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
        </div>
      )}
    </div>
  );
}

/** Without those that the set-up asks as questions. */
export function warningsOf({ warnings, design }: Inspection): string[] {
  const asked = [...design.doubts, ...design.questions].map(({ evidence }) => evidence);
  return warnings.filter((warning) => !asked.some((evidence) => warning.startsWith(evidence)));
}

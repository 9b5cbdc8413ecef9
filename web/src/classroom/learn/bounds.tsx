import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { LessonBound, LessonUnit } from "../../../../wasm/src/types/classroom.ts";
import { Button } from "../../ui/index.ts";
import { useAnswer } from "../use-answer.tsx";
import { Arms, keptLook, type UnitLook } from "./arms.tsx";

const tenths = (value: number): string => value.toFixed(1).replace("-", "−");

function Choices<Value>(props: {
  label: string;
  choices: [Value, string][];
  value: Value;
  onChange(value: Value): void;
}): JSX.Element {
  return (
    <div class="row" role="group" aria-label={props.label}>
      {props.choices.map(([value, text]) => (
        <Button
          key={text}
          aria-pressed={value === props.value}
          onClick={() => props.onChange(value)}
        >
          {text}
        </Button>
      ))}
    </div>
  );
}

function Trimmed({ units, bound }: { units: LessonUnit[]; bound: LessonBound }): JSX.Element {
  const look = (unit: LessonUnit, index: number): UnitLook =>
    bound.left_out.includes(index)
      ? { value: unit.outcome, caption: unit.treated ? "if" : "defier", kind: "one-arm" }
      : keptLook(unit);
  return <Arms units={units} look={look} />;
}

function sumOf({ treated_mean, control_mean, gap }: LessonBound): string {
  const [treated, control, difference] = [treated_mean, control_mean, gap].map((value) =>
    value.toFixed(2),
  );
  return `${treated} − ${control} = ${difference}`;
}

export function LeeBounds({ units }: { units: LessonUnit[] }): JSX.Element {
  const [end, setEnd] = useState<"lower" | "upper">("lower");
  const [bounds, error] = useAnswer("bounds", { defiers: 0 });
  return (
    <>
      <p>
        How large could the effect be? Six of the treated reported and five of the controls, so
        about one of the treated is an if-reporter. Nobody knows which, so try both extremes: leave
        out the top score, and then the bottom one. The two gaps are <em>Lee's bounds</em>.
      </p>
      {error}
      {bounds && (
        <>
          <Trimmed units={units} bound={bounds[end]} />
          <Choices<typeof end>
            label="Bound"
            value={end}
            onChange={setEnd}
            choices={[
              ["lower", "Trim the top score"],
              ["upper", "Trim the bottom score"],
            ]}
          />
          <p class="big-number" aria-live="polite">
            The {end} bound: {sumOf(bounds[end])}
          </p>
          <p>
            The bounds, {tenths(bounds.lower.gap)} to {tenths(bounds.upper.gap)}, miss the true
            effect of 0. Bounds are estimates: by luck, this lottery gave tutoring to three
            if-reporters, and the counts suggest one. The test in steps 3 and 4 allows for such
            luck. A larger trial has less of it, but its bounds stay apart as long as the arms'
            reporting rates do.
          </p>
        </>
      )}
    </>
  );
}

export function Defiers({ units }: { units: LessonUnit[] }): JSX.Element {
  const [defiers, setDefiers] = useState(0);
  const [bounds, error] = useAnswer("bounds", { defiers });
  return (
    <>
      <p>
        So far, tutoring never kept anyone from the exam. A <em>defier</em> goes the other way: sits
        the exam as a control, but would skip it if tutored. Each defier among the controls hides
        one more if-reporter among the treated, so both arms must be trimmed. How many would it take
        to bring the lower bound to 0?
      </p>
      {error}
      {bounds && (
        <>
          <Trimmed units={units} bound={bounds.lower} />
          <Choices
            label="Defiers"
            value={defiers}
            onChange={setDefiers}
            choices={[
              [0, "No defiers"],
              [1, "1 defier"],
              [2, "2 defiers"],
              [3, "3 defiers"],
            ]}
          />
          <p class="big-number" aria-live="polite">
            The lower bound: {sumOf(bounds.lower)}
          </p>
          <p>
            The data cannot count the defiers. So a result says how many it would take to undo the
            finding, which is its <em>breakdown</em>, and you judge whether so many are plausible.
          </p>
        </>
      )}
    </>
  );
}

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { LessonUnit } from "../../../../wasm/src/types/classroom.ts";
import { Button, Notice } from "../../ui/index.ts";
import { useAnswer } from "../use-answer.tsx";
import { Arms, keptLook, type UnitLook } from "./arms.tsx";

export function WorstCase({ units }: { units: LessonUnit[] }): JSX.Element {
  // The treated come first, so a unit's index is also its position in its arm.
  const [leftOut, setLeftOut] = useState<number[]>([]);
  const [table, error] = useAnswer("table", { left_out: leftOut });

  const look = (unit: LessonUnit, index: number): UnitLook => {
    if (!unit.reports || !unit.treated) return keptLook(unit);
    const kept = !leftOut.includes(index);
    const onClick = (): void =>
      setLeftOut(kept ? [...leftOut, index] : leftOut.filter((other) => other !== index));
    return {
      value: unit.outcome,
      caption: kept ? "always" : "if",
      kind: kept ? "always" : "one-arm",
      toggle: { pressed: kept, onClick },
    };
  };

  return (
    <>
      <p>
        That p-value rested on a guess. Make another: press a treated student to call them an
        if-reporter and leave them out. Each guess has its own p-value, and the test uses the
        largest, so it is safe whichever guess is true. Can you reach the solver's worst case, or
        beat it?
      </p>
      <Arms units={units} look={look} />
      {error}
      {table && (
        <>
          <div class="row">
            <Button onClick={() => setLeftOut(table.worst_left_out)}>
              Show the solver's choice
            </Button>
            <Button kind="quiet" onClick={() => setLeftOut([])}>
              Keep everyone
            </Button>
          </div>
          <div class="stack tight" aria-live="polite">
            <p>
              <span class="big-number">Your p-value: {table.p_text}</span>{" "}
              <span class="hint unbroken">The solver's worst case: {table.worst_p_text}</span>
            </p>
            <progress
              value={table.p_value}
              max={table.worst_p_value}
              aria-label="Your p-value against the worst case"
            />
            {table.is_worst && (
              <Notice kind="success" title="That is the worst case, and no guess beats it">
                It is above 0.05, so the test is not fooled. Notice that it keeps the top score: the
                worst case need not be the one that trims from the top, which is why it takes a
                search.
              </Notice>
            )}
          </div>
        </>
      )}
    </>
  );
}

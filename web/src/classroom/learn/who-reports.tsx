import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Classroom, LessonUnit } from "../../../../wasm/src/types/classroom.ts";
import { Button, Notice } from "../../ui/index.ts";
import { Arms, observedLook, UnitKey, type UnitLook } from "./arms.tsx";

function trueLook({ stratum, outcome }: LessonUnit): UnitLook {
  const kind = ({ always: "always", if: "one-arm", never: "missing" } as const)[stratum];
  return { value: outcome, caption: stratum, kind };
}

export function WhoReports({ trial }: { trial: Classroom["trial"][1] }): JSX.Element {
  const [hidden, setHidden] = useState(false);
  return (
    <>
      <p>
        In this invented trial, twelve students are split at random and six get tutoring. Tutoring
        changes nobody's score. It does change who turns up for the exam:
      </p>
      <ul>
        <li>
          <strong>Always-reporters</strong> sit the exam in either arm.
        </li>
        <li>
          <strong>If-reporters</strong> sit it only if tutored. Here they happen to be strong
          students.
        </li>
        <li>
          <strong>Never-reporters</strong> miss it in either arm.
        </li>
      </ul>
      <Arms units={trial.units} look={hidden ? observedLook : trueLook} />
      <UnitKey />
      <div>
        <Button kind="primary" onClick={() => setHidden(!hidden)}>
          {hidden ? "Show the truth again" : "Hide what a researcher cannot see"}
        </Button>
      </div>
      <div aria-live="polite" class="only-when-filled">
        {hidden && (
          <Notice kind="warning" title="The naive comparison is fooled">
            <p>
              Tutored students score {trial.naive_difference.toFixed(1)} points more on average, and
              a t test gives p = {trial.naive_p_text}. Yet the true effect is zero. Every control
              who reported must be an always-reporter, but which of the treated are? The data do not
              say.
            </p>
          </Notice>
        )}
      </div>
    </>
  );
}

import { report as reportOn, type Options, type Report } from "arate";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Shown } from "../analyse/run.ts";
import { about } from "../analyse/settings.ts";
import { describeError } from "../data/index.ts";
import { Button, Notice, Prose } from "../ui/index.ts";
import { CoreTable } from "./core-table.tsx";
import { checkWithGlpk, type Rerun } from "./glpk-check.tsx";

interface CheckProps {
  shown: Shown;
  label: string;
  hint: string;
  check(rerun: Rerun): Promise<JSX.Element>;
}

/** Runs the trial again another way, and shows the answer here. The verdict stays as it is. */
function Check({
  shown: { input, report, settings },
  label,
  hint,
  check,
}: CheckProps): JSX.Element {
  const [running, setRunning] = useState<AbortController | null>(null);
  const [answer, setAnswer] = useState<JSX.Element | null>(null);
  useEffect(() => () => running?.abort(), [running]);
  useEffect(() => {
    setRunning(null);
    setAnswer(null);
  }, [input, settings]);

  const start = async (): Promise<void> => {
    const controller = new AbortController();
    setRunning(controller);
    const { signal } = controller;
    const same = {
      ...report.result.settings,
      ...input.options,
      interval: false,
      sensitivity: false,
    };
    try {
      setAnswer(
        await check((changes) => reportOn(input.dataset.bytes, { ...same, ...changes, signal })),
      );
    } catch (error) {
      if (signal.aborted) return;
      setAnswer(<Notice>{describeError(error)}</Notice>);
    }
    setRunning(null);
  };

  return (
    <div class="stack tight">
      <div class="procedure screen-only">
        <Button small onClick={running ? () => setRunning(null) : start}>
          {running ? "Stop the check" : label}
        </Button>
        <p class="hint">{hint}</p>
      </div>
      {running && <progress aria-label={label} />}
      <div aria-live="polite" class="only-when-filled">
        {answer}
      </div>
    </div>
  );
}

function Answer({ report: { outcomes, overview } }: { report: Report }): JSX.Element {
  const wording = outcomes[0]?.wording;
  return (
    <Notice>
      <Prose text={wording?.method} />
      {outcomes.length > 1 ? (
        <CoreTable table={overview} />
      ) : (
        <Prose
          class="notice-title"
          text={[wording?.p_value, wording?.decision].filter(Boolean).join(". ")}
        />
      )}
    </Notice>
  );
}

const answerWith = (changes: Options) => async (rerun: Rerun) => (
  <Answer report={await rerun(changes)} />
);

export function OtherProcedures({ shown }: { shown: Shown }): JSX.Element {
  const { counts, test } = shown.report.result;
  const units = counts.treated + counts.control;
  const glpk = about.value?.glpk;
  return (
    <>
      <p>These are for checking the verdict. Report the test that you chose beforehand.</p>
      <Check
        shown={shown}
        label="Try every reporter set"
        hint="The exhaustive procedure, which only a small trial allows."
        check={answerWith({ method: "randomization", solver: "exhaustive" })}
      />
      <Check
        shown={shown}
        label="Run the asymptotic test"
        hint="It needs no random draws, and holds in large samples only."
        check={answerWith({ method: "asymptotic", solver: "auto", draws: "auto" })}
      />
      {glpk && test.worst_p && units <= glpk.most_units ? (
        <Check
          shown={shown}
          label="Check with GLPK"
          hint="A general solver works the trial out again by the paper’s integer programmes, on fewer draws."
          check={(rerun) => checkWithGlpk(rerun, units, glpk.default_draws)}
        />
      ) : (
        <p class="hint">GLPK can check a p-value in a trial of up to {glpk?.most_units} units.</p>
      )}
    </>
  );
}

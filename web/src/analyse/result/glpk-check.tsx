import { report as reportOn, type Report } from "arate";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { describeError } from "../../data/index.ts";
import { Button, Notice, Table } from "../../ui/index.ts";
import type { Shown } from "../run.ts";
import { about } from "../settings.ts";

/** Above this, GLPK can take minutes to narrow a bracket, so it stops at the decision. */
const MOST_UNITS_FOR_PRECISION = 30;

function Comparison({ search, glpk }: { search: Report; glpk: Report }): JSX.Element {
  const pairs = search.result.outcomes.map(({ outcome, test }, index) => ({
    outcome,
    one: test.worst_p,
    other: glpk.result.outcomes[index]?.test.worst_p ?? null,
    texts: [search, glpk].map(({ outcomes }) => outcomes[index]?.worst_p?.text ?? "none"),
  }));
  const agree = pairs.every(({ one, other }) =>
    one && other ? one.lower <= other.upper && other.lower <= one.upper : one === other,
  );
  // Overlap means little when a bracket is wide: 0.31 to 1 overlaps nearly anything.
  const close = ![...search.outcomes, ...glpk.outcomes].some(({ worst_p }) => worst_p?.wide);
  const settled = glpk.result.outcomes.every(({ test: { decision } }) => decision !== "undecided");
  const loosely = settled
    ? "GLPK reaches the same decision, but its bracket is too wide to check the p-value"
    : "GLPK stopped undecided, so it neither confirms nor contradicts the search";
  const conclusion = close ? "The two solvers agree" : loosely;
  return (
    <Notice
      kind={agree ? (close ? "success" : "note") : "error"}
      title={
        agree
          ? conclusion
          : "The solvers disagree. This is a fault in arate: do not use the result."
      }
    >
      <Table
        caption={`Worst-case p-value on the same ${glpk.result.test.draws} draws`}
        columns={[
          { label: "Outcome" },
          { label: "Search", numeric: true },
          { label: "GLPK", numeric: true },
        ]}
        rows={pairs.map(({ outcome, texts }) => [outcome, ...texts])}
      />
    </Notice>
  );
}

/** Offers to solve a small trial again, by the paper's integer programmes. */
export function GlpkCheck({ shown: { input, report } }: { shown: Shown }): JSX.Element | null {
  const { settings, counts, test: verdict } = report.result;
  const [running, setRunning] = useState<AbortController | null>(null);
  const [answer, setAnswer] = useState<JSX.Element | null>(null);
  useEffect(() => () => running?.abort(), [running]);
  useEffect(() => {
    setRunning(null);
    setAnswer(null);
  }, [input, JSON.stringify(settings)]);

  const limits = about.value?.glpk;
  const units = counts.treated + counts.control;
  if (
    !limits ||
    units > limits.most_units ||
    settings.method !== "randomization" ||
    !verdict.worst_p
  )
    return null;

  const check = async (): Promise<void> => {
    const controller = new AbortController();
    setRunning(controller);
    const { signal } = controller;
    const stop_at = units > MOST_UNITS_FOR_PRECISION ? "decision" : "precision";
    const solve = (solver: "search" | "glpk"): Promise<Report> =>
      reportOn(input.dataset.bytes, {
        ...settings,
        solver,
        stop_at: solver === "glpk" ? stop_at : "precision",
        draws: limits.default_draws,
        interval: false,
        signal,
      });
    try {
      setAnswer(<Comparison search={await solve("search")} glpk={await solve("glpk")} />);
    } catch (error) {
      if (signal.aborted) return;
      setAnswer(<Notice kind="error">{describeError(error)}</Notice>);
    }
    setRunning(null);
  };

  return (
    <div class="stack tight">
      <div class="row screen-only">
        <Button small onClick={running ? () => setRunning(null) : check}>
          {running ? "Stop the check" : "Check with GLPK"}
        </Button>
        <span class="hint">
          GLPK is a general solver. It works this small trial out again by the paper's integer
          programmes, on fewer draws, as a check on arate's own search.
        </span>
      </div>
      {running && <progress aria-label="Checking with GLPK" />}
      <div aria-live="polite">{answer}</div>
    </div>
  );
}

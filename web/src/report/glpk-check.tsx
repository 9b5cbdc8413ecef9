import type { Options, Report } from "arate";
import type { JSX } from "preact";
import { Notice, Table } from "../ui/index.ts";

/** Runs the same trial with some options changed. */
export type Rerun = (changes: Options) => Promise<Report>;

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

/** Solves a small trial by the search and by the paper's integer programmes, on the same draws. */
export async function checkWithGlpk(
  rerun: Rerun,
  units: number,
  draws: number,
): Promise<JSX.Element> {
  const shared = { method: "randomization", draws } as const;
  const stop_at = units > MOST_UNITS_FOR_PRECISION ? "decision" : "precision";
  const search = await rerun({ ...shared, solver: "search", stop_at: "precision" });
  return <Comparison search={search} glpk={await rerun({ ...shared, solver: "glpk", stop_at })} />;
}

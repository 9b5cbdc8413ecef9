import type { JSX } from "preact";
import type { Shown } from "../analyse/run.ts";
import { Fold, Prose, Typeset } from "../ui/index.ts";
import { chosenOf, isSeveral, type ReportProps } from "./chosen.tsx";
import { CoreTable } from "./core-table.tsx";
import { OtherProcedures } from "./other-procedures.tsx";
import { Plots } from "./plots/plots.tsx";

function List({ lines }: { lines: string[] }): JSX.Element {
  return (
    <ul>
      {lines.map((line) => (
        <li key={line}>
          <Typeset text={line} />
        </li>
      ))}
    </ul>
  );
}

/** Which test gave the verdict, with its workings a click away. */
export function TheTest({ shown, ...props }: ReportProps & { shown: Shown }): JSX.Element | null {
  const { comparison, own } = chosenOf(props);
  if (!own) return null;
  const { wording } = own.report;
  const { assumptions, result } = shown.report;
  const isPapers = own.result.test.solver !== "design";
  const about = isSeveral(props) ? comparison?.title : undefined;
  return (
    <div class="stack">
      <Prose text={`${wording.method} ${wording.guarantee}`} />
      <div class="folds">
        <Fold title="What this means" hint={about ?? "The p-value and the interval, explained"}>
          <Prose text={wording.meaning} />
          <Prose text={wording.p_value_note} />
          <Prose text={`${wording.interval} ${wording.interval_note}`.trim()} />
        </Fold>
        <Fold
          title="The worst case"
          hint={about ?? "Under each direction of dropout, with its plots"}
        >
          <CoreTable table={own.report.comparison} />
          <Plots {...own} />
        </Fold>
        {isPapers && (
          <Fold title="The paper’s other procedures" hint="Exhaustive, asymptotic and GLPK">
            <OtherProcedures shown={shown} />
          </Fold>
        )}
        <Fold title="Assumptions">
          <List lines={assumptions} />
        </Fold>
        {result.data.notes.length > 0 && (
          <Fold title="How the file was read">
            <List lines={result.data.notes} />
          </Fold>
        )}
      </div>
    </div>
  );
}

// For browsers whose style sheets cannot open a details element.
addEventListener("beforeprint", () => {
  const closed = document.querySelectorAll<HTMLDetailsElement>(".report .fold:not([open])");
  const setOpen = (open: boolean): void => closed.forEach((fold) => (fold.open = open));
  setOpen(true);
  addEventListener("afterprint", () => setOpen(false), { once: true });
});

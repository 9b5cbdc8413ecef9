import { effect, signal } from "@preact/signals";
import type { ComparisonView, Report, ReportView } from "arate";
import type { JSX } from "preact";
import { dataset } from "../data/index.ts";
import { SelectField } from "../ui/index.ts";
import type { OutcomeProps } from "./plots/plots.tsx";

/** A report to show. A saved result has only its view. */
export interface ReportProps {
  view: ReportView;
  report?: Report;
}

/** By its title, so that the choice outlasts a run that adds comparisons. */
const pickedTitle = signal<string | null>(null);
effect(() => {
  if (dataset.value) pickedTitle.value = null;
});

export function isSeveral({ view, report }: ReportProps): boolean {
  return view.comparisons.length + view.pending + (report?.result.not_made?.length ?? 0) > 1;
}

/** The comparison whose own figures are shown: the reader's, or else the first. */
export function chosenOf({ view, report }: ReportProps): {
  comparison?: ComparisonView;
  own?: OutcomeProps;
} {
  const at = Math.max(
    0,
    view.comparisons.findIndex(({ title }) => title === pickedTitle.value),
  );
  const [result, words] = [report?.result.outcomes[at], report?.outcomes[at]];
  return {
    comparison: view.comparisons[at],
    own: report && result && words && { result, report: words, settings: report.result.settings },
  };
}

export function ComparisonPicker(props: ReportProps & { label: string }): JSX.Element | null {
  if (!isSeveral(props)) return null;
  const title = chosenOf(props).comparison?.title ?? "";
  return (
    <>
      <div class="comparison-picker screen-only">
        <SelectField
          label={props.label}
          value={title}
          options={props.view.comparisons.map(({ title }) => ({ value: title, label: title }))}
          onChange={(picked) => (pickedTitle.value = picked)}
        />
      </div>
      <h3 class="print-only">{title}</h3>
    </>
  );
}

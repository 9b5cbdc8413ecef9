import "./report.css";
import "./tables.css";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { awaitingVerdict, live, savedView, stale } from "../analyse/run.ts";
import { dataset, examples } from "../data/index.ts";
import { FigureNotes } from "../ui/index.ts";
import { Finding } from "./finding.tsx";
import { Sections } from "./sections.tsx";

/** The report of the latest run, or of a saved result. */
export function ReportPane(): JSX.Element {
  const report = live.value?.report;
  const view = savedView.value?.view ?? report?.view;
  const pane = useRef<HTMLElement>(null);
  useEffect(() => {
    if (!awaitingVerdict.value) return;
    pane.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [awaitingVerdict.value]);

  const example = savedView.value
    ? undefined
    : examples.find(({ id }) => id === dataset.value?.example);
  const notes = [
    example && `${example.origin}. ${example.story}`,
    view?.finding.headline,
    view?.finding.scope,
    ...(report?.summary.notes ?? []),
  ].filter((note) => note !== undefined);
  return (
    <section
      class={stale.value ? "sheet report out-of-date" : "sheet report"}
      aria-label="Report"
      ref={pane}
      tabIndex={-1}
    >
      <FigureNotes.Provider value={notes}>
        <h1 class="narrow-only screen-only visually-hidden">Report</h1>
        <p class="print-only print-title">
          Attrition: {savedView.value?.name ?? dataset.value?.name}
        </p>
        <Finding shown={view ? { view, report } : null} example={example} />
        {view && <Sections view={view} report={report} shown={live.value} />}
      </FigureNotes.Provider>
    </section>
  );
}

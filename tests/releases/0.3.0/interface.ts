// Uses every export and field of release 0.3.0's package. It is checked by tsc, and not run.
import type * as A from "arate";
import { inspect, report, viewSavedResult } from "arate";
import { are, type Maybe } from "../0.1.0/interface.js";
import { useEverything as useSecondRelease } from "../0.2.0/interface.js";

type Text = string | null | undefined;

const reading: A.ImportOptions = {
  dropped: ["gone"],
  reason: "why",
  merge: ["y=a", "y=b"],
  missing_in: "y=-9",
  level_in: ["y=good=1"],
  rows: "DTYPE=",
  nobody_dropped_out: false,
  each_arm: true,
  each_time: true,
  by: "sex",
  within: ["age"],
};
const wording: A.ReportSettings = {
  sensitivity: true,
  range: [0, 100],
  table: "all",
  digits: 2,
  label: ["y=Score"],
  survivors: true,
};
are<A.ReportSettings["table"]>("effects", "attrition", "balance", "sensitivity");
are<A.ReportSettings["range"]>("0,100", ["0,1", "1,5"]);

function useInspection(inspection: A.Inspection): void {
  const useRemedy = ({ label, options }: A.DataRemedy): void =>
    are<[string, A.Options]>([label, options]);
  inspection.doubts.forEach(({ kind, brief, text, remedy }: A.DataDoubt) => {
    are<string>(kind, brief, text);
    if (remedy) useRemedy(remedy);
  });
  inspection.offers.forEach(({ text, remedy }: A.DataOffer) => text && useRemedy(remedy));
  const planned: A.PlannedComparisons | null = inspection.comparisons;
  if (planned)
    are<[number, ...string[][]]>([planned.count, planned.arms, planned.times, planned.subgroups]);
  are<Maybe>(...inspection.columns.map((column) => column.missing_share));
  are<Text>(inspection.treatment?.treated_text, inspection.treatment?.control_text);
  are<Text>(...inspection.outcomes.map((outcome) => outcome.dropped));
  are<A.DesignDoubt>(...inspection.design.questions);
  are<A.InspectedBaseline>(...inspection.design.baselines);
}

function useSensitivity({ breakdown, extremes, ...rest }: A.SensitivityResult): void {
  if (breakdown) {
    are<number>(breakdown.share, breakdown.units, breakdown.reporters);
    are<"treated" | "control">(breakdown.arm);
  }
  are<[Maybe, A.NaiveResult | null, A.Ending]>([rest.tipping_point, rest.weighted, rest.ending]);
  are<A.LeeResult>(extremes, ...rest.defiers, ...rest.shifts);
  are<number>(
    ...extremes.range,
    ...rest.defiers.map((at) => at.share),
    ...rest.shifts.map((at) => at.sd),
  );
  are<boolean>(extremes.range_is_observed);
}

function useBalance({ p_value, rows }: A.BalanceResult): void {
  rows.forEach((row: A.BalanceRow) => {
    const means: A.ArmMeans[] = [row.treated, row.control];
    are<Maybe>(p_value, row.p_value, ...means.flatMap((arm) => [arm.reporters, arm.dropouts]));
    are<[string, string, Text, boolean]>([row.name, row.label, row.level, row.is_baseline]);
  });
}

function useResult({ outcomes, not_made = [], settings }: A.Result): void {
  const useLabels = (of: A.ComparisonLabels): void =>
    are<Text>(of.label, of.arm, of.time, of.subgroup);
  for (const outcome of outcomes) {
    const { attrition, control, rare_events, sensitivity } = outcome;
    useLabels(outcome);
    if (sensitivity) useSensitivity(sensitivity);
    if (attrition.balance) useBalance(attrition.balance);
    are<Maybe | undefined>(attrition.opposite_p_value, rare_events?.lower, rare_events?.upper);
    if (control) are<[Maybe, Maybe, boolean]>([control.mean, control.sd, control.in_percent]);
    are<number | undefined>(outcome.sample?.rows_left_out);
    are<Text>(outcome.test.name, ...(outcome.design?.within ?? []));
  }
  not_made.forEach(useLabels);
  for (const { outcome, reason, after } of not_made)
    are<[string, string, number]>([outcome, reason, after]);
  are<A.ReportSettings>(settings);
}

function useMarks(marks: A.Marks): void {
  are<A.Ends | null>(marks.estimate, marks.interval);
  are<Maybe | undefined>(marks.estimate?.lower, marks.interval?.upper);
  are<string>(marks.estimate_text, marks.interval_text, marks.p_text);
}

function useComparison({ forest, ...view }: A.ComparisonView): void {
  are<string>(
    view.title,
    view.headline,
    view.verdict,
    view.interval_text,
    view.unit,
    ...view.doubts,
  );
  are<string>(view.interval_label, view.p_value, view.holm_p_value, view.p_remark);
  are<string>(view.breakdown, view.tipping, view.axis_title, forest.text);
  are<[A.Standing, Maybe, number, boolean]>([
    view.standing,
    view.breakdown_share,
    view.null,
    forest.shown,
  ]);
  are<A.Ends | null>(forest.estimate, forest.interval);
  [...(view.lee ? [view.lee] : []), ...view.assumptions, ...view.defiers].forEach(useMarks);
  view.assumptions.forEach(({ exact, ...row }: A.AssumptionView) =>
    are<[boolean, ...string[]]>([
      exact,
      row.method,
      row.name,
      row.assumption,
      row.about,
      row.reason,
    ]),
  );
  for (const { share, share_text } of view.defiers) are<[number, string]>([share, share_text]);
}

function useView(view: A.ReportView): void {
  are<[A.Finding, number]>([view.finding, view.pending]);
  are<string>(view.methods, view.results, view.bibtex, ...view.references);
  for (const caution of view.cautions) are<[A.Advice, number[]]>([caution, caution.about]);
  view.comparisons.forEach(useComparison);
  view.flows.forEach(({ title, svg, randomized, arms }: A.FlowView) => {
    const boxes: A.FlowBox[] = [randomized, ...arms.flat()];
    are<string>(title, svg, ...boxes.flatMap((box) => [box.title, ...box.details]));
  });
  view.tables.forEach(({ rows, ...table }: A.TableView) => {
    are<string>(table.name, table.caption, table.label_title, ...table.columns, ...table.notes);
    are<string>(table.html, table.latex, table.markdown, table.csv);
    for (const { panel, label, reason, cells } of rows) {
      are<string>(panel, label, reason, ...cells.flatMap(({ text, under }) => [text, under]));
    }
  });
}

function useReport({ result, outcomes, view, downloads = [] }: A.Report): void {
  useResult(result);
  if (view) useView(view);
  downloads.forEach(({ name, label, file, type, text }: A.Download) =>
    are<string>(name, label, file, type, text),
  );
  for (const { worst_p } of outcomes)
    if (worst_p) are<[string, boolean]>([worst_p.text, worst_p.wide]);
}

export async function useEverything(data: A.Data, signal: AbortSignal): Promise<void> {
  await useSecondRelease(data, signal);
  useInspection(await inspect(data, reading));
  useView(await viewSavedResult("{}"));
  const onProgress = ({ activity, proved, intervals }: A.RunProgress): void =>
    are<[Text, Text, A.Bracket[]]>([activity, proved, intervals]);
  useReport(
    await report(data, { ...reading, ...wording, defiers: 0.03, onEarly: useReport, onProgress }),
  );
}

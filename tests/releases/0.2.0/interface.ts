// Uses every export and field of release 0.2.0's package. It is checked by tsc, and not run.
import type * as A from "arate";
import { about, inspect, readSavedResult, report, test } from "arate";
import { are, type Maybe, useEverything as useFirstRelease } from "../0.1.0/interface.js";

const reshaping: A.ImportOptions = {
  treated: ["A", 2, true],
  control: ["C"],
  sheet: "Visits",
  id: "id",
  time: "visit",
  at: 2,
  baseline_at: "pre",
  one_row_each: false,
  roster_id: "who",
  roster_sheet: "People",
  where: ["age>=18"],
  keep_blank: "age",
  drop_blank: ["site"],
  block: ["site", "sex"],
  cluster: "school",
  weight: "w",
  covariate: "age",
  baseline: ["before"],
  assignment: "both",
};
const roster: A.RosterOptions = { roster: new Uint8Array(), rosterName: "roster.csv" };

are<A.CellValue>("A", 1, true);
are<A.Assignment>("individual", "blocks", "clusters");
are<A.Options["alternative"]>("two-sided", "greater", "less");
are<[A.Options["method"], A.Verdict["solver"], A.Ending]>(["design", "design", "bound-failed"]);
are<A.Standing>("shown", "not-shown", "doubtful");

function useOutcome({ headline, standing, lee, advice, ...rest }: A.OutcomeResult): void {
  are<[string, A.Standing]>([headline, standing]);
  are<number | undefined>(lee.p_value, lee.degrees_of_freedom);
  for (const { undermines, remedy } of advice) {
    are<[boolean, string | undefined]>([undermines, remedy?.options.cluster]);
  }
  const { difference, p_value, baseline_means: means }: A.AttritionResult = rest.attrition;
  are<number>(difference, p_value);
  if (means) are<Maybe>(means.treated.reporters, means.control.dropouts);
  const design: A.DesignResult | undefined = rest.design;
  if (!design) return;
  are<number>(design.blocks, design.clusters, design.smallest_p_value, design.groups.length);
  are<number>(design.zero_weight_rows, design.one_arm_block_rows);
  are<Maybe>(design.assignments, design.baseline_slope);
}

function useResult({ data, outcomes }: A.Result): void {
  outcomes.forEach(useOutcome);
  are<string>(...data.steps, data.roster_sha256 ?? "", ...data.step_counts.map(({ kind }) => kind));
  for (const step of data.step_counts) are<number>(step.before, step.after, step.count);
}

function useReport({ finding, overview, outcomes }: A.Report): void {
  const { headline, standing, scope }: A.Finding = finding;
  are<string>(headline, standing, scope, ...(overview.notes ?? []));
  for (const { plots, ...one } of outcomes) {
    are<[A.Finding, A.TextTable | null]>([one.finding, one.baselines]);
    are<string>(one.wording.decision, plots.arms.treated, plots.arms.control, plots.interval_text);
    are<A.OutcomesByArm>(plots.outcomes);
    const margins: A.MarginPlot | null = plots.margins;
    if (!margins) continue;
    are<["greater" | "less", A.Direction]>([margins.side, margins.direction]);
    are<number>(margins.start, margins.bin_width, margins.observed, ...margins.shares);
  }
}

function useShape(shape: A.InspectedShape): void {
  are<number>(shape.file_rows, shape.roster?.rows ?? 0);
  are<A.ColumnName[]>(shape.file_columns, shape.roster?.columns ?? []);
  are<boolean>(shape.complete, shape.may_lack_dropouts);
  are<string | null>(shape.id, shape.time, shape.at, shape.baseline_at, shape.roster?.id ?? null);
  are<[A.ColumnLevel[], string[]]>([shape.times, shape.unexplained_blanks]);
  are<{ id: string; time: string } | null>(shape.likely_long);
  const format = shape.roster?.format;
  are<boolean>(format?.kind === "spss");
  if (format?.kind !== "excel") return;
  are<{ name: string; hidden: boolean }>(...format.sheets);
  are<[string | null, number, number]>([format.sheet, format.header_row, format.first_data_row]);
}

function useInspection({ columns, shape, treatment, design }: A.Inspection): void {
  useShape(shape);
  columns.forEach(({ values, twin }: A.InspectedColumn) =>
    are<[string[], boolean]>([values, twin]),
  );
  if (treatment) are<string[]>(treatment.also_treated, treatment.also_control);
  are<string>(design.groups, ...design.left_out);
  design.doubts.forEach(({ column, suggests, evidence }: A.DesignDoubt) =>
    are<[string, A.Assignment, string]>([column, suggests, evidence]),
  );
}

export async function useEverything(data: A.Data, signal: AbortSignal): Promise<void> {
  await useFirstRelease(data, signal);
  const controls: A.InspectControls = { signal, ask: true };
  useInspection(await inspect(data, { ...reshaping, ...roster, ...controls }));
  useReport(await report(data, { ...reshaping, ...roster }));
  useResult(
    await test(data, {
      ...reshaping,
      ...roster,
      onProgress: ({ intervals }) => are<number>(...intervals.map(({ lower }) => lower)),
    }),
  );
  are<A.SavedResult>(await readSavedResult("{}", data, "id,arm\n"));
  for (const { name, flag, group, help, choices } of (await about()).options) {
    are<[keyof A.Options, ...string[]]>([name, flag, group, help, ...choices]);
  }
}

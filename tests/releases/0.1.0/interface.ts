// Uses every export and field of release 0.1.0's package. It is checked by tsc, and not run.
import type * as A from "arate";
import { about, ArateError, inspect, readSavedResult, report, test } from "arate";

/** Compiles only if each value has the type that is named. */
export declare function are<Type>(...values: Type[]): void;
export type Maybe = number | null;

export const reading: A.ImportOptions = {
  treatment: "arm",
  outcome: ["y", "z"],
  reported: "seen",
  treated: 1,
  control: false,
  missing: [-99, "refused"],
  levels: { mild: 1 },
  decimal: "comma",
  delimiter: "semicolon",
  encoding: "utf-8",
  header_row: 1,
  first_data_row: 3,
};

export const settings: A.TestSettings = {
  method: "randomization",
  solver: "auto",
  draws: 999,
  statistic: "t2",
  direction: "either",
  alpha: 0.05,
  beta: 0.005,
  null: 0,
  seed: 1,
  stop_at: "precision",
  effort: 1,
  time_limit: null,
  interval: true,
};

are<A.Data>("text", new Uint8Array(), new ArrayBuffer(0));
are<A.Delimiter>("comma", "tab", "pipe", "space");
are<A.Encoding>("utf-16le", "utf-16be", "windows-1252");
are<A.DecimalMark>("point");
are<A.Options>({ outcome: "y", reported: ["seen"], treated: "T", time_limit: 5 });
are<A.Options>({ method: "asymptotic", stop_at: "decision", draws: "auto" }, { draws: "exact" });
are<A.Options["solver"]>("exhaustive", "search", "glpk");
are<A.Options["statistic"]>("t0", "t1");
are<A.Decision>("reject", "not-rejected", "undecided", "contradicted");
are<A.Ending>("finished", "work-budget", "time-limit", "cancelled", "solver-error");
are<A.Verdict["solver"]>("exhaustive", "search", "glpk", "shell");
are<A.ErrorKind>("input", "memory", "internal");
are<A.ExportName>("paragraph", "csv", "markdown", "latex", "json", "witness", "command");

function useVerdict(verdict: A.Verdict): void {
  are<string>(verdict.decision, verdict.solver, verdict.ending);
  are<A.Bracket | null>(verdict.worst_p, { lower: 0, upper: 1 });
  are<Maybe>(verdict.p_value, verdict.draws === "exact" ? null : verdict.draws);
}

function useDirection(one: A.DirectionResult): void {
  useVerdict(one);
  const { always_reporters: sizes, witness } = one;
  are<number>(sizes.fewest_possible, sizes.most_possible, sizes.fewest_kept ?? 0);
  if (witness) are<Maybe>(witness.always_reporters, witness.statistic, ...witness.left_out_rows);
}

function useOutcome({ outcome, counts, test, lee, naive, ...rest }: A.OutcomeResult): void {
  are<[A.TestResult, A.LeeResult, A.NaiveResult]>([test, lee, naive]);
  are<string>(outcome);
  are<number>(counts.treated, counts.control, counts.treated_reported, counts.control_reported);
  useVerdict(test);
  are<Maybe>(test.monte_carlo_error, test.holm_p_value);
  const worst = test.directions[test.worst_direction ?? "raises"] ?? test.directions.lowers;
  if (worst) useDirection(worst);
  are<Maybe>(lee.lower, lee.upper, lee.se_lower, lee.se_upper, lee.ci_lower, lee.ci_upper);
  if (lee.trimmed_arm) are<Maybe>(lee.trimmed_share, counts[lee.trimmed_arm]);
  are<Maybe>(naive.estimate, naive.se, naive.p_value, naive.ci_lower, naive.ci_upper);
  const ends: A.IntervalResult | undefined = rest.interval;
  if (ends) are<Maybe>(ends.lower, ends.upper, ends.inside_lower, ends.inside_upper);
  if (ends) are<[boolean, A.Ending]>([ends.empty, ends.ending]);
  rest.advice.forEach(({ kind, text, remedy }: A.Advice) => {
    are<string>(kind, text, remedy?.label ?? "");
    are<Partial<A.TestSettings> | undefined>(remedy?.options);
  });
}

function useResult(result: A.Result): void {
  [result, ...result.outcomes].forEach(useOutcome);
  const { data } = result;
  are<[1, number, A.Settings]>([result.schema, data.rows_left_out, result.settings]);
  are<string>(result.version, data.sha256, data.treated_label, data.control_label);
  are<string[]>(data.notes, data.warnings);
}

function useTable({ caption, columns, rows }: A.TextTable): void {
  are<string[]>([caption], columns, ...rows);
}

function usePlots({ worst_p_text, outcomes, distribution, sizes }: A.DirectionPlots): void {
  are<number>(outcomes.bin_width, distribution.bin_width, distribution.share_beyond);
  are<number>(...distribution.shares, distribution.observed ?? 0);
  [...outcomes.treated, ...outcomes.control].forEach((group: A.OutcomeGroup) =>
    are<number>(group.value, group.kept, group.left_out),
  );
  sizes.forEach((row: A.SizeRow) => {
    are<number>(row.fewest, row.most, row.found, row.proved);
    are<string>(worst_p_text, row.found_text, row.proved_text);
  });
}

function useReport({ result, outcomes, summary, assumptions, exports }: A.Report): void {
  useResult(result);
  are<string>(...assumptions, ...Object.values(exports), exports.json);
  outcomes.forEach(({ wording, attrition, comparison, plots }: A.OutcomeReport) => {
    const words: A.Wording = wording;
    are<string>(words.headline, words.p_value, words.meaning, words.p_value_note);
    are<string>(words.method, words.guarantee, words.interval, words.interval_note);
    [summary, attrition, comparison, { caption: "", columns: [], rows: [] }].forEach(useTable);
    for (const one of [plots.raises, plots.lowers]) if (one) usePlots(one);
    plots.intervals.forEach((row: A.IntervalRow) => {
      are<string>(row.method, row.estimate_text, row.interval_text);
      are<A.Bracket | null>(row.estimate);
      if (row.interval) are<Maybe>(row.interval.lower, row.interval.upper);
    });
  });
}

function useInspection(file: A.Inspection): void {
  const format: A.FileFormat | null = file.format;
  if (format?.kind === "stata") are<number>(format.release, file.rows);
  if (format?.kind === "text") {
    const { delimiter, encoding, header_row, first_data_row } = format;
    are<A.ImportOptions>({ delimiter, encoding, header_row, first_data_row });
  }
  are<string>(...file.columns.map(({ name, label }) => name + label));
  are<string[]>(file.warnings, file.notes);
  const arms: A.InspectedTreatment | null = file.treatment;
  if (arms) are<string>(arms.column, arms.treated ?? "", arms.control ?? "");
  if (arms) are<number>(arms.rows_left_out, ...arms.levels.map(({ count }) => count));
  file.outcomes.forEach((one: A.InspectedOutcome) => {
    are<string>(one.column, one.reported ?? "", one.decimal ?? "", ...one.likely_missing_codes);
    are<Maybe>(...one.text_levels.map((level) => level.number));
    one.text_levels.forEach(({ value, label }: A.ColumnLevel) => are<string>(value, label));
    const counts: A.ArmCounts[] = one.counts ? [one.counts.treated, one.counts.control] : [];
    are<number>(...counts.flatMap(({ reported, missing }) => [reported, missing]));
  });
  const preview: A.Preview = file.preview;
  for (const { row, cells } of preview.rows) {
    are<[number, string[]]>([row, preview.columns]);
    cells.forEach((cell: A.PreviewCell) => are<string>(cell.problem ?? cell.read_as ?? cell.text));
  }
  file.problems.forEach(({ message, options }: A.ImportProblem) =>
    are<[string, (keyof A.ImportOptions)[]]>([message, options]),
  );
}

export async function useEverything(data: A.Data, signal: AbortSignal): Promise<void> {
  const controls: A.RunControls = {
    signal,
    onProgress: ({ stage, fraction, brackets }) =>
      are<[string, number, A.Bracket[]]>([stage, fraction, brackets]),
  };
  const reporting: A.ReportControls = { ...controls, fileName: "a.csv", onPartial: useReport };
  try {
    useResult(await test(data));
    useResult(await test(data, { ...reading, ...settings, ...controls }));
    useReport(await report(data, { ...reading, ...reporting }));
    useInspection(await inspect(data, { ...reading, signal }));
    const saved: A.SavedResult = await readSavedResult("{}", data);
    are<[string, string, boolean | null]>([saved.version, saved.sha256, saved.matches]);
    useResult(await test(data, saved.settings));
  } catch (error) {
    if (!(error instanceof ArateError)) throw new ArateError("input", "Why", ["seed"]);
    are<[A.ErrorKind, (keyof A.Options)[], "ArateError"]>([error.kind, error.options, error.name]);
  }
  const { version, defaults, assumptions, glpk }: A.About = await about();
  const direction: A.Direction | "either" = defaults.direction;
  are<string>(version, ...assumptions[direction]);
  are<number>(glpk.most_units, glpk.most_draws, glpk.default_draws);
}

import type { Finding } from "./report.ts";
import type { Advice, Standing } from "./result.ts";

/** An end is null when infinite. */
export interface Ends {
  lower: number | null;
  upper: number | null;
}

/** An estimate or bounds, with their interval. A 0-or-1 outcome's are in percentage points. */
export interface Marks {
  /** Its ends are equal for a single estimate. */
  estimate: Ends | null;
  interval: Ends | null;
  estimate_text: string;
  interval_text: string;
  p_text: string;
}

/** A figure laid out for one width, in pixels. A list of them has the narrowest first. */
export interface Drawing {
  width: number;
  svg: string;
}

/** What the data show under one assumption about dropout. */
export interface AssumptionView extends Marks {
  /** "naive", "weighted", "shift", "test" (the verdict), "defiers" or "extremes", so far. */
  method: string;
  name: string;
  assumption: string;
  /** Whom the effect is on. */
  about: string;
  exact: boolean;
  /** Why there is no estimate, or empty. */
  reason: string;
}

/** A text that does not apply, or is not known yet, is empty. */
export interface ComparisonView {
  title: string;
  standing: Standing;
  headline: string;
  /** The headline without its amount, its doubts or whom it is about. */
  verdict: string;
  /** A clause for each thing that undermines it. */
  doubts: string[];
  /** Such as "0.13 to 0.61", its unit, and what it is. */
  interval_text: string;
  unit: string;
  interval_label: string;
  /** Such as "p = 0.0312"; the adjusted one is a bare number. */
  p_value: string;
  holm_p_value: string;
  /** Why the p-value is 1, or as low as it can be. */
  p_remark: string;
  /** Sentences on how far the finding holds. */
  breakdown: string;
  breakdown_share: number | null;
  tipping: string;
  /** For figures, whose marks are on this axis. */
  axis_title: string;
  null: number;
  lee: Marks | null;
  /** From the strongest assumption to none. */
  assumptions: AssumptionView[];
  defiers: (Marks & { share: number; share_text: string })[];
  /** In standard deviations of the controls; `text` is in the outcome's own units. */
  forest: { estimate: Ends | null; interval: Ends | null; text: string; shown: boolean };
  /** A figure that does not apply, or is not known yet, has no drawings. */
  figures: Record<"effect" | "assumptions" | "defiers", Drawing[]>;
}

export interface TableView {
  /** Its value of the option `table`. */
  name: string;
  caption: string;
  label_title: string;
  columns: string[];
  rows: {
    /** A heading that stands above this row, or empty. */
    panel: string;
    label: string;
    /** Padded, so that tabular figures align at their points when centred. */
    cells: { text: string; under: string }[];
    /** Stands in place of the cells when there are none. */
    reason: string;
  }[];
  notes: string[];
  /** The HTML pastes into a word processor as a table. */
  html: string;
  latex: string;
  markdown: string;
  csv: string;
}

export interface FlowBox {
  title: string;
  details: string[];
}

/** A CONSORT diagram. */
export interface FlowView {
  /** Its subgroup, or empty. */
  title: string;
  randomized: FlowBox;
  /** For each arm, its boxes from the top down. */
  arms: FlowBox[][];
  svg: string;
  figure: Drawing[];
}

/** The report, worded and rounded for a page. Its words may change in any release. */
export interface ReportView {
  finding: Finding;
  /** How many comparisons still lack their verdicts, and so are left out. */
  pending: number;
  /** Doubts first. `about` lists positions in `comparisons`, and is empty for all of them. */
  cautions: (Advice & { about: number[] })[];
  /** In the order of `result.outcomes`. */
  comparisons: ComparisonView[];
  /** Every comparison on one scale. */
  forest: Drawing[];
  flows: FlowView[];
  tables: TableView[];
  methods: string;
  results: string;
  references: string[];
  bibtex: string;
}

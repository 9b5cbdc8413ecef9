import type { DecimalMark, Delimiter, Encoding, ImportOptions } from "./import.ts";

/** A column that looks like blocks or clusters, and is not named as such. */
export interface DesignDoubt {
  column: string;
  suggests: "blocks" | "clusters";
  /** What was seen, in a sentence. */
  evidence: string;
}

/** A sign that the file is not what it seems, which would void a finding if it is right. */
export interface DataDoubt {
  /** Such as "long_data" or "likely_code". */
  kind: string;
  /** A short clause in lower case, for the headline. */
  brief: string;
  /** What was seen and what to do. It is among the warnings too. */
  text: string;
  remedy: DataRemedy | null;
  /** Further answers, any one of which serves in its place. */
  other_remedies?: DataRemedy[];
}

/** A label for a button, and the options that it sets. Each replaces the value that it has. */
export interface DataRemedy {
  label: string;
  options: ImportOptions;
}

/** Another way to read the file that its contents suggest. */
export interface DataOffer {
  /** The warning or the problem that it answers. */
  text: string;
  remedy: DataRemedy;
}

/** The comparisons are all the combinations of these. A list is empty unless it is asked for. */
export interface PlannedComparisons {
  /** Counting the outcomes. */
  count: number;
  arms: string[];
  times: string[];
  subgroups: string[];
}

/** Why a file cannot be tested yet. */
export interface ImportProblem {
  message: string;
  /** The options that can settle it. Empty when only a change to the file can. */
  options: (keyof ImportOptions)[];
}

/** How the file is laid out, as guessed or as set. */
export type FileFormat =
  | {
      kind: "text";
      delimiter: Delimiter;
      encoding: Encoding;
      header_row: number;
      first_data_row: number;
    }
  | {
      kind: "excel";
      sheets: { name: string; hidden: boolean }[];
      /** Null when none could be chosen. */
      sheet: string | null;
      header_row: number;
      first_data_row: number;
    }
  | { kind: "stata"; release: number }
  | { kind: "spss" };

export interface ColumnName {
  /** Made distinct. */
  name: string;
  /** Stata's or SPSS's variable label, or empty. */
  label: string;
}

export interface InspectedColumn extends ColumnName {
  /** Its first few distinct values, or their labels. */
  values: string[];
  /** It is another column as the baseline's row or the roster has it, such as "age at Baseline", or is merged into another. */
  twin: boolean;
  /** For a column of numbers, the share of the units that would lack it as an outcome. */
  missing_share: number | null;
}

/** How the files' rows become units, as far as that could be settled. */
export interface InspectedShape {
  /** The data file's own rows and columns. */
  file_rows: number;
  file_columns: ColumnName[];
  /** False while a problem with the id, the times or the roster keeps the columns from being read. */
  complete: boolean;
  id: string | null;
  time: string | null;
  /** The time column's distinct values, or the first 200, and the `value` of those chosen. */
  times: ColumnLevel[];
  at: string | null;
  baseline_at: string | null;
  roster: {
    format: FileFormat | null;
    rows: number;
    columns: ColumnName[];
    id: string | null;
  } | null;
  /** The columns by which the file looks like long data, when it is not read as such. */
  likely_long: { id: string; time: string } | null;
  /** Hardly anyone is missing, so the dropouts may have no rows. */
  may_lack_dropouts: boolean;
  /** The filters' columns that wait for `keep_blank` or `drop_blank`. */
  unexplained_blanks: string[];
}

/** One distinct value of a column. */
export interface ColumnLevel {
  value: string;
  /** The file's label for the value, or else the value. */
  label: string;
  count: number;
}

export interface InspectedTreatment {
  column: string;
  /** Its distinct values, or the first 200. */
  levels: ColumnLevel[];
  /** The `value` of each arm's level, once known. */
  treated: string | null;
  control: string | null;
  /** The further values that are pooled with those. */
  also_treated: string[];
  also_control: string[];
  /** Rows in neither arm. */
  rows_left_out: number;
  /** What to call each arm, such as "Treated (Drug A)". */
  treated_text: string;
  control_text: string;
}

export interface ArmCounts {
  reported: number;
  missing: number;
}

export interface InspectedOutcome {
  column: string;
  /** The column that says who reported it. */
  reported: string | null;
  /** Or the one that says who dropped out. */
  dropped: string | null;
  /** Null when no value has a decimal mark, or the mark has to be asked for. */
  decimal: DecimalMark | null;
  /** Its values that are not numbers, or the first 200, with the number that each is read as. */
  text_levels: (ColumnLevel & { number: number | null })[];
  /** Values such as -99, which are read as numbers but may stand for "missing". */
  likely_missing_codes: string[];
  /** Null until the arms are known and every cell can be read. */
  counts: { treated: ArmCounts; control: ArmCounts } | null;
}

export type InspectedBaseline = Pick<
  InspectedOutcome,
  "column" | "text_levels" | "likely_missing_codes"
>;

export interface PreviewCell {
  /** As in the file, shortened if long. */
  text: string;
  /** In a chosen column: "treated", "missing", a number and so on. */
  read_as?: string;
  /** What is wrong with the cell. */
  problem?: string;
}

/** The first rows, and the first with a problem. The chosen columns lead. */
export interface Preview {
  columns: string[];
  /** A unit that is only in the roster has its row there, negated. */
  rows: { row: number; cells: PreviewCell[] }[];
}

/** What a file holds and how it would be read. It can be tested when `problems` is empty. */
export interface Inspection {
  /** Null when the file is of no kind that can be read, and for columns in memory. */
  format: FileFormat | null;
  /** Rows of data, or the units that remain once long data, a roster and filters are applied. */
  rows: number;
  columns: InspectedColumn[];
  shape: InspectedShape;
  treatment: InspectedTreatment | null;
  outcomes: InspectedOutcome[];
  /** `groups` is such as "19 blocks of 12 to 60 units", or empty; `left_out` holds sentences. */
  design: {
    groups: string;
    left_out: string[];
    baselines: InspectedBaseline[];
    doubts: DesignDoubt[];
    /** Columns that may be blocks, where their contents cannot tell. Each is a warning too. */
    questions: DesignDoubt[];
  };
  preview: Preview;
  problems: ImportProblem[];
  doubts: DataDoubt[];
  offers: DataOffer[];
  /**
   * Null unless the options ask for several comparisons. The rest of the inspection then has all
   * the treated arms and subgroups together, at the last time.
   */
  comparisons: PlannedComparisons | null;
  /** Signs that the test may not suit the data as read. */
  warnings: string[];
  /** How the file was read, where that is not obvious. */
  notes: string[];
}

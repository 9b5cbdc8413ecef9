export type Delimiter = "comma" | "semicolon" | "tab" | "pipe" | "space";
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
export type DecimalMark = "point" | "comma";
/** How treatment was assigned: one by one, within blocks or pairs, by cluster, or both of those. */
export type Assignment = "individual" | "blocks" | "clusters" | "both";

/**
 * How to read a file. Whatever is left out is guessed, or asked for when a guess is unsafe.
 * Names and values are matched regardless of case and spaces.
 */
export interface ImportOptions {
  /** The column that says which arm each unit was assigned to. */
  treatment?: string;
  /** The outcome's column, or several. */
  outcome?: string | string[];
  /** The column that says who reported, or one for each outcome ("" where it has none). */
  reported?: string | string[];
  /** The treatment column's values for the two arms. With both named, other rows are left out. */
  treated?: string | number | boolean;
  control?: string | number | boolean;
  /** Outcome values that mean "not reported", besides blank, NA and the like. */
  missing?: (string | number)[];
  /** The number that each text value of an outcome stands for. */
  levels?: Record<string, number>;
  decimal?: DecimalMark;
  delimiter?: Delimiter;
  encoding?: Encoding;
  /** The row of column names, as a spreadsheet numbers rows; 0 when there is none. */
  header_row?: number;
  first_data_row?: number;
  /** The blocks, strata or pairs that treatment was assigned within. Several are crossed. */
  block?: string | string[];
  /** The column of the groups that were assigned whole. */
  cluster?: string;
  weight?: string;
  /** Columns to adjust for. They must have been fixed before treatment. */
  covariate?: string | string[];
  /** The outcome before treatment: one for all the outcomes, or one for each ("" for none). */
  baseline?: string | string[];
  /** It must fit `block` and `cluster`, and it answers any doubt about other columns. */
  assignment?: Assignment;
}

/** A column that looks like blocks or clusters, and is not named as such. */
export interface DesignDoubt {
  column: string;
  suggests: "blocks" | "clusters";
  /** What was seen, in a sentence. */
  evidence: string;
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
  | { kind: "stata"; release: number };

/** One distinct value of a column. */
export interface ColumnLevel {
  value: string;
  /** Stata's label for the value, or else the value. */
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
  /** Rows in neither arm. */
  rows_left_out: number;
}

export interface ArmCounts {
  reported: number;
  missing: number;
}

export interface InspectedOutcome {
  column: string;
  /** The column that says who reported it. */
  reported: string | null;
  /** Null when no value has a decimal mark, or the mark has to be asked for. */
  decimal: DecimalMark | null;
  /** Its values that are not numbers, or the first 200, with the number that each is read as. */
  text_levels: (ColumnLevel & { number: number | null })[];
  /** Values such as -99, which are read as numbers but may stand for "missing". */
  likely_missing_codes: string[];
  /** Null until the arms are known and every cell can be read. */
  counts: { treated: ArmCounts; control: ArmCounts } | null;
}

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
  rows: { row: number; cells: PreviewCell[] }[];
}

/** What a file holds and how it would be read. It can be tested when `problems` is empty. */
export interface Inspection {
  /** Null when the file is of no kind that can be read. */
  format: FileFormat | null;
  /** Rows of data. */
  rows: number;
  /** Names, made distinct, with Stata's variable labels. */
  columns: { name: string; label: string }[];
  treatment: InspectedTreatment | null;
  outcomes: InspectedOutcome[];
  /** `groups` is such as "19 blocks of 12 to 60 units", or empty. */
  design: { groups: string; doubts: DesignDoubt[] };
  preview: Preview;
  problems: ImportProblem[];
  /** Signs that the test may not suit the data as read. */
  warnings: string[];
  /** How the file was read, where that is not obvious. */
  notes: string[];
}

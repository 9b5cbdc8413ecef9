export type Delimiter = "comma" | "semicolon" | "tab" | "pipe" | "space";
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
export type DecimalMark = "point" | "comma";
/** How treatment was assigned: one by one, within blocks or pairs, by cluster, or both of those. */
export type Assignment = "individual" | "blocks" | "clusters" | "both";

/** Numbers and booleans are taken as a file would spell them. */
export type CellValue = string | number | boolean;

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
  /** Each arm's value in that column, or several to pool. With both named, other rows are left out. */
  treated?: CellValue | CellValue[];
  control?: CellValue | CellValue[];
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
  /** A workbook's sheet, by its name. The default is the first visible one with data. */
  sheet?: string;
  /** The column that says which unit a row is for, in long data or beside a roster. */
  id?: string;
  /** Long data: the column that says which time a row is for. */
  time?: string;
  /** The outcome's time. A unit with no row at that time is a dropout. */
  at?: CellValue;
  /** The earlier time that gives the baseline. */
  baseline_at?: CellValue;
  /** States that the file is not long data, to answer that doubt. */
  one_row_each?: boolean;
  /**
   * The text or bytes of a file that lists everyone who was assigned. A unit with no row of data
   * is a dropout. In a result's settings it is the file's name, and the file must be given again.
   */
  roster?: string | Uint8Array | ArrayBuffer;
  /** The roster's id column, if it is not called as `id` is. */
  roster_id?: string;
  roster_sheet?: string;
  /** Conditions such as "age>=65". A unit must meet all, but any one of those with = on one column. */
  where?: string | string[];
  /** Columns of those conditions whose blanks are in the subgroup, and are not. */
  keep_blank?: string | string[];
  drop_blank?: string | string[];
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

export interface RosterOptions extends Pick<ImportOptions, "roster"> {
  /** The roster's name in the result's settings and in the exported command line. */
  rosterName?: string;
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
  /** It is another column as the baseline's row or the roster has it, such as "age at Baseline". */
  twin: boolean;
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
  /** A unit that is only in the roster has its row there, negated. */
  rows: { row: number; cells: PreviewCell[] }[];
}

/** What a file holds and how it would be read. It can be tested when `problems` is empty. */
export interface Inspection {
  /** Null when the file is of no kind that can be read. */
  format: FileFormat | null;
  /** Rows of data, or the units that remain once long data, a roster and filters are applied. */
  rows: number;
  columns: InspectedColumn[];
  shape: InspectedShape;
  treatment: InspectedTreatment | null;
  outcomes: InspectedOutcome[];
  /** `groups` is such as "19 blocks of 12 to 60 units", or empty; `left_out` holds sentences. */
  design: { groups: string; left_out: string[]; doubts: DesignDoubt[] };
  preview: Preview;
  problems: ImportProblem[];
  /** Signs that the test may not suit the data as read. */
  warnings: string[];
  /** How the file was read, where that is not obvious. */
  notes: string[];
}

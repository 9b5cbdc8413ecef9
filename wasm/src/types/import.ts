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
  /** Likewise, a column in which 1 means dropped out. */
  dropped?: string | string[];
  /** The column that says why a unit dropped out. */
  reason?: string;
  /** Each is "NAME=COLUMN". The columns with one name make one outcome, from whichever is filled. */
  merge?: string[];
  /** Each arm's value in that column, or several to pool. With both named, other rows are left out. */
  treated?: CellValue | CellValue[];
  control?: CellValue | CellValue[];
  /** Outcome values that mean "not reported", besides blank, NA and the like. */
  missing?: (string | number)[];
  /** The number that each text value of an outcome stands for. */
  levels?: Record<string, number>;
  /** As `missing` and `levels`, for one column each: "score=-99" and "pain=mild=1". */
  missing_in?: string | string[];
  level_in?: string | string[];
  decimal?: DecimalMark;
  delimiter?: Delimiter;
  encoding?: Encoding;
  /** The row of column names, as a spreadsheet numbers rows; 0 when there is none. */
  header_row?: number;
  first_data_row?: number;
  /** A workbook's sheet, by its name. The default is the one with the data. */
  sheet?: string;
  /** The column that says which unit a row is for, in long data or beside a roster. */
  id?: string;
  /** Long data: the column that says which time a row is for. */
  time?: string;
  /** The outcome's time. A unit with no row at that time is a dropout. */
  at?: CellValue;
  /** The earlier time that gives the baseline. */
  baseline_at?: CellValue;
  /**
   * Conditions such as "PARAMCD=SCORE", or "DTYPE=" for a blank, on the rows to read. They need
   * `id` or `one_row_each`: a unit whose rows are all passed over is a dropout.
   */
  rows?: string | string[];
  /** States that the file is not long data, to answer that doubt. */
  one_row_each?: boolean;
  /** States that every unit that was assigned is in the file, to answer that doubt. */
  nobody_dropped_out?: boolean;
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
  /** Compares each arm with the control, or each one that `treated` names. */
  each_arm?: boolean;
  /** Long data: compares the arms at every time after the baseline, in place of `at`. */
  each_time?: boolean;
  /** Repeats the analysis in the subgroup of each of this column's values. */
  by?: string;
  /** The blocks, strata or pairs that treatment was assigned within. Several are crossed. */
  block?: string | string[];
  /** The column of the groups that were assigned whole. */
  cluster?: string;
  weight?: string;
  /** Columns to adjust for. They must have been fixed before treatment. */
  covariate?: string | string[];
  /** The outcome before treatment: one for all the outcomes, or one for each ("" for none). */
  baseline?: string | string[];
  /** Groups, fixed before treatment, to trim each on its own. Several columns are crossed. */
  within?: string | string[];
  /** It must fit `block` and `cluster`, and it answers any doubt about other columns. */
  assignment?: Assignment;
}

export interface RosterOptions extends Pick<ImportOptions, "roster"> {
  /** The roster's name in the result's settings and in the exported command line. */
  rosterName?: string;
}

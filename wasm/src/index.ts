import { readingArguments, toBytes, toJson } from "./arguments.ts";
import { call } from "./pool.ts";
import { runStudy } from "./study.ts";
import type { Classroom } from "./types/classroom.ts";
import type { ImportOptions, RosterOptions } from "./types/import.ts";
import type { Inspection } from "./types/inspection.ts";
import type { Data, Options, RunControls } from "./types/options.ts";
import type { About, Report } from "./types/report.ts";
import type { Result, SavedResult } from "./types/result.ts";
import type { ReportView } from "./types/view.ts";

export { fromColumns, type DataColumn } from "./columns.ts";
export { ArateError, type ErrorKind } from "./errors.ts";
export { plan } from "./plan.ts";
export type * from "./types/import.ts";
export type * from "./types/inspection.ts";
export type * from "./types/options.ts";
export type * from "./types/plan.ts";
export type * from "./types/report.ts";
export type * from "./types/result.ts";
export type * from "./types/sensitivity.ts";
export type * from "./types/view.ts";

/** Tests a trial, and gives what `arate test --json` prints. */
export function test(
  data: Data,
  options: Options & RosterOptions & RunControls = {},
): Promise<Result> {
  const { signal, onProgress, ...rest } = options;
  return runStudy(data, { options: rest, fileName: null, signal, onProgress });
}

export interface ReportControls extends RunControls {
  /** The file's name in the exported command line. */
  fileName?: string;
  /** Given the report so far while intervals are still to come: first with the verdicts alone. */
  onPartial?(report: Report): void;
  /**
   * Given the report while some comparisons still lack their verdicts. It holds only those that
   * have one, and `view.pending` counts the rest.
   */
  onEarly?(report: Report): void;
}

/** The same test, with its wording, tables, plot data and exports. */
export function report(
  data: Data,
  options: Options & RosterOptions & ReportControls = {},
): Promise<Report> {
  const { signal, onProgress, onPartial, onEarly, fileName = "trial.csv", ...rest } = options;
  return runStudy(data, { options: rest, fileName, signal, onProgress, onPartial, onEarly });
}

export interface InspectControls {
  signal?: AbortSignal;
  /** For a form: an outcome that is only a guess, and an arm with no reporter, become problems. */
  ask?: boolean;
}

/** How a file would be read. Faults in the file are listed in the answer, not thrown. */
export async function inspect(
  data: Data,
  options: ImportOptions & RosterOptions & InspectControls = {},
): Promise<Inspection> {
  const { signal, ask = false, ...rest } = options;
  const context = { signal, urgent: true };
  return (await call<Inspection>("inspect", [...readingArguments(data, rest), ask], context)).value;
}

/** Reads a saved result's settings and, given the files, says whether it came from them. */
export async function readSavedResult(
  saved: Data,
  data?: Data,
  roster?: Data,
): Promise<SavedResult> {
  const context = { urgent: true };
  const bytes = data === undefined ? null : toBytes(data);
  const { value } = await call<SavedResult>("readSaved", [toBytes(saved), bytes], context);
  if (!value.matches) return value;
  const result = JSON.parse(new TextDecoder().decode(toBytes(saved))) as {
    data: { roster_sha256?: string };
  };
  const hash =
    roster === undefined ? undefined : await call<string>("hash", [toBytes(roster)], context);
  return { ...value, matches: hash?.value === result.data.roster_sha256 };
}

/** A saved result's report, without its data. One from 0.3.0 or before has no flows and no texts. */
export async function viewSavedResult(saved: Data): Promise<ReportView> {
  return (await call<ReportView>("viewSaved", [toBytes(saved)], { urgent: true })).value;
}

/** The version, the default options, the assumptions and GLPK's limits. */
export async function about(): Promise<About> {
  return (await call<About>("about", [], { urgent: true })).value;
}

/**
 * Serves the page's Learn view and lab.
 * @internal
 */
export async function classroom<Kind extends keyof Classroom>(
  kind: Kind,
  fields: Classroom[Kind][0],
  signal?: AbortSignal,
): Promise<Classroom[Kind][1]> {
  const context = { signal, urgent: kind !== "batch" };
  return (await call<Classroom[Kind][1]>("classroom", [toJson({ kind, ...fields })], context))
    .value;
}

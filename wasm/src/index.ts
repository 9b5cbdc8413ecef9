import { call } from "./pool.ts";
import { runStudy, toBytes, toJson } from "./study.ts";
import type { Classroom } from "./types/classroom.ts";
import type { ImportOptions, Inspection } from "./types/import.ts";
import type { Data, Options, RunControls } from "./types/options.ts";
import type { About, Report } from "./types/report.ts";
import type { Result, SavedResult } from "./types/result.ts";

export { ArateError, type ErrorKind } from "./errors.ts";
export type * from "./types/import.ts";
export type * from "./types/options.ts";
export type * from "./types/report.ts";
export type * from "./types/result.ts";

/** Tests a trial, and gives what `arate test --json` prints. */
export function test(data: Data, options: Options & RunControls = {}): Promise<Result> {
  const { signal, onProgress, ...rest } = options;
  return runStudy(data, { options: rest, fileName: null, signal, onProgress });
}

export interface ReportControls extends RunControls {
  /** The file's name in the exported command line. */
  fileName?: string;
  /** Given the report so far while intervals are still to come: first with the verdicts alone. */
  onPartial?(report: Report): void;
}

/** The same test, with its wording, tables, plot data and exports. */
export function report(data: Data, options: Options & ReportControls = {}): Promise<Report> {
  const { signal, onProgress, onPartial, fileName = "trial.csv", ...rest } = options;
  return runStudy(data, { options: rest, fileName, signal, onProgress, onPartial });
}

/** How a file would be read. Faults in the file are listed in the answer, not thrown. */
export async function inspect(
  data: Data,
  options: ImportOptions & { signal?: AbortSignal } = {},
): Promise<Inspection> {
  const { signal, ...rest } = options;
  return (
    await call<Inspection>("inspect", [toBytes(data), toJson(rest)], { signal, urgent: true })
  ).value;
}

/** Reads a saved result's settings and, given data, says whether it came from them. */
export async function readSavedResult(saved: Data, data?: Data): Promise<SavedResult> {
  const bytes = data === undefined ? null : toBytes(data);
  return (await call<SavedResult>("readSaved", [toBytes(saved), bytes], { urgent: true })).value;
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

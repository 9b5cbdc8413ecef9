import type { ImportOptions, RosterOptions } from "../../../wasm/src/types/import.ts";
import type { Inspection } from "../../../wasm/src/types/inspection.ts";
import type { ReportSettings } from "../../../wasm/src/types/options.ts";

export type * from "../../../wasm/src/types/import.ts";
export type * from "../../../wasm/src/types/inspection.ts";

/** What is chosen for one file: how to read it, and how its report is worded. */
export type Choices = ImportOptions & Omit<ReportSettings, "sensitivity" | "table">;

/** A file as the user gave it. */
export interface Dataset {
  name: string;
  bytes: Uint8Array;
  /** The example's id, if it is one. */
  example?: string;
}

export interface TrialInput {
  dataset: Dataset;
  /** With the roster's bytes, if there is one. */
  options: Choices & RosterOptions;
}

/** What the data steps need from the rest of the page. */
export interface DataServices {
  inspect(
    bytes: Uint8Array,
    options: ImportOptions & RosterOptions & { ask: boolean },
    signal: AbortSignal,
  ): Promise<Inspection>;
  openSavedResult(name: string, text: string): void;
}

import type { ImportOptions, Inspection } from "../../../wasm/src/types/import.ts";

export type * from "../../../wasm/src/types/import.ts";

/** A table as the core reads it. For a workbook, `bytes` are the chosen sheet as CSV. */
export interface Dataset {
  name: string;
  bytes: Uint8Array;
  sheet?: string;
  /** The example's id, if it is one. */
  example?: string;
}

export interface TrialInput {
  dataset: Dataset;
  options: ImportOptions;
}

/** What the data steps need from the rest of the page. */
export interface DataServices {
  inspect(bytes: Uint8Array, options: ImportOptions, signal: AbortSignal): Promise<Inspection>;
  openSavedResult(text: string): void;
}

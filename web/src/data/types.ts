import type { ImportOptions, RosterOptions } from "../../../wasm/src/types/import.ts";
import type { Inspection } from "../../../wasm/src/types/inspection.ts";

export type * from "../../../wasm/src/types/import.ts";
export type * from "../../../wasm/src/types/inspection.ts";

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
  options: ImportOptions & RosterOptions;
}

/** What the data steps need from the rest of the page. */
export interface DataServices {
  inspect(
    bytes: Uint8Array,
    options: ImportOptions & RosterOptions & { ask: boolean },
    signal: AbortSignal,
  ): Promise<Inspection>;
  openSavedResult(text: string): void;
}

/** What a binding returns: JSON in UTF-8 and perhaps other arrays of bytes, or the JSON of a failure. */
export type Reply = { json: Uint8Array; pieces: Uint8Array[] } | { failure: string };

export type JobProgress = [
  fraction: number,
  lower: number,
  upper: number,
  intervalLower: number,
  intervalUpper: number,
  activity: string,
  proved: string,
];

/** The arguments of each function in bindings.cpp. `run` also takes a progress callback. */
export interface Calls {
  about: [];
  classroom: [request: string];
  inspect: [data: Uint8Array, roster: Uint8Array | null, options: string, ask: boolean];
  /** Gives the study in pieces. `run` takes those that its job names, and `assemble` all. */
  open: [data: Uint8Array, roster: Uint8Array | null, options: string];
  run: [study: Uint8Array[], job: number, workers: number, withPlots: boolean];
  assemble: [study: Uint8Array[], parts: (Uint8Array | null)[], fileName: string | null];
  viewSaved: [text: Uint8Array];
  hash: [data: Uint8Array];
  readSaved: [text: Uint8Array, data: Uint8Array | null];
}

export type Core = Record<keyof Calls, (...args: unknown[]) => Reply> & { heapBytes(): number };

export interface Request {
  name: keyof Calls;
  args: unknown[];
}

export type Message =
  { progress: JobProgress } | { reply: Reply; heapBytes: number } | { crash: string };

import type { Options } from "./types/options.ts";

/**
 * `input`: bad data or options, or a request that cannot finish. `memory`: it ran out.
 * `internal`: a fault in arate, or a platform that cannot run it.
 */
export type ErrorKind = "input" | "memory" | "internal";

/** The message is for the user: it names the cause and the remedy. */
export class ArateError extends Error {
  override readonly name = "ArateError";
  readonly kind: ErrorKind;
  /** The options that can settle it, where that is known. */
  readonly options: (keyof Options)[];

  constructor(kind: ErrorKind, message: string, options: (keyof Options)[] = []) {
    super(message);
    this.kind = kind;
    this.options = options;
  }
}

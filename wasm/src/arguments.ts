import { ArateError } from "./errors.ts";
import type { RosterOptions } from "./types/import.ts";
import type { Data } from "./types/options.ts";

/** Unlike `instanceof`, it knows a buffer from another frame or context. */
function isBuffer(data: unknown): data is ArrayBuffer {
  return /^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(data));
}

export function toBytes(data: Data): Uint8Array {
  if (typeof data === "string") return new TextEncoder().encode(data);
  if (isBuffer(data)) return new Uint8Array(data);
  if (ArrayBuffer.isView(data))
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  throw new ArateError(
    "input",
    "The data must be a file's text or its bytes, not a path or a table. For a table, call fromColumns.",
  );
}

/** JSON would turn NaN into null, which means "use the default". */
export function toJson(options: object): string {
  return JSON.stringify(options, (key, value: unknown) => {
    if (typeof value !== "number" || Number.isFinite(value)) return value;
    throw new ArateError("input", `The option ${key} must be a finite number, but it is ${value}.`);
  });
}

/** The arguments with which the core reads the files: the data, the roster and the options. */
export function readingArguments(
  data: Data,
  options: RosterOptions,
): [Uint8Array, Uint8Array | null, string] {
  const { roster, rosterName, ...rest } = options;
  // Saved settings hold the roster's name, which unlike a roster is one line.
  if (
    roster === undefined ||
    roster === null ||
    (typeof roster === "string" && !/[\r\n]/.test(roster))
  ) {
    return [toBytes(data), null, toJson({ ...rest, roster })];
  }
  return [toBytes(data), toBytes(roster), toJson({ ...rest, roster: rosterName })];
}

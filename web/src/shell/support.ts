const HEADER = [0, 97, 115, 109, 1, 0, 0, 0];
const ONE_FUNCTION = [1, 4, 1, 96, 0, 0, 3, 2, 1, 0];
/** try; i32.const 0; i8x16.splat; drop; catch_all; end; end */
const BODY = [0, 6, 64, 65, 0, 253, 15, 26, 25, 11, 11];

/** Whether this browser has what the core needs, chiefly WebAssembly with SIMD and exceptions. */
export function canRunCore(): boolean {
  const code = [10, BODY.length + 2, 1, BODY.length, ...BODY];
  return (
    typeof WebAssembly === "object" &&
    typeof DecompressionStream === "function" &&
    // The newest of the other features that the page uses: Chrome has it from 100.
    "throwIfAborted" in AbortSignal.prototype &&
    WebAssembly.validate(new Uint8Array([...HEADER, ...ONE_FUNCTION, ...code]))
  );
}

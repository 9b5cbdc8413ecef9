import { ArateError } from "./errors.ts";
import type { Calls, JobProgress, Message } from "./protocol.ts";
import { platform, type Platform, type Thread } from "./threads.ts";

const MOST_WORKERS = 8;
/** WebAssembly memory never shrinks, so a worker that has grown past this is replaced. */
const MOST_IDLE_HEAP_BYTES = 128e6;

interface Slot {
  thread: Thread;
  listener?: (message: Message) => void;
}

export interface CallContext {
  signal?: AbortSignal;
  onProgress?(...progress: JobProgress): void;
  /** A short call that must not wait behind long ones: it gets a worker even when all are busy. */
  urgent?: boolean;
}

const idle: Slot[] = [];
const waiting = new Set<() => void>();
let running = 0;

export async function poolSize(): Promise<number> {
  return Math.min((await platform()).cores, MOST_WORKERS);
}

function startSlot(host: Platform): Slot {
  const slot: Slot = {
    thread: host.start((message) => {
      if (slot.listener) return slot.listener(message);
      if ("crash" in message && idle.includes(slot)) idle.splice(idle.indexOf(slot), 1);
    }),
  };
  return slot;
}

/** Resolves once the caller holds one of the pool's places. */
function takeTurn(size: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      waiting.delete(proceed);
      reject(signal?.reason);
    };
    const proceed = (): void => {
      waiting.delete(proceed);
      signal?.removeEventListener("abort", giveUp);
      running += 1;
      resolve();
    };
    if (running < size) return proceed();
    waiting.add(proceed);
    signal?.addEventListener("abort", giveUp, { once: true });
  });
}

/** The worker's last message. The core cannot be interrupted, so the caller stops it on an abort. */
function exchange(slot: Slot, send: () => void, context: CallContext): Promise<Message> {
  const { signal, onProgress } = context;
  let abort = (): void => undefined;
  return new Promise<Message>((resolve, reject) => {
    signal?.throwIfAborted();
    abort = () => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    slot.listener = (message) => {
      try {
        if ("progress" in message) onProgress?.(...message.progress);
        else resolve(message);
      } catch (error) {
        reject(error);
      }
    };
    send();
  }).finally(() => {
    slot.listener = undefined;
    signal?.removeEventListener("abort", abort);
  });
}

/** Runs one of the core's functions on a worker, and gives its JSON and its bytes. */
export async function call<Value, Name extends keyof Calls = keyof Calls>(
  name: Name,
  args: Calls[Name],
  context: CallContext = {},
): Promise<{ value: Value; pieces: Uint8Array[] }> {
  const [host, size] = [await platform(), await poolSize()];
  context.signal?.throwIfAborted();
  if (!context.urgent) await takeTurn(size, context.signal);
  let slot: Slot | undefined;
  let reusable = false;
  try {
    const { thread } = (slot = idle.pop() ?? startSlot(host));
    thread.setBusy(true);
    const message = await exchange(slot, () => thread.post({ name, args }), context);
    if (!("reply" in message)) {
      const cause = "crash" in message ? message.crash : "no reply";
      throw new ArateError(
        "internal",
        `The computation stopped unexpectedly (${cause}). Try again.`,
      );
    }
    reusable = message.heapBytes <= MOST_IDLE_HEAP_BYTES && idle.length <= size;
    if ("failure" in message.reply) {
      const failure = JSON.parse(message.reply.failure) as ArateError;
      reusable &&= failure.kind === "input";
      throw new ArateError(failure.kind, failure.message, failure.options);
    }
    const { json, pieces } = message.reply;
    return { value: JSON.parse(new TextDecoder().decode(json)) as Value, pieces };
  } finally {
    slot?.thread.setBusy(false);
    if (slot && reusable) idle.push(slot);
    else slot?.thread.stop();
    if (!context.urgent) {
      running -= 1;
      waiting.values().next().value?.();
    }
  }
}

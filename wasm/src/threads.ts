import { loadBuiltin } from "./load-builtin.js";
import type { Message, Request } from "./protocol.ts";
import { workerScript } from "./worker-script.ts";

/** A worker of a browser or of Node. */
export interface Thread {
  post(request: Request): void;
  /** An idle thread must not keep Node alive. */
  setBusy(busy: boolean): void;
  stop(): void;
}

export interface Platform {
  cores: number;
  start(onMessage: (message: Message) => void): Thread;
}

function browser(): Platform {
  const url = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
  return {
    cores: navigator.hardwareConcurrency || 2,
    start(onMessage) {
      const worker = new Worker(url);
      worker.onmessage = ({ data }: MessageEvent<Message>) => onMessage(data);
      worker.onerror = (event) => {
        event.preventDefault();
        onMessage({ crash: event.message || "the worker could not start" });
      };
      return {
        post: (request) => worker.postMessage(request),
        setBusy: () => undefined,
        stop: () => worker.terminate(),
      };
    },
  };
}

/** Makes a Node worker look like a browser's to the script. */
const NODE_PRELUDE = `
  const { parentPort } = require("node:worker_threads");
  globalThis.self = globalThis;
  self.location = { href: "" };
  self.importScripts = () => {};
  self.postMessage = (message, { transfer }) => parentPort.postMessage(message, transfer);
  parentPort.on("message", (data) => self.onmessage({ data }));
`;

async function node(): Promise<Platform> {
  const threads = (await loadBuiltin("worker_threads")) as typeof import("node:worker_threads");
  const os = (await loadBuiltin("os")) as typeof import("node:os");
  return {
    cores: os.availableParallelism(),
    start(onMessage) {
      const worker = new threads.Worker(NODE_PRELUDE + workerScript, {
        eval: true,
        execArgv: [],
        // The core has a heap of its own, so Node's usual room for new objects would be wasted.
        resourceLimits: { maxYoungGenerationSizeMb: 2 },
      });
      worker.on("message", onMessage);
      worker.on("error", (error) => onMessage({ crash: String(error) }));
      worker.on("exit", () => onMessage({ crash: "the worker stopped" }));
      return {
        post: (request) => worker.postMessage(request),
        setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
        stop: () => void worker.terminate(),
      };
    },
  };
}

let current: Promise<Platform> | undefined;

export function platform(): Promise<Platform> {
  return (current ??= typeof Worker === "function" ? Promise.resolve(browser()) : node());
}

// Runs inside a worker, after the core's loader. It can import types but no values.
import type { Core, JobProgress, Message, Request } from "./protocol.ts";

type CreateCore = (settings: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): object;
}) => Promise<Core>;

async function load(createCore: CreateCore, compressed: string): Promise<Core> {
  const letters = atob(compressed);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at += 1) bytes[at] = letters.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const module = await WebAssembly.compile(await new Response(stream).arrayBuffer());
  return new Promise((resolve, reject) => {
    createCore({
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(module, imports).then(done).catch(reject);
        return {};
      },
    }).then(resolve, reject);
  });
}

export function serve(createCore: CreateCore, compressed: string): void {
  const loading = load(createCore, compressed);
  const send = (message: Message, transfer: Transferable[] = []): void =>
    self.postMessage(message, { transfer });
  const onProgress = (...progress: JobProgress): void => send({ progress });
  self.onmessage = async ({ data: { name, args } }: MessageEvent<Request>) => {
    try {
      const core = await loading;
      const reply = core[name](...args, ...(name === "run" ? [onProgress] : []));
      const buffers =
        "pieces" in reply
          ? [reply.json, ...reply.pieces].map(({ buffer }) => buffer as ArrayBuffer)
          : [];
      send({ reply, heapBytes: core.heapBytes() }, buffers);
    } catch (error) {
      send({ crash: String(error) });
    }
  };
}

// Runs inside a worker, after the core's loader. It can import types but no values.
import type { Core, JobProgress, Message, Request } from "./protocol.ts";

type CreateCore = (settings: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): object;
}) => Promise<Core>;

/** The gzipped core in base 85, as build.js writes it. */
interface Packed {
  text: string;
  digits: string;
  length: number;
}

function unpack({ text, digits, length }: Packed): ArrayBuffer {
  const values = new Uint8Array(128);
  for (let value = 0; value < digits.length; value += 1) values[digits.charCodeAt(value)] = value;
  const words = new Uint32Array(text.length / 5);
  for (let word = 0, at = 0; word < words.length; word += 1) {
    let sum = 0;
    for (const end = at + 5; at < end; at += 1) sum = sum * 85 + (values[text.charCodeAt(at)] ?? 0);
    words[word] = sum;
  }
  return words.buffer.slice(0, length);
}

async function load(createCore: CreateCore, packed: Packed): Promise<Core> {
  const stream = new Blob([unpack(packed)]).stream().pipeThrough(new DecompressionStream("gzip"));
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

export function serve(createCore: CreateCore, packed: Packed): void {
  const loading = load(createCore, packed);
  const send = (message: Message, transfer: Transferable[] = []): void =>
    self.postMessage(message, { transfer });
  const onProgress = (...progress: JobProgress): void => send({ progress });
  self.onmessage = async ({ data: { name, args } }: MessageEvent<Request>) => {
    try {
      const core = await loading;
      const reply = core[name](...args, ...(name === "run" ? [onProgress] : []));
      const buffers =
        "pieces" in reply ? reply.pieces.map(({ buffer }) => buffer as ArrayBuffer) : [];
      send({ reply, heapBytes: core.heapBytes() }, buffers);
    } catch (error) {
      send({ crash: String(error) });
    }
  };
}

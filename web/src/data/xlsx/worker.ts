import { convertWorkbook } from "./convert.ts";

// read-excel-file shrinks its chunks of XML while each takes over a few milliseconds, yet copies all
// rows and recurses for each chunk: a long sheet takes minutes, then overflows the stack. With the
// clock stopped the chunks keep doubling. Nothing else in this worker needs the time.
const startedAt = Date.now();
Date.now = (): number => startedAt;

self.onmessage = async ({ data }: MessageEvent<Uint8Array>): Promise<void> => {
  const workbook = await convertWorkbook(data);
  const transfer = "sheets" in workbook ? workbook.sheets.map(({ csv }) => csv.buffer) : [];
  self.postMessage(workbook, { transfer });
};

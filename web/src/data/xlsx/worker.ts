import { convertWorkbook } from "./convert.ts";

self.onmessage = async ({ data }: MessageEvent<Uint8Array>): Promise<void> => {
  const workbook = await convertWorkbook(data);
  const transfer = "sheets" in workbook ? workbook.sheets.map(({ csv }) => csv.buffer) : [];
  self.postMessage(workbook, { transfer });
};

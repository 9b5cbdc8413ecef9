import WorkbookWorker from "./worker.ts?worker&inline";

export interface Sheet {
  name: string;
  rows: number;
  /** Row for row the same as the sheet, so that the core's row numbers are the spreadsheet's. */
  csv: Uint8Array;
}

export type Workbook = { sheets: Sheet[] } | { refusal: string };

/** Converts a workbook in a worker of its own, which a large one may keep busy for a while. */
export function readWorkbook(bytes: Uint8Array, signal: AbortSignal): Promise<Workbook> {
  signal.throwIfAborted();
  const worker = new WorkbookWorker();
  return new Promise<Workbook>((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.onmessage = ({ data }: MessageEvent<Workbook>) => resolve(data);
    worker.onerror = () => reject(new Error("The workbook reader stopped. Save the sheet as CSV."));
    worker.postMessage(bytes, [bytes.buffer]);
  }).finally(() => worker.terminate());
}

// Beside the whole interface, the uses that a return to release 0.1.0's types would break.
import { type CellValue, type Progress, type Settings, test } from "arate";
import { are, settings } from "../0.1.0/interface.js";
import { useEverything } from "./interface.js";

await useEverything("", AbortSignal.timeout(1000));

const pooled: Settings = { ...settings, treated: ["A", "B"] };
const { treated } = (await test("", pooled)).settings;
if (Array.isArray(treated)) are<CellValue>(...treated.map((value) => value));

function show(progress: Progress): void {
  are<number>(...progress.intervals.map(({ upper }) => upper));
}
show({ stage: "interval", fraction: 0, brackets: [], intervals: [{ lower: -1, upper: 1 }] });
await test("", { onProgress: show });

// Beside the whole interface, the uses that release 0.2.0 broke.
import { type Progress, readSavedResult, type Result, test } from "arate";
import { are, useEverything } from "./interface.js";

await useEverything("", AbortSignal.timeout(1000));

const result: Result = await test("");
for (const { settings } of [result, await readSavedResult("")]) {
  are<string | number | boolean | undefined>(settings.treated, settings.control);
}

let progress: Progress = { stage: "test", fraction: 0, brackets: [] };
await test("", { onProgress: (now: Progress) => (progress = now) });
are<"test" | "interval">(progress.stage);

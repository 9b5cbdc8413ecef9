import "./data.css";
import { listenForDropAndPaste } from "./drop-and-paste.ts";
import { setServices } from "./state.ts";
import type { DataServices } from "./types.ts";

export { columnChoices, outcomeChoices } from "./columns.ts";
export { Drawer } from "./controls.tsx";
export { DataColumns } from "./data-columns.tsx";
export { DataSource } from "./data-source.tsx";
export { isAboutDesign, ProblemNotice } from "./messages.tsx";
export { openExample, openingFailure, restoreImportOptions } from "./opening.ts";
export { Picker, type Choice } from "./picker.tsx";
export {
  applyRemedy,
  asksFor,
  asList,
  choices,
  choose,
  dataset,
  describeError,
  inspection,
  reading,
  roster,
  trialInput,
} from "./state.ts";
export type { Dataset, TrialInput } from "./types.ts";

/** Call once, before the data steps are shown. */
export function connectData(services: DataServices): void {
  setServices(services);
  listenForDropAndPaste();
}

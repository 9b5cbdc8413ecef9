import "./data.css";
import { listenForDropAndPaste } from "./drop-and-paste.ts";
import { setServices } from "./state.ts";
import type { DataServices } from "./types.ts";

export { columnChoices, isShaped, outcomeChoices, type InspectionProps } from "./columns.ts";
export { countOf, Drawer, FailureNotice, Group } from "./controls.tsx";
export { DataCheck } from "./data-check.tsx";
export { ArmsAndOutcomes, RareOptions } from "./data-fields.tsx";
export { ExampleButtons, FilePicker, Opening, PasteBox } from "./data-source.tsx";
export { dragging } from "./drop-and-paste.ts";
export { examples, type Example } from "./example-list.ts";
export { FileHead } from "./file-head.tsx";
export { FileShape } from "./file-shape.tsx";
export { Problems, warningsOf } from "./messages.tsx";
export { openExample, openingFailure, restoreImportOptions } from "./opening.ts";
export { topicOf, type Topic } from "./topics.ts";
export { Remedies } from "./remedy-buttons.tsx";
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
  listOrNone,
  longQuestion,
  noOutcome,
  reading,
  roster,
  trialInput,
} from "./state.ts";
export type { Choices, Dataset, TrialInput } from "./types.ts";

/** Call once, before the set-up is shown. */
export function connectData(services: DataServices): void {
  setServices(services);
  listenForDropAndPaste();
}

import { computed, effect } from "@preact/signals";
import type { Assignment, ImportOptions } from "arate";
import { asList, choices, choose, dataset, inspection, outcomeChoices } from "../data/index.ts";

export const doubts = computed(() => inspection.value?.design.doubts ?? []);

/** Columns that only may be blocks. Unlike doubts, they leave the assignment as it is. */
export const questions = computed(() => inspection.value?.design.questions ?? []);

export function assignmentWith(blocks: boolean, clusters: boolean): Assignment {
  if (clusters) return blocks ? "both" : "clusters";
  return blocks ? "blocks" : "individual";
}

/** As stated, or as the named columns imply. Null while a column's contents put that in doubt. */
export const assignment = computed((): Assignment | null => {
  const { assignment: stated, block, cluster } = choices.value;
  if (stated) return stated;
  return doubts.value.length > 0 ? null : assignmentWith(asList(block).length > 0, !!cluster);
});

export const hasBlocks = (kind: Assignment | null): boolean => kind === "blocks" || kind === "both";
export const hasClusters = (kind: Assignment | null): boolean =>
  kind === "clusters" || kind === "both";

export function suspect(kind: "blocks" | "clusters"): string | undefined {
  return doubts.value.find(({ suggests }) => suggests === kind)?.column;
}

/** Answers the question, starting from the columns that look the part. */
export function answer(kind: Assignment): void {
  const { block, cluster } = choices.value;
  choose({
    assignment: kind,
    block: hasBlocks(kind) ? (block ?? suspect("blocks")) : undefined,
    cluster: hasClusters(kind) ? (cluster ?? suspect("clusters")) : undefined,
  });
}

export function addBlock(column: string): void {
  const { block, cluster } = choices.value;
  choose({ assignment: assignmentWith(true, !!cluster), block: [...asList(block), column] });
}

export const outcomeNames = computed(() =>
  inspection.value ? outcomeChoices(inspection.value).map(({ outcome }) => outcome) : [],
);

function baselineAt(given: ImportOptions["baseline"], index: number): string {
  const list = asList(given);
  return (index >= 0 && list[list.length === 1 ? 0 : index]) || "";
}

/** One for each outcome; "" where it has none. */
export const baselines = computed(() =>
  outcomeNames.value.map((_, index) => baselineAt(choices.value.baseline, index)),
);

export function chooseBaselines(columns: string[]): void {
  choose({ baseline: columns.some(Boolean) ? columns : undefined });
}

// A baseline belongs to its outcome, so it follows that when outcomes are added, removed or changed.
let before = { data: dataset.peek(), names: [] as string[], baseline: choices.peek().baseline };
effect(() => {
  const now = { data: dataset.value, names: outcomeNames.value, baseline: choices.value.baseline };
  const { data, names, baseline } = before;
  before = now;
  if (!baseline || now.baseline !== baseline || now.data !== data) return;
  if (JSON.stringify(now.names) === JSON.stringify(names) || !names.some(Boolean)) return;
  chooseBaselines(now.names.map((name) => baselineAt(baseline, names.indexOf(name))));
});

/** What was chosen, in a line. */
export const designSummary = computed(() => {
  const { weight, covariate } = choices.value;
  const earlier = choices.value.baseline_at === undefined ? "" : "the baseline";
  const adjusted = [
    ...new Set([...baselines.value.map((name) => name || earlier), ...asList(covariate)]),
  ].filter(Boolean);
  return [
    inspection.value?.design.groups || "One by one",
    adjusted.length > 0 && `adjusted for ${adjusted.join(", ")}`,
    weight && `weighted by ${weight}`,
  ]
    .filter(Boolean)
    .join("; ");
});

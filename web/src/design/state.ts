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

/** A first offer for a picker that the user has just called up. */
function likelyColumn(kind: "blocks" | "clusters"): string | undefined {
  const name = kind === "blocks" ? /^(blocks?|strat(a|um)|pairs?)$/i : /^clusters?$/i;
  return suspect(kind) ?? inspection.value?.columns.find((each) => name.test(each.name))?.name;
}

/** Answers the question, starting from the columns that look the part. */
export function answer(kind: Assignment): void {
  const { block, cluster } = choices.value;
  choose({
    assignment: kind,
    block: hasBlocks(kind) ? (block ?? likelyColumn("blocks")) : undefined,
    cluster: hasClusters(kind) ? (cluster ?? likelyColumn("clusters")) : undefined,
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
// The possible outcomes were given for the earlier ones, and are forgotten.
let before = { data: dataset.peek(), names: [] as string[], chosen: choices.peek() };
effect(() => {
  const now = { data: dataset.value, names: outcomeNames.value, chosen: choices.value };
  const { data, names, chosen } = before;
  before = now;
  if (now.data !== data || names.length === 0) return;
  if (JSON.stringify(now.names) === JSON.stringify(names)) return;
  if (chosen.range && now.chosen.range === chosen.range) choose({ range: undefined });
  if (!chosen.baseline || now.chosen.baseline !== chosen.baseline) return;
  chooseBaselines(now.names.map((name) => baselineAt(chosen.baseline, names.indexOf(name))));
});

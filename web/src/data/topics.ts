import type { ImportProblem } from "./types.ts";

/** The topics of the set-up, in order, with the options whose problems each one shows. */
const TOPICS = {
  file: ["sheet", "delimiter", "encoding", "header_row", "first_data_row"],
  shape: ["roster", "roster_id", "roster_sheet", "id", "time", "at", "baseline_at", "rows"],
  arms: ["treatment", "treated", "control"],
  design: ["assignment", "block", "cluster", "weight", "covariate", "baseline"],
  test: ["within"],
  subgroups: ["where", "by", "keep_blank", "drop_blank"],
} as const;

export type Topic = keyof typeof TOPICS | "outcomes";

/** By the first option that can settle it. Only a change to the file settles one with none. */
export function topicOf({ options: [first] }: ImportProblem): Topic {
  if (first === undefined) return "file";
  const found = Object.entries(TOPICS).find(([, names]) => names.some((name) => name === first));
  return (found?.[0] as Topic | undefined) ?? "outcomes";
}

import type { ImportOptions } from "./types.ts";

interface Example {
  id: string;
  title: string;
  description: string;
  fileName: string;
  csv: string;
  options?: ImportOptions;
}

export const examples: Example[] = [];

import type { ComponentType } from "preact";
import type { ViewId } from "./route.ts";

export const VIEWS: Record<ViewId, { label: string; title: string; View: ComponentType }> = {
  test: { label: "Test", title: "test a trial with missing outcomes", View: () => <h1>Test</h1> },

  learn: { label: "Learn", title: "learn the method", View: () => <h1>Learn</h1> },

  lab: { label: "Lab", title: "simulation lab", View: () => <h1>Lab</h1> },
};

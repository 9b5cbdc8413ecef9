import type { ComponentType } from "preact";
import { LabView } from "../classroom/lab/lab-view.tsx";
import { LearnView } from "../classroom/learn/learn-view.tsx";
import { AnalyseView } from "../analyse/analyse-view.tsx";
import { PlanView } from "../plan/plan-view.tsx";
import type { ViewId } from "./route.ts";

export const VIEWS: Record<ViewId, { label: string; title: string; View: ComponentType }> = {
  test: { label: "Test", title: "test a trial with missing outcomes", View: AnalyseView },
  plan: { label: "Plan", title: "plan a trial", View: PlanView },
  learn: { label: "Learn", title: "learn the method", View: LearnView },
  lab: { label: "Lab", title: "simulation lab", View: LabView },
};

import applications from "../../../examples/job-applications.csv?raw";
import ratings from "../../../examples/simulated-ratings.csv?raw";
import schools from "../../../examples/simulated-schools.csv?raw";
import scores from "../../../examples/simulated-scores.csv?raw";
import type { ImportOptions } from "./types.ts";

interface Example {
  id: string;
  title: string;
  description: string;
  fileName: string;
  csv: string;
  options: ImportOptions;
}

export const examples: Example[] = [
  {
    id: "scores",
    title: "Test scores (continuous)",
    description: "Simulated data: 100 units, and a true effect of 9 points.",
    fileName: "simulated-scores.csv",
    csv: scores,
    options: { treatment: "arm", outcome: "score" },
  },
  {
    id: "ratings",
    title: "Ratings (ordinal)",
    description: "Simulated data: 240 units rate from 1 to 5, and the true effect is small.",
    fileName: "simulated-ratings.csv",
    csv: ratings,
    options: { treatment: "arm", outcome: "rating" },
  },
  {
    id: "schools",
    title: "Schools (clusters)",
    description:
      "Simulated data: 24 schools were assigned whole, within pairs, and the true effect is 5 points.",
    fileName: "simulated-schools.csv",
    csv: schools,
    options: {
      treatment: "arm",
      outcome: "reading",
      assignment: "both",
      block: "pair",
      cluster: "school",
      baseline: "reading_before",
    },
  },
  {
    id: "applications",
    title: "Job applications (binary)",
    description:
      "Rebuilt from published counts: those of Bursztyn, González and Yanagizawa-Drott (2020), of " +
      "who applied for a job outside the home. It illustrates the test and is no reanalysis of their study.",
    fileName: "job-applications.csv",
    csv: applications,
    options: { treatment: "arm", outcome: "applied" },
  },
];

import applications from "../../../examples/job-applications.csv?raw";
import clinics from "../../../examples/simulated-clinics.csv?raw";
import ratings from "../../../examples/simulated-ratings.csv?raw";
import schools from "../../../examples/simulated-schools.csv?raw";
import scores from "../../../examples/simulated-scores.csv?raw";
import threeArms from "../../../examples/simulated-three-arms.csv?raw";
import type { Choices } from "./types.ts";

export interface Example {
  id: string;
  title: string;
  /** What kind of trial it is. */
  shows: string;
  /** Where its data come from, in a few words. */
  origin: string;
  story: string;
  /** As examples/make.js has it; empty where nobody knows it. */
  truth: string;
  fileName: string;
  csv: string;
  options: Choices;
}

export const examples: Example[] = [
  {
    id: "scores",
    title: "Test scores",
    shows: "One lottery, a continuous outcome",
    origin: "Simulated data",
    story: "Half of 100 students were tutored. Some weaker ones sat the test only if tutored.",
    truth: "The true effect is 9 points.",
    fileName: "simulated-scores.csv",
    csv: scores,
    options: { treatment: "arm", outcome: "score" },
  },
  {
    id: "clinics",
    title: "Heart clinics",
    shows: "Blocks, and patients who die",
    origin: "Simulated data",
    story:
      "320 patients were drawn within 6 clinics. An exercise programme keeps some of the frailest alive.",
    truth: "The true effect is 30 metres.",
    fileName: "simulated-clinics.csv",
    csv: clinics,
    options: {
      treatment: "arm",
      treated: "Programme",
      control: "Usual care",
      outcome: "walk",
      assignment: "blocks",
      block: "clinic",
      baseline: "walk_before",
      survivors: true,
      label: ["walk=metres walked", "walk_before=metres walked before"],
    },
  },
  {
    id: "three-arms",
    title: "Blood pressure",
    shows: "Three arms, two outcomes",
    origin: "Simulated data",
    story: "600 people at 4 sites got text reminders, nurse visits or neither.",
    truth:
      "The true effects of texts and of visits are −2 and −8 on pressure, and 10 and 25 percentage points on taking the pills.",
    fileName: "simulated-three-arms.csv",
    csv: threeArms,
    options: {
      treatment: "arm",
      control: "Control",
      each_arm: true,
      outcome: ["pressure", "takes_pills"],
      assignment: "blocks",
      block: "site",
      baseline: ["pressure_before", ""],
      reason: "reason_lost",
      label: ["pressure=Blood pressure", "takes_pills=Takes the pills"],
    },
  },
  {
    id: "schools",
    title: "Schools",
    shows: "Clusters, drawn in pairs",
    origin: "Simulated data",
    story: "24 schools were paired, and one of each pair was drawn for tutoring in reading.",
    truth: "The true effect is 5 points.",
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
    id: "ratings",
    title: "Ratings",
    shows: "A scale of 1 to 5, a small effect",
    origin: "Simulated data",
    story: "240 customers were asked for a rating. Some less happy ones answered only if treated.",
    truth: "The true effect is about 0.3.",
    fileName: "simulated-ratings.csv",
    csv: ratings,
    options: { treatment: "arm", outcome: "rating" },
  },
  {
    id: "applications",
    title: "Job applications",
    shows: "Yes or no, from published counts",
    origin: "Rebuilt from published counts",
    story:
      "Bursztyn, González and Yanagizawa-Drott (2020) counted who applied for a job outside the home. This illustrates the test, and is no reanalysis of their study.",
    truth: "",
    fileName: "job-applications.csv",
    csv: applications,
    options: { treatment: "arm", outcome: "applied" },
  },
];

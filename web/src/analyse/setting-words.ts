import type { SettingName } from "./settings.ts";

interface Description {
  label: string;
  hint: string;
  /** Labels by value, for a setting that is chosen and not typed. */
  choices?: Record<string, string>;
}

export const DESCRIPTIONS: Record<SettingName, Description> = {
  direction: {
    label: "Treatment and dropout",
    hint: "Choose a direction only if you knew it before seeing the data.",
    choices: {
      either: "Direction unknown (safest)",
      raises: "It never causes dropout",
      lowers: "It never prevents dropout",
    },
  },
  defiers: {
    label: "Share of defiers to allow for",
    hint: "Reporters whom treatment moves the other way, such as 3%. The report shows many shares anyway; this one changes the verdict.",
  },
  interval: {
    label: "Confidence interval",
    hint: "It fills in after the verdict.",
    choices: { true: "Find it", false: "Skip it, to save time" },
  },
  alternative: {
    label: "Sides",
    hint: "One side needs the design test. Choose it before you see the data.",
    choices: {
      "two-sided": "Two-sided",
      greater: "Only a greater effect counts",
      less: "Only a lesser effect counts",
    },
  },
  null: { label: "Effect to test", hint: "In the outcome’s units; 0 tests for no effect." },
  alpha: { label: "Level (alpha)", hint: "How often a true hypothesis may be rejected." },
  beta: {
    label: "Pretest level (beta)",
    hint: "How often a true assumption about dropout may be ruled out.",
  },
  method: {
    label: "Test to run",
    hint: "The design test is arate’s own: often narrower, but not peer reviewed. Choose before you run, not after.",
    choices: {
      randomization: "Chang and Yu’s test",
      design: "The design test",
      asymptotic: "Chang and Yu’s, asymptotic (large trials)",
    },
  },
  statistic: {
    label: "Statistic",
    hint: "t1 and t2 also use the balance of always-reporters, which adds power.",
    choices: { t2: "t2: one-sided balance", t1: "t1: two-sided balance", t0: "t0: outcomes only" },
  },
  draws: {
    label: "Random draws",
    hint: "A number, exact, or auto: exact if affordable, else 10000.",
  },
  seed: { label: "Seed", hint: "Fixes the draws. Set it before you look at results." },
  solver: {
    label: "Solver",
    hint: "All give the same answer; GLPK is for small trials.",
    choices: { auto: "Automatic", exhaustive: "Exhaustive", search: "Search", glpk: "GLPK" },
  },
  stop_at: {
    label: "Stop at",
    hint: "The decision alone is faster, but leaves the p-value loose.",
    choices: { precision: "A precise p-value", decision: "The decision" },
  },
  effort: { label: "Effort", hint: "Multiplies the work allowed before the search gives up." },
  time_limit: {
    label: "Time limit (seconds)",
    hint: "Returns what is proved by then. Empty for none.",
  },
};

export const WITH_A_DESIGN: Description = {
  label: "Test to run",
  hint: "Your choices need the design test. It is arate’s own, and has not been peer reviewed.",
  choices: { design: "The design test", asymptotic: "Its large-sample part alone" },
};

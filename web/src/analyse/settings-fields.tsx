import type { JSX } from "preact";
import { Drawer } from "../data/index.ts";
import { Button, Checkbox, CopyButton, numberOrText, SelectField, TextField } from "../ui/index.ts";
import { failure } from "./run.ts";
import {
  ADVANCED,
  applies,
  defaultText,
  isChanged,
  settingsProblem,
  testChoice,
  replaceSettings,
  settingsLink,
  settingText,
  typeSetting,
  type SettingName,
} from "./settings.ts";

interface Description {
  label: string;
  hint: string;
  /** Labels by value, for a setting that is chosen and not typed. */
  choices?: Record<string, string>;
}

const DESCRIPTIONS: Record<Exclude<SettingName, "interval">, Description> = {
  direction: {
    label: "Treatment and dropout",
    hint: "This is about who drops out, not about the outcome. Choose a direction only if you knew it before seeing the data.",
    choices: {
      either: "Direction unknown (safest)",
      raises: "It never causes dropout",
      lowers: "It never prevents dropout",
    },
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
  null: { label: "Effect to test", hint: "In the outcome's units; 0 tests for no effect." },
  alpha: { label: "Level (alpha)", hint: "How often a true hypothesis may be rejected." },
  beta: {
    label: "Pretest level (beta)",
    hint: "How often a true assumption about dropout may be ruled out.",
  },
  method: {
    label: "Test",
    hint: "The design test is arate's own: often narrower, but not peer reviewed. Choose before you run, not after.",
    choices: {
      randomization: "Chang and Yu's test",
      design: "The design test",
      asymptotic: "Chang and Yu's, asymptotic (large trials)",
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

const WITH_A_DESIGN: Description = {
  label: "Test",
  hint: "Your choices need the design test. It is arate's own, and has not been peer reviewed.",
  choices: { design: "The design test", asymptotic: "Its large-sample part alone" },
};

function errorIn(name: SettingName): string | undefined {
  const problem = settingsProblem.value ?? failure.value;
  return problem?.options.includes(name) ? problem.message : undefined;
}

function Setting({ name }: { name: keyof typeof DESCRIPTIONS }): JSX.Element {
  const forced = name === "method" && !!testChoice.value?.forced;
  const { choices, ...labelling } = forced ? WITH_A_DESIGN : DESCRIPTIONS[name];
  const shared = {
    ...labelling,
    error: errorIn(name),
    value: forced && !isChanged(name) ? "design" : settingText(name),
    onChange: (text: string) => typeSetting(name, text),
  };
  if (!choices) return <TextField {...shared} placeholder={defaultText(name)} />;
  // A link can carry a value that is not on offer; it must be seen to be mended.
  const all = Object.hasOwn(choices, shared.value)
    ? choices
    : { ...choices, [shared.value]: shared.value };
  return (
    <SelectField
      {...shared}
      options={Object.entries(all).map(([value, label]) => ({ value, label }))}
    />
  );
}

/** The advanced options that differ from the defaults, as they were read. */
function changes(): string[] {
  return ADVANCED.filter(isChanged).map(
    (name) => `${DESCRIPTIONS[name].label}: ${numberOrText(settingText(name))}`,
  );
}

/** What was chosen, in a line. */
export function settingsSummary(): string {
  const direction = DESCRIPTIONS.direction.choices?.[settingText("direction")] ?? "";
  return [
    testChoice.value?.name,
    settingText("method") === "asymptotic" && "large samples only",
    isChanged("direction") && direction.replace("It", "treatment"),
    ...changes(),
  ]
    .filter(Boolean)
    .join("; ");
}

export function SettingsFields(): JSX.Element {
  const changed = changes();
  return (
    <>
      <div class="grid">
        <Setting name="method" />
        <Setting name="direction" />
        <Checkbox
          label="Also find the confidence interval"
          hint="It takes longer, and fills in after the verdict."
          value={settingText("interval") !== "false"}
          onChange={(wanted) => typeSetting("interval", String(wanted))}
        />
      </div>
      <Drawer summary="Advanced options" needed={ADVANCED.some((name) => errorIn(name))}>
        <div class="grid">
          {ADVANCED.filter(applies).map((name) => (
            <Setting key={name} name={name} />
          ))}
        </div>
        <div class="row">
          <Button small onClick={() => replaceSettings({})}>
            Reset to defaults
          </Button>
          <CopyButton text={settingsLink()}>Copy a link to these settings</CopyButton>
        </div>
      </Drawer>
      {changed.length > 0 && <p class="hint">Changed from the defaults. {changed.join("; ")}.</p>}
    </>
  );
}

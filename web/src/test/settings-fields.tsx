import type { JSX } from "preact";
import { Button, Checkbox, CopyButton, Disclosure, SelectField, TextField } from "../ui/index.ts";
import {
  ADVANCED,
  defaultText,
  isChanged,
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
    label: "How treatment affects reporting",
    hint: "Choose one way only if you knew it before seeing the reporting rates.",
    choices: {
      either: "Either way (recommended)",
      raises: "It can only raise reporting",
      lowers: "It can only lower reporting",
    },
  },
  null: { label: "Effect to test", hint: "In the outcome's units; 0 tests for no effect." },
  alpha: { label: "Level (alpha)", hint: "How often a true hypothesis may be rejected." },
  beta: {
    label: "Pretest level (beta)",
    hint: "The part of alpha spent on ruling out implausible sets of always-reporters.",
  },
  method: {
    label: "Method",
    hint: "The asymptotic test is for very large trials only.",
    choices: { randomization: "Randomization", asymptotic: "Asymptotic" },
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

function Setting({ name }: { name: keyof typeof DESCRIPTIONS }): JSX.Element {
  const { choices, ...labelling } = DESCRIPTIONS[name];
  const shared = {
    ...labelling,
    value: settingText(name),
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

export function SettingsFields(): JSX.Element {
  const changed = ADVANCED.filter(isChanged).map(
    (name) => `${DESCRIPTIONS[name].label}: ${settingText(name)}`,
  );
  return (
    <>
      <div class="grid">
        <Setting name="direction" />
        <Checkbox
          label="Also find the confidence interval"
          hint="It takes longer, and fills in after the verdict."
          value={settingText("interval") !== "false"}
          onChange={(wanted) => typeSetting("interval", String(wanted))}
        />
      </div>
      <Disclosure summary="Advanced options">
        <div class="grid">
          {ADVANCED.map((name) => (
            <Setting key={name} name={name} />
          ))}
        </div>
        <div class="row">
          <Button small onClick={() => replaceSettings({})}>
            Reset to defaults
          </Button>
          <CopyButton text={settingsLink()}>Copy a link to these settings</CopyButton>
        </div>
      </Disclosure>
      {changed.length > 0 && <p class="hint">Changed from the defaults. {changed.join("; ")}.</p>}
    </>
  );
}

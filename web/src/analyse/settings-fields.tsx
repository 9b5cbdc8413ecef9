import type { JSX } from "preact";
import {
  asksFor,
  asList,
  choices as chosen,
  choose,
  Group,
  Problems,
  type InspectionProps,
} from "../data/index.ts";
import { ColumnList } from "../design/column-list.tsx";
import { spareColumns } from "../design/design-fields.tsx";
import { Button, CopyButton, Fold, numberOrText, SelectField, TextField } from "../ui/index.ts";
import { errorIn } from "./run.ts";
import { DESCRIPTIONS, WITH_A_DESIGN } from "./setting-words.ts";
import {
  ADVANCED,
  applies,
  defaultText,
  isChanged,
  testChoice,
  replaceSettings,
  settingsLink,
  settingText,
  typeSetting,
} from "./settings.ts";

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
  return ADVANCED.filter(isChanged).map((name) => {
    const { label, choices } = DESCRIPTIONS[name];
    return `${label}: ${choices?.[settingText(name)] ?? numberOrText(settingText(name))}`;
  });
}

export function TestFields({ inspection }: InspectionProps): JSX.Element {
  return (
    <Group title="Test">
      <Setting name="method" />
      <Setting name="direction" />
      <Problems inspection={inspection} topic="test" />
    </Group>
  );
}

/** The two ways to weaken the assumption that treatment pushes dropout one way for all. */
export function BothWays({ inspection }: InspectionProps): JSX.Element {
  const within = asList(chosen.value.within);
  const defiers = isChanged("defiers") && `defiers: ${settingText("defiers")}`;
  return (
    <Fold
      title="Dropout both ways"
      hint={[within.length > 0 && `within ${within.join(", ")}`, defiers]
        .filter(Boolean)
        .join("; ")}
      needed={asksFor("within") || !!errorIn("defiers")}
    >
      <ColumnList
        label="Trim within groups of"
        another="Crossed with (optional)"
        hint="Each of up to 8 groups, settled before treatment, may have its own direction of dropout."
        none="None"
        columns={within}
        offered={spareColumns(inspection)}
        invalid={asksFor("within")}
        onChange={(columns) => choose({ within: columns })}
      />
      <Setting name="defiers" />
    </Fold>
  );
}

export function AdvancedOptions(): JSX.Element {
  return (
    <Fold
      title="Advanced options"
      hint={changes().join("; ")}
      needed={ADVANCED.some((name) => errorIn(name))}
    >
      {ADVANCED.filter(applies).map((name) => (
        <Setting key={name} name={name} />
      ))}
      <div class="row">
        <Button small onClick={() => replaceSettings({})}>
          Reset to defaults
        </Button>
        <CopyButton text={settingsLink()}>Copy a link to these settings</CopyButton>
      </div>
    </Fold>
  );
}

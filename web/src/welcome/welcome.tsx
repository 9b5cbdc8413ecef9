import "./welcome.css";
import type { ComponentChildren, JSX } from "preact";
import {
  dragging,
  ExampleButtons,
  FailureNotice,
  FilePicker,
  Opening,
  openingFailure,
  PasteBox,
} from "../data/index.ts";
import { Disclosure } from "../ui/index.ts";
import { FakedEffect } from "./faked-effect.tsx";

/** The first screen. Its children are notices about a file that was given. */
export function Welcome({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <div class="welcome page">
      <div class="stack">
        <h1>Test a trial in which people dropped out</h1>
        <p class="lead">
          Comparing those who remain can fake an effect. arate finds the effect on those who would
          have reported either way, and writes your report on attrition.
        </p>
        <div class={dragging.value ? "data-drop data-dragging" : "data-drop"}>
          <FilePicker label="Choose a file" primary />
          <p>or drop it anywhere on the page.</p>
          <p class="hint">
            CSV, Excel, Stata, SPSS or a saved result. Leave an outcome blank where it is missing.
            Your data never leave this device.
          </p>
        </div>
        <Opening />
        <FailureNotice failure={openingFailure.value} />
        {children}
        <Disclosure summary="Paste cells from a spreadsheet">
          <PasteBox />
        </Disclosure>
      </div>
      <FakedEffect />
      <div class="welcome-examples stack tight">
        <h2>Or try an example</h2>
        <ExampleButtons />
      </div>
    </div>
  );
}

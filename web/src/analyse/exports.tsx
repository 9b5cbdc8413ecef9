import type { JSX } from "preact";
import { Button, CopyButton, download, Notice } from "../ui/index.ts";
import { stale, type Shown } from "./run.ts";

export function Exports({ shown: { report, input } }: { shown: Shown }): JSX.Element {
  const { exports, result } = report;
  const { dataset } = input;
  const lacksInterval =
    result.settings.interval && result.outcomes.some(({ interval }) => !interval);
  return (
    <>
      {stale.value && <Notice kind="warning">These describe the out-of-date result above.</Notice>}
      {lacksInterval && <Notice>These do not have the confidence interval yet.</Notice>}
      <div class="stack tight">
        <h3>Methods and results</h3>
        <p class="text-block paragraph">{exports.paragraph}</p>
        <div class="screen-only">
          <CopyButton text={exports.paragraph}>Copy the paragraph</CopyButton>
        </div>
      </div>
      <div class="stack tight screen-only">
        <h3>Download</h3>
        <div class="row">
          {report.downloads?.map(({ name, label, file, type, text }) => (
            // Without the byte-order mark, Excel misreads letters beyond ASCII.
            <Button
              key={name}
              small
              onClick={() => download(file, (type === "text/csv" ? "\ufeff" : "") + text, type)}
            >
              {label}
            </Button>
          ))}
          <Button small onClick={() => print()}>
            Print the report
          </Button>
        </div>
        <p class="hint">
          The JSON holds the settings and a fingerprint of the data, but no data. Drop it on this
          page to restore the settings.
        </p>
      </div>
      <div class="stack tight">
        <h3>The same test on the command line</h3>
        <pre class="text-block command">
          {exports.command
            .split(/( )/)
            .map((piece, index) => (piece === " " ? piece : <span key={index}>{piece}</span>))}
        </pre>
        <div class="row screen-only">
          <CopyButton text={exports.command}>Copy the command</CopyButton>
          <Button kind="quiet" small onClick={() => download(dataset.name, dataset.bytes.slice())}>
            Download the file that it reads
          </Button>
        </div>
      </div>
    </>
  );
}

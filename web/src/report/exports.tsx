import type { Download, Report } from "arate";
import type { JSX } from "preact";
import { cancelledAt, isRunning, stale, type Shown } from "../analyse/run.ts";
import { Button, CopyButton, download, Notice } from "../ui/index.ts";

const save = ({ file, text, type }: Download): void => download(file, text, type);

/** Saves the whole report as one file, once it is whole. */
export function SaveReport({ report }: { report: Report }): JSX.Element | null {
  const file = report.downloads?.find(({ name }) => name === "html");
  if (!file) return null;
  return (
    <Button
      small
      kind={stale.value ? undefined : "primary"}
      disabled={isRunning.value}
      onClick={() => save(file)}
    >
      Save report
    </Button>
  );
}

export function Files({ shown: { report, input } }: { shown: Shown }): JSX.Element {
  const { command } = report.exports;
  const { dataset } = input;
  return (
    <>
      {stale.value && <Notice kind="warning">These describe the out-of-date report above.</Notice>}
      {(isRunning.value || cancelledAt.value) && (
        <Notice>These hold only what has been worked out so far.</Notice>
      )}
      <div class="stack tight screen-only">
        <div class="row">
          {report.downloads?.map((file) => (
            <Button key={file.name} small onClick={() => save(file)}>
              {file.label}
            </Button>
          ))}
          <Button small onClick={() => print()}>
            Print this page
          </Button>
        </div>
        <p class="hint">
          The HTML file is the whole report, and prints well to PDF. The JSON holds the result, its
          settings and a fingerprint of the data, but no data. Drop it on this page to read it
          again.
        </p>
      </div>
      <div class="stack tight">
        <h3>The same analysis on the command line</h3>
        <pre class="text-block command">
          {command
            .split(/( )/)
            .map((piece, index) => (piece === " " ? piece : <span key={index}>{piece}</span>))}
        </pre>
        <div class="row screen-only">
          <CopyButton text={command}>Copy the command</CopyButton>
          <Button kind="quiet" small onClick={() => download(dataset.name, dataset.bytes.slice())}>
            Download the file that it reads
          </Button>
        </div>
      </div>
    </>
  );
}

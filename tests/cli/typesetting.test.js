// Hands the exported tables to the programs that they are for.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { arate, outputOf, scratchFolder } from "./lib/arate.js";

/** A table with a row for each name. The first also names the treated arm, so it is in the notes. */
function tableFor(names, format) {
  const cell = (text) => `"${text.replaceAll('"', '""')}"`;
  const rows = [1, 2, 3, 4, 5, ""].map((y, unit) => [
    unit % 2 ? names[0] : "0",
    ...names.map(() => `${y}`),
  ]);
  const csv = [["treat", ...names], ...rows].map((row) => row.map(cell).join(",")).join("\n");
  const columns = names.map((name) => `--outcome=${name}`);
  const reading = [
    "--header-row",
    "1",
    "--delimiter",
    "comma",
    `--treated=${names[0]}`,
    "--control",
    "0",
  ];
  return outputOf(
    arate(["test", "-", ...columns, ...reading, "--method", "asymptotic", "--format", format], csv),
  );
}

function pdflatex(table, size = "10pt") {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, "paper.tex"),
    `\\documentclass[${size}]{article}\\begin{document}\n${table}\\end{document}\n`,
  );
  outputOf(
    spawnSync("pdflatex", ["-halt-on-error", "-no-shell-escape", "-draftmode", "paper.tex"], {
      cwd,
      encoding: "utf8",
    }),
  );
  return readFileSync(join(cwd, "paper.log"), "latin1");
}

test("the LaTeX table compiles with Greek and signs in a name, and needs no other engine", () => {
  const table = tableFor(["Δ score ≥ 5 µg/m², naïve", "\\input{x} 5% a_b & #1 <$> ~^|"], "latex");
  assert.doesNotMatch(pdflatex(table), /Missing character/);
  assert.doesNotMatch(table, /XeLaTeX/);
});

test("it compiles with any letter at all, and names the engine for those that pdfLaTeX lacks", () => {
  const run = (first) => String.fromCodePoint(...Array.from({ length: 16 }, (_, at) => first + at));
  const starts = Array.from({ length: 22 }, (_, row) => 0xa0 + 16 * row);
  const names = [0x4e2d, ...starts, 0x390, 0x3a0, 0x3b0, 0x3c0, 0x410, 0x2010, 0x1f600];
  const table = tableFor(
    names.map((first) => `x${run(first)}${first}`),
    "latex",
  );
  assert.doesNotMatch(pdflatex(table), /Missing character/);
  assert.match(table, /^% XeLaTeX or LuaLaTeX/m);
});

test("every table fits article at 12pt, with ten outcomes of any scale and long labels", () => {
  const names = Array.from({ length: 10 }, (_, at) => `y${at}`);
  const scales = [1, 1e-4, 3e4, 7e6, 1, 50, 0.02, 1e3, 1, 1];
  const arms = [
    "usual care",
    "a monthly visit by a community health worker, with text reminders",
    "B",
  ];
  const rows = Array.from({ length: 150 }, (_, unit) => {
    const value = (at) => ((unit * (at + 7)) % 19) - 9 * (unit % 3) * (at % 2);
    const outcomes = scales.map((scale, at) =>
      at === 4 ? Number(value(at) > 9) : scale * value(at),
    );
    return [
      `"${arms[unit % 3]}"`,
      unit % 7,
      `site ${unit % 4}`,
      ...outcomes.map((y) => (unit % 11 ? y : "")),
    ];
  });
  const csv = [["arm", "age", "site", ...names], ...rows].join("\n");
  const labels = [
    "Household consumption per adult equivalent in the twelve months after the programme ended",
    "a_variable_name_that_goes_on_and_on_without_any_space_at_all_for_sixty_letters",
    "WWWW MMMMMMMMMMMMMM HAZ",
  ];
  const flags = [
    ..."test - --treatment arm --covariate age --covariate site --draws 99 --format latex".split(
      " ",
    ),
    ...["--control", arms[0]],
    ...names.flatMap((name, at) => [
      "--outcome",
      name,
      "--label",
      `${name}=${labels[at % 3]} ${at}`,
    ]),
  ];
  const few = flags.slice(0, -36);
  const tables = [
    [...flags, "--each-arm", "--table", "all"],
    [...flags, "--treated", "B", "--table", "effects", "--digits", "3"],
    [...few, "--treated", "B", "--table", "all"],
  ].map((words) => outputOf(arate(words, csv)));
  assert.doesNotMatch(pdflatex(tables.join("\\clearpage\n"), "12pt"), /Overfull|Float too large/);
  assert.match(pdflatex("\\noindent\\rule{391pt}{1pt}\n", "12pt"), /Overfull/);
});

test("GitHub's Markdown renders every name as its own text", () => {
  const names = [
    "www.example.org",
    "a@example.org",
    "see https://example.org/a|b",
    "[x](y) *b* <i> `c` &amp;",
    "`q.r` $x$ ~s~",
  ];
  const input = tableFor(names, "markdown");
  const extensions = ["table", "autolink", "strikethrough"].flatMap((name) => ["-e", name]);
  const html = outputOf(spawnSync("cmark-gfm", extensions, { input, encoding: "utf8" }));
  assert.doesNotMatch(html, /<(a|em|i|del)\b|raw HTML/);
  const entities = { lt: "<", gt: ">", amp: "&", quot: '"' };
  const shown = [...html.matchAll(/<tr>\n<td>(.*)<\/td>/g)].map(([, cell]) =>
    cell.replace(/<\/?code>/g, "").replace(/&(\w+);/g, (_, name) => entities[name]),
  );
  assert.deepEqual(shown, names);
});

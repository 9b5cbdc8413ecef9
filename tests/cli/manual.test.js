// Holds the manual to the product: its commands print what it shows, and its links lead somewhere.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { outputOf, PROGRAM, ROOT } from "./lib/arate.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const proseOf = (text) => text.replace(/^ *```[^]*?^ *```/gm, "");

/** A `console` block is "$ command" and its output, in which a line of "..." skips any text. */
function sessionsIn(text) {
  const blocks = text.matchAll(/^```console\n\$ ((?:.*\\\n)*.*)\n([^]*?)^```/gm);
  return [...blocks].map(([, command, shown]) => ({ command, shown }));
}

/** Line breaks and alignment may differ, so that the manual can wrap a long line. */
function shows(shown, printed) {
  const squeeze = (text) => text.replace(/\s+/g, " ").trim();
  const escape = (text) => text.replace(/[^\w ]/g, "\\$&");
  const pieces = shown.split(/^\.\.\.$/m).map((piece) => escape(squeeze(piece)));
  return new RegExp(`^${pieces.join(".*")}$`).test(squeeze(printed));
}

const env = { ...process.env, PATH: dirname(PROGRAM) + delimiter + process.env.PATH };

for (const page of PAGES.filter((page) => read(page).includes("```console"))) {
  test(`the commands in ${page} print what it shows`, () => {
    const sessions = sessionsIn(read(page));
    assert.equal(sessions.length, read(page).split("```console").length - 1);
    for (const { command, shown } of sessions) {
      const run = spawnSync("sh", ["-c", command], { cwd: ROOT, env, encoding: "utf8" });
      assert.ok(shows(shown, outputOf(run)), `${command}\nnow prints:\n${run.stdout}`);
    }
  });
}

test("the tutorial's prose quotes only figures that its output shows", () => {
  const figuresIn = (text) => text.match(/\d+\.\d+/g);
  const text = read("docs/tutorial.md");
  const printed = sessionsIn(text).flatMap(({ shown }) => figuresIn(shown) ?? []);
  for (const figure of figuresIn(proseOf(text))) assert.ok(printed.includes(figure), figure);
});

/** As GitHub makes them from headings, numbering any repeats. */
function anchorsOf(page) {
  const slugs = [...proseOf(read(page)).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, at) => {
    const repeats = slugs.slice(0, at).filter((earlier) => earlier === slug).length;
    return repeats > 0 ? `${slug}-${repeats}` : slug;
  });
}

/** Links to other sites are left out, since the tests use no network. */
function linksIn(page, text = read(page)) {
  const prose = proseOf(text).replace(/`[^`\n]*`/g, "");
  return [...prose.matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]*))?\)/g)].map(
    ([, path, anchor]) => ({ page, file: path ? join(dirname(page), path) : page, anchor }),
  );
}

const isBroken = ({ file, anchor }) =>
  !existsSync(join(ROOT, file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor));

test("every link and anchor leads somewhere", () => {
  assert.deepEqual(PAGES.flatMap((page) => linksIn(page)).filter(isBroken), []);
});

test("the contents list every page", () => {
  const listed = ["README.md", "docs/README.md", ...linksIn("docs/README.md").map((to) => to.file)];
  assert.deepEqual(
    PAGES.filter((page) => !listed.includes(page)),
    [],
  );
});

test("the checks notice wrong output and broken links", () => {
  assert.ok(shows("p = 0.05.\n...\nthe end\n", "p =  0.05. More.\nthe\nend\n"));
  for (const printed of ["p = 0.06. the end", "Doubt. p = 0.05. the end", "p = 0.05."]) {
    assert.ok(!shows("p = 0.05.\n...\nthe end\n", printed), printed);
  }
  const links = linksIn("README.md", "[a](#arate) [b](#absent) ![c](absent.png) [d](LICENSE)");
  assert.deepEqual(links.map(isBroken), [false, true, true, false]);
});

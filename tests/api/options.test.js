// Holds the TypeScript types and the manual to the core's table of options.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { about } from "../../wasm/dist/index.js";
import { arate, jsonOf, outputOf, ROOT } from "../cli/lib/arate.js";

const { options } = await about();

/** Each field of an exported type, with the string literals that it allows. */
function fieldsOf(file, name) {
  const path = join(ROOT, "wasm/src/types", file);
  const program = ts.createProgram([path], { strict: true, types: [], lib: ["lib.es2022.d.ts"] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(path)),
  );
  const type = checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name));
  return new Map(
    type.getProperties().map((field) => {
      const allowed = checker.getTypeOfSymbol(field);
      const literals = (allowed.types ?? [allowed]).filter((one) => one.isStringLiteral());
      return [field.name, literals.map(({ value }) => value)];
    }),
  );
}

test("the type Options has the table's fields and choices, and no others", () => {
  const fields = fieldsOf("options.ts", "Options");
  assert.deepEqual(new Set(fields.keys()), new Set(options.map(({ name }) => name)));
  for (const { name, choices } of options.filter(({ choices }) => choices.length > 0)) {
    assert.deepEqual(new Set(fields.get(name)), new Set(choices), name);
  }
});

test("the Lab's type Scenario has the fields of arate simulate", () => {
  const { design } = jsonOf("simulate --reps 1 --json");
  assert.deepEqual(
    new Set(fieldsOf("classroom.ts", "Scenario").keys()),
    new Set(Object.keys(design)),
  );
});

test("the manual's tables have every flag and choice, and no flag that does not exist", () => {
  const rows = readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .flatMap((name) => readFileSync(join(ROOT, "docs", name), "utf8").split("\n"))
    .filter((line) => line.startsWith("| `--"));
  const flagsIn = (text) => text.match(/--[a-z][a-z-]*/g) ?? [];
  const described = (row) => flagsIn(row.split("|")[1]);
  for (const { flag, choices } of options) {
    const own = rows.filter((row) => described(row).includes(flag)).join("\n");
    assert.ok(own, `${flag} has no row`);
    for (const choice of choices) assert.ok(own.includes(choice), `${flag} lacks ${choice}`);
  }
  const real = flagsIn(
    ["test", "simulate", "plan"].map((command) => outputOf(arate(`${command} --help`))).join(""),
  );
  assert.deepEqual(
    rows.flatMap(described).filter((flag) => !real.includes(flag)),
    [],
  );
});

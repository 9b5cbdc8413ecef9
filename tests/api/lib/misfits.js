// Compares a value with a type that the built package exports. Unlike tsc, it refuses extra fields.
import assert from "node:assert/strict";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../../cli/lib/arate.js";

const ENTRY = join(ROOT, "wasm/dist/index.d.ts");
const program = ts.createProgram([ENTRY], {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  types: [],
  lib: ["lib.es2022.d.ts"],
});
const checker = program.getTypeChecker();
const exported = checker.getExportsOfModule(
  checker.getSymbolAtLocation(program.getSourceFile(ENTRY)),
);

const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

function literalType(value) {
  if (typeof value === "string") return checker.getStringLiteralType(value);
  if (typeof value === "number") return checker.getNumberLiteralType(value);
  if (typeof value === "boolean") return value ? checker.getTrueType() : checker.getFalseType();
  return value === null ? checker.getNullType() : checker.getUndefinedType();
}

function compareFields(value, type, path) {
  const fields = new Map(type.getProperties().map((field) => [field.name, field]));
  const missing = [...fields.values()]
    .filter(({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && !(name in value))
    .map(({ name }) => `${path}.${name} is missing`);
  const wrong = Object.entries(value).flatMap(([name, item]) => {
    const field = fields.get(name);
    const expected = field ? checker.getTypeOfSymbol(field) : type.getStringIndexType();
    const place = `${path}.${name}`;
    return expected ? compare(item, expected, place) : [`${place} is not in the type`];
  });
  return [...missing, ...wrong];
}

function compare(value, type, path) {
  if (type.flags & ts.TypeFlags.Any) return [];
  const members = type.isUnion() ? type.types : [type];
  let attempts = [];
  if (Array.isArray(value)) {
    attempts = members
      .filter((one) => checker.isArrayType(one))
      .map((one) =>
        value.flatMap((item, at) => compare(item, one.getNumberIndexType(), `${path}[${at}]`)),
      );
  } else if (isRecord(value)) {
    attempts = members
      .filter((one) => one.flags & ts.TypeFlags.StructuredType && !checker.isArrayType(one))
      .map((one) => compareFields(value, one, path));
  } else if (checker.isTypeAssignableTo(literalType(value), type)) {
    return [];
  }
  // Of a union's members, the nearest makes the most useful complaint.
  const [nearest] = attempts.sort((one, other) => one.length - other.length);
  return nearest ?? [`${path} is ${JSON.stringify(value)}, not ${checker.typeToString(type)}`];
}

/** A sentence for each place where `value` departs from the exported type called `name`. */
export function misfits(value, name) {
  const symbol = exported.find((one) => one.name === name);
  assert.ok(symbol, `The package exports no type ${name}.`);
  return compare(value, checker.getDeclaredTypeOfSymbol(symbol), name);
}

// Installs arate as other people would, and runs the manual's examples from outside the checkout.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import webpack from "webpack";
import {
  codeInManual,
  jsonOf,
  outputOf,
  ROOT,
  scratchFolder,
  simulatedTrial,
} from "../cli/lib/arate.js";

const TRIAL = simulatedTrial(40);

function run(cwd, program, ...words) {
  // As on many servers, where npm then leaves out the tools that the build needs unless told not to.
  const env = { ...process.env, NODE_ENV: "production" };
  return outputOf(spawnSync(program, words, { cwd, env, encoding: "utf8", maxBuffer: Infinity }));
}

function project(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries({ "trial.csv": TRIAL, ...files })) {
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Each example prints the p-value last. */
function assertPrintsP(output) {
  const printed = Number(output.trim().split(/\s/).at(-1));
  assert.ok(Math.abs(printed - jsonOf("test - --json", TRIAL).test.p_value) < 1e-6, output);
}

const TYPED_USE = `
  import { test, type Result } from "arate";
  const result: Result = await test("", { outcome: ["a", "b"], draws: "exact" });
  export const p: number | null = result.test.p_value;
  // @ts-expect-error: the types know each option's values.
  await test("", { method: "guess" });`;

function assertPackageWorks(source) {
  const folder = project({
    "package.json": '{ "type": "module" }',
    "example.js": codeInManual("reference/api.md", "js"),
    "typed.ts": TYPED_USE,
  });
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
  assert.deepEqual(
    readdirSync(join(folder, "node_modules")).filter((name) => name[0] !== "."),
    ["arate"],
  );
  assertPrintsP(run(folder, process.execPath, "example.js"));
  const strictly = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  run(folder, join(ROOT, "node_modules/.bin/tsc"), ...strictly, "typed.ts");
  return folder;
}

test("the package from npm pack, also in a webpack production bundle for Node", async () => {
  const packed = scratchFolder();
  run(ROOT, "npm", "pack", "--pack-destination", packed);
  const folder = assertPackageWorks(join(packed, readdirSync(packed)[0]));
  const stats = await promisify(webpack)({
    mode: "production",
    target: "node",
    context: folder,
    entry: "./example.js",
    output: { path: folder, filename: "bundle.cjs" },
  });
  assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString());
  assertPrintsP(run(folder, process.execPath, "bundle.cjs"));
});

const skip =
  !process.env.ARATE_TEST_GIT_INSTALL && "it compiles the core afresh, so .ci/run does it";

test("the package from a git URL", { skip }, () => {
  // A repository of the files as they are now, committed or not.
  const repository = scratchFolder();
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  const git = (...words) =>
    run(repository, "git", "-c", "user.name=test", "-c", "user.email=", ...words);
  git("init");
  git("add", ".");
  git("commit", "--no-gpg-sign", "--no-verify", "-m", "Copy");
  assertPackageWorks(`git+${pathToFileURL(repository)}`);
});

test("cmake --install gives the command line, and a library that find_package finds", () => {
  const prefix = scratchFolder();
  run(ROOT, "cmake", "--install", "build/native", "--prefix", prefix);
  const headers = readdirSync(join(prefix, "include"), { recursive: true }).filter((name) =>
    name.endsWith(".h"),
  );
  const folder = project({
    "CMakeLists.txt": `${codeInManual("reference/api.md", "cmake")}\ntarget_sources(example PRIVATE headers.cpp)`,
    "main.cpp": codeInManual("reference/api.md", "cpp"),
    // No installed header may need one that was not installed.
    "headers.cpp": headers.map((name) => `#include <${name}>\n`).join(""),
  });
  const installed = JSON.parse(
    run(folder, join(prefix, "bin/arate"), "test", "trial.csv", "--json"),
  );
  assert.deepEqual(installed, jsonOf("test - --json", TRIAL));
  run(folder, "cmake", "-G", "Ninja", "-B", "build", `-DCMAKE_PREFIX_PATH=${prefix}`);
  run(folder, "cmake", "--build", "build");
  assertPrintsP(run(folder, join(folder, "build/example")));
});

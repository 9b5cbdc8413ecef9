// Programs that were written for each release, in tests/releases, must still work.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { outputOf, ROOT, scratchFolder } from "../cli/lib/arate.js";

const FOLDER = join(ROOT, "tests/releases");
const RELEASES = readdirSync(FOLDER).filter((name) => /^\d+\.\d+\.\d+$/.test(name));
assert.ok(RELEASES.length > 0);

const run = (program, ...words) =>
  outputOf(spawnSync(program, words, { cwd: ROOT, encoding: "utf8" }));

test(`the C++ for ${RELEASES.join(", ")} builds against the installed library, and runs`, () => {
  const [prefix, project, build] = [scratchFolder(), scratchFolder(), scratchFolder()];
  run("cmake", "--install", "build/native", "--prefix", prefix);
  writeFileSync(
    join(project, "CMakeLists.txt"),
    `cmake_minimum_required(VERSION 3.22)
    project(releases LANGUAGES CXX)
    find_package(Threads REQUIRED)
    foreach(release ${RELEASES.join(" ")})
      find_package(arate \${release} REQUIRED)
      add_executable(for-\${release} "${FOLDER}/\${release}/program.cpp")
      target_link_libraries(for-\${release} PRIVATE arate::arate Threads::Threads)
    endforeach()`,
  );
  run("cmake", "-G", "Ninja", "-S", project, "-B", build, `-DCMAKE_PREFIX_PATH=${prefix}`);
  run("cmake", "--build", build);
  for (const release of RELEASES) run(join(build, `for-${release}`));
});

test(`the TypeScript for ${RELEASES.join(", ")} fits the package's types`, () => {
  // Inside the package, "arate" resolves through package.json to the built declarations.
  const programs = RELEASES.map((release) => join(FOLDER, release, "program.ts"));
  const flags = "--strict --noEmit --module nodenext --target es2022 --skipDefaultLibCheck";
  run(join(ROOT, "node_modules/.bin/tsc"), ...flags.split(" "), ...programs);
});

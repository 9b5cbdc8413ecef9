# Most of the time to compile a file goes to the standard library, JSON and fmt. So each part of the
# core is compiled as one file, and names that are private to a file must differ within its part.

# arate_part(NAME PATTERN [OPTION...]): takes the remaining sources whose paths match.
set(remaining ${core_sources})
list(FILTER remaining EXCLUDE REGEX "/(version|fmt_library|sha256)\\.cpp$")
macro(arate_part name pattern)
  set(sources ${remaining})
  list(FILTER sources INCLUDE REGEX "/core/arate/(${pattern})")
  list(REMOVE_ITEM remaining ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
  # A source with options of its own would be left out of its part.
  set_source_files_properties(${PROJECT_BINARY_DIR}/CMakeFiles/arate.dir/Unity/unity_${name}_cxx.cxx
    PROPERTIES COMPILE_OPTIONS "${ARGN}")
endmacro()

# Wording and JSON take microseconds to run. So they are compiled for a short build, or in
# WebAssembly for a small page.
set(wording -O1)
set(reading -O2)
if(EMSCRIPTEN)
  set(wording -Oz)
elseif(ARATE_SANITIZE)
  set(wording -O0)
  set(reading -O1)
endif()
arate_part(tables "report/(tables|formats|figures)/|earlier/" ${wording})
arate_part(report "report/" ${wording})
arate_part(run "methods/|run/" ${wording})
arate_part(analysis "analysis/|classroom/|[a-z_/]+_json\\.cpp$" ${wording})
arate_part(read "import/(cells|read)/" ${reading})
arate_part(shape "import/(shape|values)/" ${reading})
arate_part(interpret "import/interpret/" ${reading})
arate_part(check "import/check/" ${reading})
arate_part(import "import/" ${reading})
arate_part(solvers "paper/solvers/")
arate_part(design "design/|sensitivity/")
arate_part(planning "planning/|simulate/")
arate_part(rest "")
set_target_properties(arate PROPERTIES UNITY_BUILD ${ARATE_UNITY} UNITY_BUILD_MODE GROUP)

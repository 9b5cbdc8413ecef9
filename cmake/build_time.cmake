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
if(EMSCRIPTEN)
  set(wording -Oz)
endif()
arate_part(tables "report/(tables|formats|figures)/|earlier/" ${wording})
arate_part(report "report/" ${wording})
arate_part(run "methods/|run/" ${wording})
arate_part(analysis "analysis/|classroom/|[a-z_/]+_json\\.cpp$" ${wording})
arate_part(read "import/(cells|read)/" -O2)
arate_part(shape "import/(shape|values)/" -O2)
arate_part(interpret "import/interpret/" -O2)
arate_part(check "import/check/" -O2)
arate_part(import "import/" -O2)
arate_part(solvers "paper/solvers/")
arate_part(design "design/|sensitivity/")
arate_part(planning "planning/|simulate/")
arate_part(rest "")
set_target_properties(arate PROPERTIES UNITY_BUILD ${ARATE_UNITY} UNITY_BUILD_MODE GROUP)

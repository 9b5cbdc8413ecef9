# Built by tests/fuzz/run, with Clang. It takes only the importer's sources, so that nothing else
# need be compiled for coverage.

file(GLOB_RECURSE import_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/arate/import/*.cpp)
if(NOT ARATE_FUZZ)
  # The targets stay, for the linters, without listing those sources a second time.
  set(import_sources)
endif()
add_executable(fuzz_import EXCLUDE_FROM_ALL fuzz_import.cpp ${import_sources}
  $<$<BOOL:${ARATE_FUZZ}>:${PROJECT_SOURCE_DIR}/core/arate/trial.cpp>)
target_include_directories(fuzz_import PRIVATE ${PROJECT_SOURCE_DIR}/core ../core)
target_link_libraries(fuzz_import PRIVATE arate_internal)
if(ARATE_FUZZ)
  target_compile_options(fuzz_import PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz_import PRIVATE -fsanitize=fuzzer)
endif()

add_executable(write_seeds EXCLUDE_FROM_ALL write_seeds.cpp)
target_include_directories(write_seeds PRIVATE ../core)

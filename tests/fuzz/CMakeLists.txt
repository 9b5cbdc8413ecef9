# Built by tests/fuzz/run, with Clang, which compiles the library for coverage too. In other builds
# the targets serve the linters.

foreach(program fuzz_import write_seeds)
  add_executable(${program} EXCLUDE_FROM_ALL ${program}.cpp)
  target_include_directories(${program} PRIVATE ../core)
  target_link_libraries(${program} PRIVATE arate arate_internal)
endforeach()
if(ARATE_FUZZ)
  target_compile_options(arate PRIVATE -fsanitize=fuzzer-no-link)
  target_compile_options(fuzz_import PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz_import PRIVATE -fsanitize=fuzzer)
endif()

foreach(program speed coverage exactness design_power plan_power sensitivity false_doubts)
  add_executable(bench_${program} EXCLUDE_FROM_ALL ${program}.cpp)
  target_link_libraries(bench_${program} PRIVATE arate arate_internal)
  arate_runs_under_node(bench_${program})
endforeach()
# These run the tests' own comparisons at length.
target_include_directories(bench_exactness PRIVATE ${PROJECT_SOURCE_DIR}/tests/core)
target_include_directories(bench_false_doubts PRIVATE ${PROJECT_SOURCE_DIR}/tests/core)

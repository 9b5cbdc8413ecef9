# One doctest program for each folder here, which mirrors a folder of core/arate.

add_library(arate_test_main OBJECT EXCLUDE_FROM_ALL main.cpp)
target_link_libraries(arate_test_main PUBLIC arate arate_internal)
target_include_directories(arate_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
# Tests gain nothing from the optimiser that is worth its time.
target_compile_options(arate_test_main PUBLIC -O1)
add_custom_target(core_tests)

file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.cpp)
list(TRANSFORM test_sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder ${folders})
  set(sources ${test_sources})
  list(FILTER sources INCLUDE REGEX "^${folder}/")
  add_executable(test_${folder} EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(test_${folder} PRIVATE arate_test_main)
  set_target_properties(test_${folder} PROPERTIES UNITY_BUILD ${ARATE_UNITY} UNITY_BUILD_BATCH_SIZE 13)
  arate_runs_under_node(test_${folder} -O1)
  add_dependencies(core_tests test_${folder})
  add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

if(EMSCRIPTEN)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(arate_cli ${sources})
target_link_libraries(arate_cli PRIVATE arate arate_internal)
# It only parses flags and calls the core.
target_compile_options(arate_cli PRIVATE -O0)
set_target_properties(arate_cli PROPERTIES
  UNITY_BUILD ${ARATE_UNITY} OUTPUT_NAME arate RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS arate_cli)

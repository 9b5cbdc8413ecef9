if(NOT EMSCRIPTEN)
  return()
endif()

# wasm/build.js packs the two outputs into the script of a classic worker.
add_executable(arate_core bindings.cpp)
target_link_libraries(arate_core PRIVATE arate arate_internal)
target_link_options(arate_core PRIVATE --bind --no-entry -sSINGLE_FILE=0 -sMODULARIZE
  -sEXPORT_NAME=createCore -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0)

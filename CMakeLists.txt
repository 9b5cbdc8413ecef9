cmake_minimum_required(VERSION 3.22)
project(arate VERSION 0.3.0 LANGUAGES C CXX)

option(ARATE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(ARATE_UNITY "Compile each part of the project as one file" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ${UNIX})

include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(arate STATIC ${core_sources})
add_library(arate::arate ALIAS arate)
target_compile_features(arate PUBLIC cxx_std_20)
target_include_directories(arate PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core> $<INSTALL_INTERFACE:include>)
target_link_libraries(arate PRIVATE $<BUILD_INTERFACE:arate_internal> arate_glpk)
if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  target_link_libraries(arate PUBLIC Threads::Threads)
endif()
include(cmake/build_time.cmake)
include(core/arate/earlier/headers.cmake)
set_source_files_properties(core/arate/version.cpp PROPERTIES
  COMPILE_DEFINITIONS ARATE_VERSION="${PROJECT_VERSION}")

enable_testing()
file(GLOB parts CONFIGURE_DEPENDS wasm/CMakeLists.txt tools/*/CMakeLists.txt tests/*/CMakeLists.txt)
list(TRANSFORM parts REPLACE "/CMakeLists.txt$" "")
foreach(part ${parts})
  add_subdirectory(${part})
endforeach()

if(NOT EMSCRIPTEN)
  include(cmake/install.cmake)
endif()

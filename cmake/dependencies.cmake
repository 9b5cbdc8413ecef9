# Third-party libraries: headers from the system's packages, and GLPK compiled from its source.

# Each header-only library is linked into one private folder, because putting the system's include
# folder on Emscripten's path would replace its C library's headers.
set(private_headers ${CMAKE_BINARY_DIR}/third_party)
file(MAKE_DIRECTORY ${private_headers})

function(arate_use_headers folder header package)
  find_path(ARATE_${folder}_PARENT ${folder}/${header}
    PATHS /usr/include /usr/local/include /opt/homebrew/include ENV ARATE_INCLUDE_PATH
    PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ARATE_${folder}_PARENT)
    message(FATAL_ERROR "<${folder}/${header}> was not found. Install ${package}, "
      "or name the folder that holds it in ARATE_INCLUDE_PATH.")
  endif()
  file(CREATE_LINK ${ARATE_${folder}_PARENT}/${folder} ${private_headers}/${folder} SYMBOLIC)
endfunction()

arate_use_headers(Eigen Core "Eigen 3.4")
arate_use_headers(boost version.hpp "Boost")
arate_use_headers(cereal cereal.hpp "cereal")
arate_use_headers(CLI CLI.hpp "CLI11")
arate_use_headers(doctest doctest.h "doctest")
arate_use_headers(fast_float fast_float.h "fast_float")
arate_use_headers(fmt format.h "fmt")
arate_use_headers(nlohmann json.hpp "nlohmann-json")

# What the project's own sources compile with; users of the installed library need none of it.
add_library(arate_internal INTERFACE)
target_include_directories(arate_internal SYSTEM INTERFACE ${private_headers})
target_compile_definitions(arate_internal INTERFACE
  BOOST_MATH_PROMOTE_DOUBLE_POLICY=false EIGEN_DONT_PARALLELIZE)

set(GLPK_ARCHIVE "https://ftp.gnu.org/gnu/glpk/glpk-5.0.tar.gz" CACHE STRING
  "Path or address of GLPK 5.0's source archive")
include(FetchContent)
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 OLD)
endif()
FetchContent_Declare(glpk URL ${GLPK_ARCHIVE}
  URL_HASH SHA256=4a1013eebb50f728fc601bdd833b0b2870333c3b3e5a816eeba921d95bec6f15)
FetchContent_MakeAvailable(glpk)

file(GLOB_RECURSE glpk_sources ${glpk_SOURCE_DIR}/src/*.c)
list(FILTER glpk_sources EXCLUDE REGEX "/proxy/main\\.c$")
list(TRANSFORM glpk_sources REPLACE "/[^/]+$" "" OUTPUT_VARIABLE glpk_folders)
list(REMOVE_DUPLICATES glpk_folders)
add_library(arate_glpk STATIC ${glpk_sources})
target_include_directories(arate_glpk PRIVATE ${glpk_folders})
target_include_directories(arate_glpk SYSTEM PUBLIC $<BUILD_INTERFACE:${glpk_SOURCE_DIR}/src>)
target_compile_options(arate_glpk PRIVATE -O2 -w)
if(NOT EMSCRIPTEN)
  # One GLPK environment per thread.
  target_compile_definitions(arate_glpk PRIVATE TLS=_Thread_local)

  # A calling program may link a GLPK of its own. Every name of ours gets a prefix, so the two share
  # no symbol and hence no environment: freeing ours, or its hooks, never touches theirs.
  set(glpk_names_header ${private_headers}/arate_glpk_names.h)
  if(NOT EXISTS ${glpk_names_header})
    file(GLOB_RECURSE glpk_files ${glpk_SOURCE_DIR}/src/*.h)
    set(glpk_names "")
    foreach(file ${glpk_files} ${glpk_sources})
      file(READ ${file} text)
      string(REGEX MATCHALL "_?glp_[A-Za-z0-9_]+" found "${text}")
      list(APPEND glpk_names ${found})
      list(REMOVE_DUPLICATES glpk_names)
    endforeach()
    list(TRANSFORM glpk_names REPLACE "^(.+)$" "#define \\1 arate_\\1\n")
    file(WRITE ${glpk_names_header} ${glpk_names})
  endif()
  target_compile_options(arate_glpk PRIVATE -include ${glpk_names_header})
endif()

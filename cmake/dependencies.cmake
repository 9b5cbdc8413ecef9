# Third-party libraries: headers from the system's packages, and GLPK and utf8proc compiled from
# their sources.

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

include(FetchContent)
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 OLD)
endif()

# Where tools/setup keeps its downloads.
if(NOT "$ENV{ARATE_CACHE}" STREQUAL "")
  set(download_cache $ENV{ARATE_CACHE})
elseif(NOT "$ENV{XDG_CACHE_HOME}" STREQUAL "")
  set(download_cache $ENV{XDG_CACHE_HOME}/arate)
else()
  set(download_cache $ENV{HOME}/.cache/arate)
endif()

# Unpacks a library's source into <name>_SOURCE_DIR: from the archive that <NAME>_ARCHIVE gives,
# else from the one in the cache, else from the library's own site.
function(arate_use_source name version address sha256)
  string(TOUPPER ${name}_ARCHIVE given)
  set(${given} "" CACHE STRING "Path or address of the source archive of ${name} ${version}")
  if(${given})
    set(address ${${given}})
  elseif(EXISTS ${download_cache}/${name}-${version}.tar.gz)
    set(address ${download_cache}/${name}-${version}.tar.gz)
  endif()
  # A subfolder that does not exist keeps the library's own build out of ours.
  FetchContent_Declare(${name} URL ${address} URL_HASH SHA256=${sha256} SOURCE_SUBDIR none)
  FetchContent_MakeAvailable(${name})
  set(${name}_SOURCE_DIR ${${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

# arate_prefix_names(HEADER PATTERN FILE...): writes a header that gives a prefix to each name in
# the files that matches. A calling program may then link its own copy of the library beside ours.
function(arate_prefix_names header pattern)
  if(EXISTS ${header})
    return()
  endif()
  foreach(file ${ARGN})
    file(READ ${file} text)
    string(REGEX MATCHALL ${pattern} found "${text}")
    list(APPEND names ${found})
    list(REMOVE_DUPLICATES names)
  endforeach()
  list(TRANSFORM names REPLACE "^(.+)$" "#define \\1 arate_\\1\n")
  file(WRITE ${header} ${names})
endfunction()

arate_use_source(glpk 5.0 https://ftp.gnu.org/gnu/glpk/glpk-5.0.tar.gz
  4a1013eebb50f728fc601bdd833b0b2870333c3b3e5a816eeba921d95bec6f15)
arate_use_source(utf8proc 2.8.0 https://github.com/JuliaStrings/utf8proc/archive/v2.8.0.tar.gz
  a0a60a79fe6f6d54e7d411facbfcc867a6e198608f2cd992490e46f04b1bcecc)

# Only the files that the integer solver and zlib need: about half. One too few fails to link.
set(glpk_needed
  "api/(advbas|prob[1245]|wrmip)" "(bflib|env|intopt|simplex|zlib)/[^/]+" "npp/npp[1-5]"
  "draft/(bfd|glpapi(06|09|10|12|13)|glpios(01|02|03|09|11|12)|glpscl)" "proxy/proxy1?"
  "misc/(avl|dmp|fvs|gcd|jd|ks|mc13d|mc21a|mt1|rng1?|round2n|triang|wclique1?)")
list(JOIN glpk_needed "|" glpk_needed)
file(GLOB_RECURSE glpk_sources ${glpk_SOURCE_DIR}/src/*.c)
list(TRANSFORM glpk_sources REPLACE "/[^/]+$" "" OUTPUT_VARIABLE glpk_folders)
list(REMOVE_DUPLICATES glpk_folders)
list(FILTER glpk_sources INCLUDE REGEX "/src/(${glpk_needed})\\.c$")
add_library(arate_glpk STATIC ${glpk_sources})
target_include_directories(arate_glpk PRIVATE ${glpk_folders})
target_include_directories(arate_glpk SYSTEM PUBLIC $<BUILD_INTERFACE:${glpk_SOURCE_DIR}/src>)
target_compile_options(arate_glpk PRIVATE -O2 -w)
if(NOT EMSCRIPTEN)
  # One GLPK environment per thread.
  target_compile_definitions(arate_glpk PRIVATE TLS=_Thread_local)

  # Our GLPK and a caller's share no symbol and hence no environment: freeing ours, or its hooks,
  # never touches theirs.
  set(glpk_names_header ${private_headers}/arate_glpk_names.h)
  file(GLOB_RECURSE glpk_headers ${glpk_SOURCE_DIR}/src/*.h)
  arate_prefix_names(${glpk_names_header} "_?glp_[A-Za-z0-9_]+" ${glpk_headers} ${glpk_sources})
  target_compile_options(arate_glpk PRIVATE -include ${glpk_names_header})
endif()

# utf8proc's one file goes into the same archive, which thus holds all the C that is installed.
set(utf8proc_names_header ${private_headers}/arate_utf8proc_names.h)
arate_prefix_names(${utf8proc_names_header} "utf8proc_[A-Za-z0-9_]+"
  ${utf8proc_SOURCE_DIR}/utf8proc.h)
file(COPY ${utf8proc_SOURCE_DIR}/utf8proc.h DESTINATION ${private_headers})
target_sources(arate_glpk PRIVATE ${utf8proc_SOURCE_DIR}/utf8proc.c)
set_source_files_properties(${utf8proc_SOURCE_DIR}/utf8proc.c PROPERTIES
  COMPILE_OPTIONS "-include${utf8proc_names_header}")

# Elsewhere iconv is a part of the C library.
if(APPLE)
  target_link_libraries(arate_glpk PUBLIC iconv)
endif()

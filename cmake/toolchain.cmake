# Compiler settings that differ between the native, sanitized and WebAssembly builds.

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM)
  # Paths relative to the checkout let every clone share one cache. Going by the compiler's own list
  # of headers saves preprocessing each file first.
  set(launcher ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1
    CCACHE_DEPEND=1 ${CCACHE_PROGRAM})
  set(CMAKE_C_COMPILER_LAUNCHER ${launcher})
  set(CMAKE_CXX_COMPILER_LAUNCHER ${launcher})
endif()

# Fused multiply-adds would make one seed give different last digits on different processors.
add_compile_options(-ffp-contract=off $<$<COMPILE_LANGUAGE:CXX>:-Wall$<SEMICOLON>-Wextra>)

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC 12 raises these falsely inside std::string and std::optional.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-restrict$<SEMICOLON>-Wno-maybe-uninitialized>)
endif()

if(EMSCRIPTEN)
  set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
  add_compile_options(-msimd128 -fwasm-exceptions)
  add_link_options(-msimd128 -fwasm-exceptions -sSINGLE_FILE -sALLOW_MEMORY_GROWTH
    -sTOTAL_STACK=5MB)
  # The toolchain's default passes flags that current Node releases refuse.
  set(CMAKE_CROSSCOMPILING_EMULATOR node)
else()
  # GLPK's errors unwind through its C frames.
  add_compile_options($<$<COMPILE_LANGUAGE:C>:-fexceptions>)
endif()

if(ARATE_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:${sanitizers};-O1;-g1;-D_GLIBCXX_ASSERTIONS>")
  add_link_options(${sanitizers})
endif()

# Makes TARGET a program that Node runs, with the real file system, when built as WebAssembly.
function(arate_runs_under_node target)
  if(EMSCRIPTEN)
    target_link_options(${target} PRIVATE -sENVIRONMENT=node -sNODERAWFS -sEXIT_RUNTIME ${ARGN})
    file(WRITE ${CMAKE_BINARY_DIR}/package.json "{\"type\": \"commonjs\"}\n")
  endif()
endfunction()

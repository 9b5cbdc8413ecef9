# The paths that programs for releases 0.1.0 and 0.2.0 include. Each forwards to today's headers.
set(earlier_headers ${PROJECT_BINARY_DIR}/earlier)

function(arate_forward_header old)
  list(TRANSFORM ARGN REPLACE "(.+)" "#include \"arate/\\1.h\"\n")
  list(JOIN ARGN "" includes)
  file(CONFIGURE OUTPUT ${earlier_headers}/arate/inference/${old}.h
    CONTENT "#pragma once\n\n${includes}")
endfunction()

arate_forward_header(design_test design/inference paper/interval)
arate_forward_header(holm stats/holm)
arate_forward_header(interval paper/interval)
arate_forward_header(lee estimators/lee)
arate_forward_header(naive estimators/naive)
arate_forward_header(table paper/reporter_set)
arate_forward_header(test paper/test)

target_include_directories(arate INTERFACE $<BUILD_INTERFACE:${earlier_headers}>)

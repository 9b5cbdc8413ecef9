# The library for find_package(arate). Only the public headers are installed, and they need nothing
# but the standard library.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS arate arate_glpk EXPORT arate)
foreach(header run_study result settings import/columns
    error interval monitor options trial trial_design verdict version import/import
    design/inference estimators/rare_events sensitivity/dropouts sensitivity/sensitivity
    estimators/rates estimators/lee estimators/naive paper/interval paper/reporter_set paper/test
    stats/holm)
  get_filename_component(folder arate/${header} DIRECTORY)
  install(FILES core/arate/${header}.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/${folder})
endforeach()
install(DIRECTORY ${earlier_headers}/arate DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/arate)
install(EXPORT arate NAMESPACE arate:: FILE arateTargets.cmake DESTINATION ${package_folder})
file(CONFIGURE OUTPUT arateConfig.cmake @ONLY CONTENT [[
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/arateTargets.cmake)
]])
write_basic_package_version_file(arateConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/arateConfig.cmake ${PROJECT_BINARY_DIR}/arateConfigVersion.cmake
  DESTINATION ${package_folder})
install(FILES LICENSE web/notices/compiled-libraries.txt DESTINATION ${CMAKE_INSTALL_DOCDIR})

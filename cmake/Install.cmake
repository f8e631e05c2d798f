# The component `runtime` is what a built program needs, and `development` is the rest.
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Kinforge")

# Each export is a file of its own, so only its users need its outside packages.
function(kinforge_install_targets export)
  install(TARGETS ${ARGN} EXPORT ${export}
          RUNTIME COMPONENT runtime
          LIBRARY COMPONENT runtime NAMELINK_COMPONENT development
          ARCHIVE COMPONENT development)
  install(EXPORT ${export} NAMESPACE Kinforge:: DESTINATION "${package_folder}" COMPONENT development)
endfunction()

kinforge_install_targets(KinforgeTargets kinforge kinforge_cli)
foreach(part static sundials sundials_static cvodes cvodes_static petsc petsc_static mpi mpi_static chemkin chemkin_static)
  if(TARGET kinforge_${part})
    kinforge_install_targets(Kinforge_${part} kinforge_${part})
  endif()
endforeach()

list(TRANSFORM mechanisms PREPEND mechanisms/ OUTPUT_VARIABLE mechanism_files)
install(FILES ${mechanism_files} DESTINATION "${mechanism_folder}" COMPONENT runtime)
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/kinforge" RENAME copyright COMPONENT runtime)
install(FILES shell/completion.bash DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/bash-completion/completions"
        RENAME kinforge COMPONENT runtime)

if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  set(program ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:kinforge_cli>)
  add_custom_command(
    OUTPUT kinforge.1
    COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=${program}" -DVERSION=${PROJECT_VERSION} -DOUTPUT=kinforge.1
            -P "${PROJECT_SOURCE_DIR}/shell/ManPage.cmake"
    DEPENDS kinforge_cli shell/ManPage.cmake shell/kinforge.1.in
    VERBATIM)
  add_custom_target(kinforge_man_page ALL DEPENDS kinforge.1)
  install(FILES "${PROJECT_BINARY_DIR}/kinforge.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" COMPONENT runtime)
endif()

include("${CMAKE_CURRENT_LIST_DIR}/InstallManual.cmake")
install(DIRECTORY include/kinforge TYPE INCLUDE COMPONENT development)
# A compiled module suits only its own compiler, so users get the source.
install(FILES "${kinforge_fortran_source}" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/kinforge"
        COMPONENT development)

configure_package_config_file(cmake/KinforgeConfig.cmake.in KinforgeConfig.cmake
  INSTALL_DESTINATION "${package_folder}" PATH_VARS mechanism_folder CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(KinforgeConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/KinforgeAddMechanism.cmake cmake/KinforgeFortran.cmake
              "${PROJECT_BINARY_DIR}/KinforgeConfig.cmake"
              "${PROJECT_BINARY_DIR}/KinforgeConfigVersion.cmake"
        DESTINATION "${package_folder}" COMPONENT development)

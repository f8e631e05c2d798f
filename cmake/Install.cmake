include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Kinforge")
set_target_properties(kinforge PROPERTIES
  KINFORGE_MECHANISM_DIR "${PROJECT_SOURCE_DIR}/mechanisms")

install(TARGETS kinforge kinforge_cli EXPORT Kinforge)
install(EXPORT Kinforge NAMESPACE Kinforge:: DESTINATION "${package_folder}"
        FILE KinforgeTargets.cmake)
# Each of these is a component, so only its users need its package.
foreach(component cvodes petsc mpi)
  if(TARGET kinforge_${component})
    install(TARGETS kinforge_${component} EXPORT Kinforge_${component})
    install(EXPORT Kinforge_${component} NAMESPACE Kinforge:: DESTINATION "${package_folder}")
  endif()
endforeach()
# A compiled module suits only its own compiler, so users get the source.
install(FILES adapters/fortran/kinforge.f90 DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/kinforge")
install(DIRECTORY include/kinforge TYPE INCLUDE)
install(DIRECTORY mechanisms/ DESTINATION "${mechanism_folder}"
        FILES_MATCHING PATTERN "*.yaml" PATTERN "__pycache__" EXCLUDE)
install(FILES LICENSE TYPE DOC)

configure_package_config_file(cmake/KinforgeConfig.cmake.in KinforgeConfig.cmake
  INSTALL_DESTINATION "${package_folder}" PATH_VARS mechanism_folder CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(KinforgeConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/KinforgeAddMechanism.cmake cmake/KinforgeFortran.cmake
              "${PROJECT_BINARY_DIR}/KinforgeConfig.cmake"
              "${PROJECT_BINARY_DIR}/KinforgeConfigVersion.cmake"
        DESTINATION "${package_folder}")

include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Kinforge")
set_target_properties(kinforge PROPERTIES
  KINFORGE_MECHANISM_DIR "${PROJECT_SOURCE_DIR}/mechanisms")

install(TARGETS kinforge kinforge_cli EXPORT Kinforge)
install(EXPORT Kinforge NAMESPACE Kinforge:: DESTINATION "${package_folder}"
        FILE KinforgeTargets.cmake)
# Each outside solver is a component, so only its users need its package.
foreach(solver cvodes petsc)
  if(TARGET kinforge_${solver})
    install(TARGETS kinforge_${solver} EXPORT Kinforge_${solver})
    install(EXPORT Kinforge_${solver} NAMESPACE Kinforge:: DESTINATION "${package_folder}")
  endif()
endforeach()
install(DIRECTORY include/kinforge TYPE INCLUDE)
install(DIRECTORY mechanisms/ DESTINATION "${mechanism_folder}"
        FILES_MATCHING PATTERN "*.yaml" PATTERN "__pycache__" EXCLUDE)
install(FILES LICENSE TYPE DOC)

configure_package_config_file(cmake/KinforgeConfig.cmake.in KinforgeConfig.cmake
  INSTALL_DESTINATION "${package_folder}" PATH_VARS mechanism_folder)
write_basic_package_version_file(KinforgeConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/KinforgeAddMechanism.cmake
              "${PROJECT_BINARY_DIR}/KinforgeConfig.cmake"
              "${PROJECT_BINARY_DIR}/KinforgeConfigVersion.cmake"
        DESTINATION "${package_folder}")

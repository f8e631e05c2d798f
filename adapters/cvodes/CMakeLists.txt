set(klu "")
if(KINFORGE_HAS_KLU)
  set(klu SUNDIALS::sunlinsolklu)
endif()

# Kinforge::cvodes: the callbacks, which run on the host's own SUNDIALS.
kinforge_add_component(cvodes SOLVER SOURCES callbacks.c vectors.c
  LIBRARIES SUNDIALS::cvodes SUNDIALS::nvecserial PRIVATE_LIBRARIES ${klu})

include(CheckSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES SUNDIALS::cvodes)
set(CMAKE_REQUIRED_QUIET ON)
unset(KINFORGE_WIDE_INDICES CACHE) # SUNDIALS may have changed
check_symbol_exists(SUNDIALS_INT64_T sundials/sundials_config.h KINFORGE_WIDE_INDICES)
set(index_bits 32)
if(KINFORGE_WIDE_INDICES)
  set(index_bits 64)
endif()
set(build_header "${PROJECT_BINARY_DIR}/include/kinforge/cvodes_build.h")
configure_file(cvodes_build.h.in "${build_header}" @ONLY)
target_include_directories(kinforge_cvodes INTERFACE "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>")

# `type: cvodes`, which a static program links and any other opens as a module.
add_library(kinforge_cvodes_solver_objects OBJECT
  adapter.c adjoint.c gmres.c linear_solver.c linkage.c sensitivity.c)
kinforge_compile(kinforge_cvodes_solver_objects)
target_link_libraries(kinforge_cvodes_solver_objects PRIVATE SUNDIALS::cvodes ${klu})
if(KINFORGE_HAS_KLU)
  target_sources(kinforge_cvodes_solver_objects PRIVATE klu.c transposed.c)
  target_compile_definitions(kinforge_cvodes_solver_objects PRIVATE KF_WITH_KLU)
  target_include_directories(kinforge_cvodes_solver_objects SYSTEM PRIVATE "${KLU_INCLUDE_DIR}")
endif()
if(KINFORGE_STATIC)
  kinforge_add_objects(kinforge_cvodes_static kinforge_cvodes_solver_objects)
  target_include_directories(kinforge_cvodes_static INTERFACE "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>")
endif()

set(module kinforge_cvodes_solver)
set(module_folder "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/kinforge")
add_library(${module} MODULE allocator.c $<TARGET_OBJECTS:kinforge_cvodes_objects>
                             $<TARGET_OBJECTS:kinforge_cvodes_solver_objects>)
kinforge_compile(${module})
# So each function is one jump, and a heap profiler sees its true caller.
target_compile_options(${module} PRIVATE -O2 -fno-sanitize=all)
target_link_libraries(${module} PRIVATE kinforge kinforge_support SUNDIALS::cvodes SUNDIALS::nvecserial ${klu})
# The old kind of run path also serves the copies below, when they look for KLU.
target_link_options(${module} PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/module.map"
                                      LINKER:--disable-new-dtags)
set_target_properties(${module} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${module_folder}"
  SUFFIX "${CMAKE_SHARED_LIBRARY_SUFFIX}.${kinforge_soversion}" BUILD_RPATH "$ORIGIN")
set_property(TARGET ${module} APPEND PROPERTY INSTALL_RPATH "$ORIGIN/..")
add_dependencies(kinforge_cvodes ${module})

# The loader would give the module any library of the right soname that the host has loaded, though it
# were another version, or bound to CVODE. So the module first needs copies, by names of their own.
# A copy keeps its soname, so the linker is shown an empty library that has the new name instead.
# CVODES holds its own vectors, matrices, and dense and Krylov solvers. A SUNDIALS that has only
# archives is linked into the module, and needs no copies.
file(GENERATE OUTPUT empty.c CONTENT "")
set(copies "")
foreach(part SUNDIALS::cvodes SUNDIALS::core ${klu})
  if(TARGET ${part}_shared)
    get_target_property(library ${part}_shared LOCATION)
    string(REGEX REPLACE "^.*/lib" private_ name "${library}")
    configure_file("${library}" "${module_folder}/${name}" COPYONLY)
    list(APPEND copies "${module_folder}/${name}")

    string(REPLACE SUNDIALS:: kinforge_stub_ stub ${part})
    add_library(${stub} SHARED "${CMAKE_CURRENT_BINARY_DIR}/empty.c")
    set_target_properties(${stub} PROPERTIES PREFIX "" OUTPUT_NAME ${name} SUFFIX ""
                                             LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
    add_dependencies(${module} ${stub})
    target_link_options(${module} PRIVATE "-Wl,--push-state,--no-as-needed,$<TARGET_FILE:${stub}>,--pop-state")
  endif()
endforeach()

if(KINFORGE_INSTALL)
  install(TARGETS ${module} LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}/kinforge" COMPONENT runtime)
  install(FILES ${copies} DESTINATION "${CMAKE_INSTALL_LIBDIR}/kinforge" COMPONENT runtime)
  find_file(KINFORGE_SUNDIALS_LICENCE NAMES include/sundials/LICENSE share/doc/libsundials-dev/copyright
            PATHS "${SUNDIALS_DIR}/../../.." "${SUNDIALS_DIR}/../../../.." NO_DEFAULT_PATH)
  install(FILES "${KINFORGE_SUNDIALS_LICENCE}" DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/kinforge"
          RENAME copyright-sundials COMPONENT runtime OPTIONAL)
  install(FILES "${build_header}" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/kinforge" COMPONENT development)
endif()

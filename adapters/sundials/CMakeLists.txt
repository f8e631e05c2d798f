set(klu "")
if(KINFORGE_HAS_KLU)
  set(klu SUNDIALS::sunlinsolklu)
endif()
set(arkode "")
set(entries cvodes)
if(KINFORGE_HAS_ARKODE)
  set(arkode SUNDIALS::arkode)
  list(APPEND entries arkode)
endif()

# These two run on the host's own SUNDIALS. Kinforge::sundials leaves it the choice of integrator.
kinforge_add_component(sundials SOURCES block_callbacks.c cell_vector.c system_lu.c
  LIBRARIES SUNDIALS::nvecserial SUNDIALS::sunmatrixsparse PRIVATE_LIBRARIES m)
kinforge_add_component(cvodes SOLVERS ${entries} SOURCES ../cvodes/callbacks.c ../cvodes/vectors.c system_lu.c
  LIBRARIES SUNDIALS::cvodes SUNDIALS::nvecserial PRIVATE_LIBRARIES ${klu} ${arkode})

include(CheckSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES SUNDIALS::cvodes)
set(CMAKE_REQUIRED_QUIET ON)
unset(KINFORGE_WIDE_INDICES CACHE) # SUNDIALS may have changed
check_symbol_exists(SUNDIALS_INT64_T sundials/sundials_config.h KINFORGE_WIDE_INDICES)
set(index_bits 32)
if(KINFORGE_WIDE_INDICES)
  set(index_bits 64)
endif()
set(build_header "${PROJECT_BINARY_DIR}/include/kinforge/sundials_build.h")
configure_file(sundials_build.h.in "${build_header}" @ONLY)
foreach(target kinforge_sundials kinforge_sundials_static kinforge_cvodes kinforge_cvodes_static)
  if(TARGET ${target})
    target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>")
  endif()
endforeach()

# `type: cvodes` and `type: arkode`, which a static program links and any other opens as a module.
set(solvers kinforge_sundials_solvers_objects)
add_library(${solvers} OBJECT cell_vector.c gmres.c integrator.c linear_solver.c linkage.c
                              ../cvodes/adapter.c ../cvodes/adjoint.c ../cvodes/pace.c ../cvodes/sensitivity.c
                              ../cvodes/trajectory.c ../../library/solver/search.c)
kinforge_compile(${solvers})
target_link_libraries(${solvers} PRIVATE SUNDIALS::cvodes ${klu} ${arkode})
if(KINFORGE_HAS_KLU)
  target_sources(${solvers} PRIVATE klu.c)
  target_compile_definitions(${solvers} PRIVATE KF_WITH_KLU)
  target_include_directories(${solvers} SYSTEM PRIVATE "${KLU_INCLUDE_DIR}")
endif()
if(KINFORGE_HAS_ARKODE)
  target_sources(${solvers} PRIVATE ../arkode/adapter.c)
endif()
if(KINFORGE_STATIC)
  kinforge_add_objects(kinforge_cvodes_static ${solvers})
endif()

set(module kinforge_sundials_solvers)
set(module_folder "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/kinforge")
add_library(${module} MODULE allocator.c $<TARGET_OBJECTS:kinforge_cvodes_objects> $<TARGET_OBJECTS:${solvers}>)
kinforge_compile(${module})
# So each function is one jump, and a heap profiler sees its true caller.
target_compile_options(${module} PRIVATE -O2 -fno-sanitize=all)
target_link_libraries(${module} PRIVATE kinforge kinforge_support SUNDIALS::cvodes SUNDIALS::nvecserial ${klu} ${arkode})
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
foreach(part SUNDIALS::cvodes SUNDIALS::core ${klu} ${arkode})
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

# Run by cpack. Its own use of dpkg-shlibdeps would make the whole package depend
# on SUNDIALS, PETSc and MPI, which only the components need.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()

set(folder "${CPACK_KINFORGE_BUILD}/shlibdeps")
file(REMOVE_RECURSE "${folder}")
file(WRITE "${folder}/debian/control" "")
file(WRITE "${folder}/debian/shlibs.local" "libkinforge ${CPACK_KINFORGE_SOVERSION} kinforge\n")

# It reads copies without run paths, since PETSc's leads to a link in a -dev package.
file(GLOB components "${CPACK_KINFORGE_LIBRARIES}/libkinforge_*.so.${CPACK_KINFORGE_SOVERSION}"
                     "${CPACK_KINFORGE_LIBRARIES}/kinforge/private_*"
                     "${CPACK_KINFORGE_LIBRARIES}/kinforge/libkinforge_gpu.*")
file(COPY ${components} DESTINATION "${folder}")
file(GLOB components "${folder}/*.so.*")
foreach(component IN LISTS components)
  file(RPATH_REMOVE FILE "${component}")
endforeach()

execute_process(
  COMMAND dpkg-shlibdeps -O -xkinforge "-l${CPACK_KINFORGE_LIBRARIES}"
          -dDepends "${CPACK_KINFORGE_BUILD}/kinforge" "${CPACK_KINFORGE_LIBRARIES}/libkinforge.so"
          -dRecommends ${components}
  WORKING_DIRECTORY "${folder}" RESULT_VARIABLE failure OUTPUT_VARIABLE fields ERROR_VARIABLE complaint)
if(failure)
  message(FATAL_ERROR "dpkg-shlibdeps (apt: dpkg-dev) needs a finished build that uses Debian's own libraries: "
                      "${failure}\n${complaint}")
endif()

foreach(field Depends Recommends)
  if(fields MATCHES "shlibs:${field}=([^\n]+)")
    string(TOUPPER ${field} field)
    set(CPACK_DEBIAN_PACKAGE_${field} "${CMAKE_MATCH_1}")
  endif()
endforeach()

# The list that cpack would write also offers the private copies of SUNDIALS to other packages.
file(GLOB libraries RELATIVE "${CPACK_KINFORGE_LIBRARIES}"
     "${CPACK_KINFORGE_LIBRARIES}/*.so.${CPACK_KINFORGE_SOVERSION}")
list(TRANSFORM libraries REPLACE "\\.so\\..*" " ${CPACK_KINFORGE_SOVERSION} kinforge (>= ${CPACK_PACKAGE_VERSION})\n")
file(WRITE "${folder}/shlibs" ${libraries})
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${folder}/shlibs")

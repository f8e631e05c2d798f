# `device: gpu`, as a module that the core opens on demand.
set(architectures ${KINFORGE_GPU_ARCHITECTURES})
set(flags -std=c++17 -O2 "-I${PROJECT_SOURCE_DIR}" "-I${PROJECT_SOURCE_DIR}/include")
if(KINFORGE_GPU_RUNTIME STREQUAL HIP)
  if(NOT architectures)
    set(architectures gfx90a)
  endif()
  list(TRANSFORM architectures PREPEND --offload-arch=)
  set(compile "${KINFORGE_HIPCC}" ${flags} ${architectures} -DKF_WITH_HIP -fPIC -fvisibility=hidden -fno-exceptions
              -Wno-pass-failed)
  set(definitions KF_WITH_HIP __HIP_PLATFORM_AMD__)
  set(libraries "${KINFORGE_HIP_LIBRARY}")
else()
  if(NOT architectures)
    set(architectures 80 90)
  endif()
  # All machine code comes from the oldest architecture's PTX, which a newer GPU's driver can also compile.
  list(SORT architectures COMPARE NATURAL)
  list(GET architectures 0 oldest)
  list(JOIN architectures ,sm_ codes)
  set(compile "${KINFORGE_NVCC}" ${flags} -arch=compute_${oldest} -code=compute_${oldest},sm_${codes}
              -Xcompiler=-fPIC,-fvisibility=hidden,-fno-exceptions $<$<BOOL:${KINFORGE_WERROR}>:-Werror=all-warnings>)
  find_package(Threads REQUIRED)
  # With its own copy of the runtime, the module suits a host that has any other.
  set(libraries "${KINFORGE_CUDA_LIBRARY}" ${CMAKE_THREAD_LIBS_INIT} ${CMAKE_DL_LIBS} rt)
endif()

file(GLOB headers CONFIGURE_DEPENDS *.h *.hpp block/*.hpp "${PROJECT_SOURCE_DIR}/kernels/*/*.h"
     "${PROJECT_SOURCE_DIR}/library/*/*cell*.h" "${PROJECT_SOURCE_DIR}/include/kinforge/*.h")
set(objects "")
foreach(kernel block_kernel thread_kernel order_kernels)
  add_custom_command(
    OUTPUT ${kernel}.o
    COMMAND ${compile} -c "${CMAKE_CURRENT_SOURCE_DIR}/${kernel}.cu" -o ${kernel}.o
    DEPENDS ${kernel}.cu ${headers}
    COMMAND_EXPAND_LISTS VERBATIM)
  list(APPEND objects ${kernel}.o)
endforeach()

add_library(kinforge_gpu MODULE adapter.c kernel_choice.c runtime.c sharing.c tables.c ${objects})
kinforge_compile(kinforge_gpu)
target_compile_definitions(kinforge_gpu PRIVATE ${definitions})
target_include_directories(kinforge_gpu SYSTEM PRIVATE "${KINFORGE_${KINFORGE_GPU_RUNTIME}_HEADERS}")
target_link_libraries(kinforge_gpu PRIVATE kinforge_support ${libraries} stdc++ m)
target_link_options(kinforge_gpu PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map")
set_target_properties(kinforge_gpu PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/kinforge"
  SUFFIX "${CMAKE_SHARED_LIBRARY_SUFFIX}.${kinforge_soversion}")
if(KINFORGE_INSTALL)
  install(TARGETS kinforge_gpu LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}/kinforge" COMPONENT runtime)
endif()

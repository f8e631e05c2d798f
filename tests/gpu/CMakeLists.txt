function(add_gpu_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
endfunction()

add_test_program(test_gpu_absent test_absent.c)
target_compile_definitions(test_gpu_absent PRIVATE HAS_GPU_MODULE=$<BOOL:${KINFORGE_GPU_RUNTIME}>)
add_gpu_test(gpu-absent test_gpu_absent)
set_property(TEST gpu-absent PROPERTY ENVIRONMENT CUDA_VISIBLE_DEVICES=-1 HIP_VISIBLE_DEVICES=-1)

set(comparisons main.c mesh.c test_chemistry.c test_device_arrays.c test_host_arrays.c test_soak.c test_sweeps.c)

if(KINFORGE_GPU_RUNTIME STREQUAL CUDA)
  find_package(Threads REQUIRED)
  add_library(cuda_runtime INTERFACE)
  target_include_directories(cuda_runtime SYSTEM INTERFACE "${KINFORGE_CUDA_HEADERS}")
  target_link_libraries(cuda_runtime INTERFACE "${KINFORGE_CUDA_LIBRARY}" Threads::Threads ${CMAKE_DL_LIBS} rt)

  add_test_program(test_gpu_real ${comparisons})
  target_link_libraries(test_gpu_real PRIVATE cuda_runtime rate_laws soak_cells)
  add_gpu_test(gpu-real test_gpu_real)
  set_property(TEST gpu-real PROPERTY SKIP_RETURN_CODE 77)

  add_executable(time_gpu ../bench/time_gpu.c)
  target_include_directories(time_gpu PRIVATE "${PROJECT_SOURCE_DIR}")
  target_link_libraries(time_gpu PRIVATE Kinforge::kinforge cuda_runtime m)
  add_dependencies(test_gpu_real kinforge_gpu)
  add_dependencies(time_gpu kinforge_gpu)
endif()
if(KINFORGE_GPU_RUNTIME)
  add_dependencies(test_gpu_absent kinforge_gpu)
endif()

# AddressSanitizer cannot follow the emulation's jumps between stacks.
include(CheckLanguage)
check_language(CXX)
if(NOT CMAKE_CXX_COMPILER OR CMAKE_C_FLAGS MATCHES "-fsanitize=[a-z,]*address")
  return()
endif()
enable_language(CXX)

# The GPU's back end, compiled for the host. A program that links or preloads it gets it for `device: gpu`.
file(GLOB_RECURSE kernels CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/adapters/gpu/*.cu")
file(GLOB adapter CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/adapters/gpu/*.c")
set_source_files_properties(${kernels} PROPERTIES LANGUAGE CXX COMPILE_OPTIONS -xc++)
add_library(emulated_gpu SHARED ${kernels} ${adapter} emulation/runtime.cpp)
target_include_directories(emulated_gpu PUBLIC emulation "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/include")
target_compile_definitions(emulated_gpu PRIVATE _GNU_SOURCE INTERFACE EMULATED)
target_compile_options(emulated_gpu PRIVATE -ftls-model=initial-exec -fno-semantic-interposition)
target_link_libraries(emulated_gpu PRIVATE kinforge_support)
set_target_properties(emulated_gpu PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF
  LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

if(CMAKE_C_FLAGS MATCHES "-fsanitize=thread")
  target_sources(emulated_gpu PRIVATE emulation/threads.cpp)
  set_target_properties(emulated_gpu PROPERTIES CXX_STANDARD 20)
  target_compile_options(emulated_gpu PRIVATE -g1 -fsanitize=thread)
  add_test_program(test_gpu_races test_races.c mesh.c)
  target_link_libraries(test_gpu_races PRIVATE emulated_gpu)
  add_gpu_test(gpu-races test_gpu_races)
  return()
endif()

target_sources(emulated_gpu PRIVATE emulation/fibers.cpp)
target_compile_options(emulated_gpu PRIVATE -O1)

add_test_program(test_gpu ${comparisons})
target_link_libraries(test_gpu PRIVATE emulated_gpu rate_laws soak_cells)
foreach(kernel thread block)
  add_gpu_test(gpu-${kernel} test_gpu ${kernel})
endforeach()

add_test_program(test_gpu_emulated test_emulated.c mesh.c)
target_link_libraries(test_gpu_emulated PRIVATE emulated_gpu)
add_gpu_test(gpu-emulated test_gpu_emulated)

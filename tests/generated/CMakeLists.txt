# Generated code in each language and scalar, compiled and run without the library.

function(add_generated_test name source)
  add_executable(test_${name} ${source})
  target_include_directories(test_${name} PRIVATE "${PROJECT_SOURCE_DIR}" .)
  target_include_directories(test_${name} SYSTEM PRIVATE "${CMOCKA_INCLUDE_DIR}")
  target_compile_options(test_${name} PRIVATE -O0)
  target_link_libraries(test_${name} PRIVATE "${CMOCKA_LIBRARY}" ${ARGN})
  add_test(NAME generated-${name} COMMAND test_${name})
endfunction()

function(add_skipped_test name reason)
  add_test(NAME generated-${name} COMMAND "${CMAKE_COMMAND}" -E echo "Skipped: ${reason}")
  set_tests_properties(generated-${name} PROPERTIES SKIP_REGULAR_EXPRESSION Skipped)
endfunction()

# This has the chemistry of h2.yaml, and also the range of a reduced mechanism.
kinforge_add_mechanism(h2 ../data/reduced_h2.yaml CONFIG configs/everything.yaml)
add_generated_test(alone test_alone.c h2 gri30)
set_tests_properties(generated-alone PROPERTIES COST 100) # so that it starts first
add_generated_test(reduced test_reduced.c h2 Kinforge::kinforge m)

enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)

set(laws ../data/rate_laws.yaml)
kinforge_add_mechanism(float_gri30 gri30.yaml CONFIG configs/paper_float.yaml)
kinforge_add_mechanism(float_laws ${laws} CONFIG configs/paper_float.yaml)
target_compile_options(float_laws PRIVATE -O0)
kinforge_add_mechanism(float_h2 h2.yaml CONFIG configs/float_multicomponent.yaml)
target_compile_options(float_h2 PRIVATE -O0)
kinforge_add_mechanism(in_pointers h2.yaml HEADER_ONLY)
foreach(kind arrays vectors tuples views)
  kinforge_add_mechanism(in_${kind} h2.yaml CONFIG configs/${kind}.yaml HEADER_ONLY)
endforeach()
kinforge_add_mechanism(dual_gri30 gri30.yaml CONFIG configs/dual_multicomponent.yaml HEADER_ONLY)
kinforge_add_mechanism(dual_laws ${laws} CONFIG configs/dual.yaml HEADER_ONLY)
kinforge_add_mechanism(paper_kokkos h2.yaml CONFIG configs/paper_kokkos.yaml HEADER_ONLY)
kinforge_add_mechanism(on_cuda h2.yaml CONFIG configs/cuda.yaml HEADER_ONLY)

add_generated_test(float test_float.c float_gri30 float_laws float_h2 gri30 rate_laws h2)
add_generated_test(containers test_containers.cpp h2 in_pointers in_arrays in_vectors in_tuples soak_cells)
add_generated_test(dual test_dual.cpp h2 dual_gri30 dual_laws gri30 rate_laws)

# Debian's Kokkos is part of Trilinos, and its CMake target is broken.
find_path(KOKKOS_INCLUDE_DIR Kokkos_Core.hpp PATH_SUFFIXES trilinos)
find_library(KOKKOS_LIBRARY NAMES trilinos_kokkoscore kokkoscore)
if(KOKKOS_INCLUDE_DIR AND KOKKOS_LIBRARY)
  add_generated_test(kokkos test_kokkos.cpp h2 paper_kokkos in_views soak_cells "${KOKKOS_LIBRARY}" ${CMAKE_DL_LIBS})
  target_include_directories(test_kokkos SYSTEM PRIVATE "${KOKKOS_INCLUDE_DIR}")
else()
  add_skipped_test(kokkos "there is no Kokkos")
endif()

find_program(KINFORGE_NVCC nvcc HINTS /usr/local/cuda/bin)
if(KINFORGE_NVCC)
  # The device code stays PTX, which halves the time. A driver compiles it for whatever GPU runs the test.
  add_custom_command(
    OUTPUT test_cuda
    COMMAND "${KINFORGE_NVCC}" -std=c++17 -O1 -arch=compute_75 -code=compute_75 -Werror all-warnings -o test_cuda
            "-I${PROJECT_SOURCE_DIR}" "-I${PROJECT_SOURCE_DIR}/include" "-I${snippets}"
            -Ikinforge_generated/on_cuda -Ikinforge_generated/h2
            -Xcompiler "-idirafter,${CMOCKA_INCLUDE_DIR}"
            "${CMAKE_CURRENT_SOURCE_DIR}/test_cuda.cu" $<TARGET_FILE:h2> $<TARGET_FILE:soak_cells>
            -Xlinker "${CMOCKA_LIBRARY},$<TARGET_FILE:kinforge>,-rpath,$<TARGET_FILE_DIR:kinforge>"
    DEPENDS test_cuda.cu "${snippets}/generated-cuda.inc" "${snippets}/generated-cuda-queue.inc"
            queued_cells.hpp reference.hpp h2 soak_cells on_cuda_header
            "${CMAKE_CURRENT_BINARY_DIR}/kinforge_generated/on_cuda/on_cuda.hpp"
    VERBATIM)
  add_custom_target(test_cuda_program ALL DEPENDS test_cuda)
  foreach(place host device)
    add_test(NAME generated-cuda-${place} COMMAND "${CMAKE_CURRENT_BINARY_DIR}/test_cuda" ${place})
  endforeach()
  set_tests_properties(generated-cuda-device PROPERTIES SKIP_RETURN_CODE 77)
else()
  add_skipped_test(cuda "there is no nvcc")
endif()

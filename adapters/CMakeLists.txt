add_library(kinforge_native OBJECT
  native/interpolation.c native/native.c native/system_operations.c)
kinforge_compile(kinforge_native)
kinforge_add_objects(kinforge kinforge_native)
kinforge_add_per_instruction_set(native/batch.c scalar portable avx2 avx512)
kinforge_add_per_instruction_set(native/history.c portable avx2)
kinforge_add_per_instruction_set(native/stage_terms.c avx2)

# Whatever needs an outside package is a library of its own. The core opens a solver's on demand.
# The core's inner names are hidden, so a component compiles its own copy of any stateless file of the core's.
function(kinforge_add_component name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOLVERS;SOURCES;LIBRARIES;PRIVATE_LIBRARIES;DEFINITIONS")
  add_library(kinforge_${name}_objects OBJECT ${arg_SOURCES})
  kinforge_compile(kinforge_${name}_objects)
  target_link_libraries(kinforge_${name}_objects PRIVATE ${arg_LIBRARIES} ${arg_PRIVATE_LIBRARIES})
  # The core's reference to a solver is weak, so would not pull it out of an archive.
  list(TRANSFORM arg_SOLVERS REPLACE ".+" -Wl,-u,kf_\\0_backend OUTPUT_VARIABLE keep)
  kinforge_add_library(kinforge_${name} PUBLIC ${arg_LIBRARIES} PRIVATE ${arg_PRIVATE_LIBRARIES}
                       DEFINITIONS ${arg_DEFINITIONS} STATIC_LINK_OPTIONS ${keep})
  kinforge_add_objects(kinforge_${name} kinforge_${name}_objects)
endfunction()

if(KINFORGE_HAS_CVODES)
  add_subdirectory(sundials)
endif()

if(KINFORGE_HAS_PETSC)
  find_package(Threads REQUIRED)
  kinforge_add_component(petsc SOLVERS petsc
    SOURCES petsc/abi.c petsc/adapter.c petsc/attach.c petsc/attach_cells.c petsc/attachment.c petsc/cell_factors.c
            petsc/cell_layout.c petsc/cell_pieces.c petsc/convergence.c petsc/jacobians.c petsc/linear_solver.c
            petsc/monitor.c petsc/newton.c petsc/options.c petsc/process.c petsc/stability.c petsc/stepping.c
            petsc/ts_defaults.c petsc/bvp.c petsc/bvp_newton.c petsc/errors.c
    LIBRARIES PkgConfig::PETSc MPI::MPI_C ${CMAKE_THREAD_LIBS_INIT})
endif()

if(KINFORGE_HAS_MPI)
  # In C++, mpi.h would bring in bindings that MPI's C library lacks.
  kinforge_add_component(mpi
    SOURCES mpi/balancer.c mpi/flames.c mpi/ordered_tasks.c mpi/packed_cell.c mpi/program.c mpi/ranks.c mpi/shares.c
            mpi/signature.c ../library/block/host_cells.c fortran/communicator.c
    LIBRARIES MPI::MPI_C DEFINITIONS OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()

# It is a library of its own since its names would clash with CHEMKIN's.
if(KINFORGE_CHEMKIN)
  find_package(Threads REQUIRED)
  kinforge_add_component(chemkin
    SOURCES chemkin/composition.c chemkin/description.c chemkin/gas.c chemkin/handle.c
            chemkin/multicomponent.c chemkin/query.c chemkin/rates.c chemkin/setup.c chemkin/thermo.c chemkin/transport.c
    PRIVATE_LIBRARIES ${CMAKE_THREAD_LIBS_INIT})
endif()

if(KINFORGE_GPU_RUNTIME)
  add_subdirectory(gpu)
endif()

add_subdirectory(fortran)
if(KINFORGE_OPENFOAM)
  add_subdirectory(openfoam)
endif()

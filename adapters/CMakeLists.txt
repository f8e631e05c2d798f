target_sources(kinforge PRIVATE
  core/advance.c core/batch.c core/config.c core/host_cells.c core/inflow.c core/integrate.c core/model.c
  core/queue.c core/reactor.c core/reactor_cells.c core/runs.c core/solver.c core/solver_types.c
  core/elements.c core/failed_cells.c core/review.c core/stand_ins.c core/steady.c core/watcher.c
  native/bridge.c native/interpolation.c native/march_one.c native/native.c)
kinforge_add_per_instruction_set(native/march_lanes.c scalar portable avx2 avx512)
if(OpenMP_C_FOUND)
  target_link_libraries(kinforge PRIVATE OpenMP::OpenMP_C)
endif()

# Whatever needs an outside package is a library of its own. The core opens a solver's on demand.
function(kinforge_add_component name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_library(kinforge_${name} SHARED ${arg_SOURCES})
  add_library(Kinforge::${name} ALIAS kinforge_${name})
  kinforge_compile(kinforge_${name})
  set_target_properties(kinforge_${name} PROPERTIES EXPORT_NAME ${name})
  target_link_libraries(kinforge_${name} PUBLIC kinforge ${arg_LIBRARIES} PRIVATE kinforge_support)
endfunction()

if(KINFORGE_HAS_CVODES)
  kinforge_add_component(cvodes
    SOURCES cvodes/adapter.c cvodes/adjoint.c cvodes/callbacks.c cvodes/gmres.c cvodes/linear_solver.c
            cvodes/sensitivity.c core/watcher.c
    LIBRARIES SUNDIALS::cvodes SUNDIALS::nvecserial)
  if(KINFORGE_HAS_KLU)
    target_sources(kinforge_cvodes PRIVATE cvodes/klu.c)
    target_compile_definitions(kinforge_cvodes PRIVATE KF_WITH_KLU)
    target_include_directories(kinforge_cvodes SYSTEM PRIVATE "${KLU_INCLUDE_DIR}")
    target_link_libraries(kinforge_cvodes PRIVATE SUNDIALS::sunlinsolklu)
  endif()
endif()

if(KINFORGE_HAS_PETSC)
  find_package(Threads REQUIRED)
  kinforge_add_component(petsc
    SOURCES petsc/adapter.c petsc/attach.c petsc/convergence.c petsc/jacobians.c petsc/newton.c petsc/stability.c
            petsc/stepping.c
    LIBRARIES PkgConfig::PETSc MPI::MPI_C ${CMAKE_THREAD_LIBS_INIT})
endif()

if(KINFORGE_HAS_MPI)
  kinforge_add_component(mpi
    SOURCES mpi/balancer.c mpi/parcel.c mpi/shares.c core/host_cells.c
    LIBRARIES MPI::MPI_C)
  # In C++, mpi.h would bring in bindings that MPI's C library lacks.
  target_compile_definitions(kinforge_mpi INTERFACE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()

if(KINFORGE_HAS_FORTRAN)
  add_subdirectory(fortran)
endif()
if(KINFORGE_OPENFOAM)
  add_subdirectory(openfoam)
endif()

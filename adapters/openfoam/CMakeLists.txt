enable_language(CXX)
set(foam "$ENV{WM_PROJECT_DIR}")
find_path(FOAM_SOURCE OpenFOAM/lnInclude/argList.H REQUIRED
          HINTS "${foam}/include/OpenFOAM-$ENV{FOAM_API}/src" "${foam}/src")
find_library(FOAM_CHEMISTRY chemistryModel REQUIRED HINTS "$ENV{FOAM_LIBBIN}")
if(NOT TARGET Kinforge::mpi)
  message(FATAL_ERROR "The OpenFOAM plug-in needs the mpicc of OpenFOAM's own MPI.")
endif()

add_library(kinforgeFoam MODULE chemistry.cpp coefficients.cpp reduction.cpp register.cpp species.cpp)
target_compile_features(kinforgeFoam PRIVATE cxx_std_17)
target_compile_definitions(kinforgeFoam PRIVATE NoRepository OPENFOAM=$ENV{FOAM_API}
  WM_$ENV{WM_PRECISION_OPTION} WM_LABEL_SIZE=$ENV{WM_LABEL_SIZE})
target_compile_options(kinforgeFoam PRIVATE -Wall -Wextra -Wconversion
  $<$<BOOL:${KINFORGE_WERROR}>:-Werror>)
foreach(part OpenFOAM OSspecific/POSIX finiteVolume meshTools transportModels/compressible)
  target_include_directories(kinforgeFoam SYSTEM PRIVATE "${FOAM_SOURCE}/${part}/lnInclude")
endforeach()
foreach(part basic specie reactionThermo chemistryModel thermophysicalProperties)
  target_include_directories(kinforgeFoam SYSTEM PRIVATE "${FOAM_SOURCE}/thermophysicalModels/${part}/lnInclude")
endforeach()
target_link_libraries(kinforgeFoam PRIVATE Kinforge::mpi "${FOAM_CHEMISTRY}")

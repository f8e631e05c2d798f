# shellcheck shell=bash
# Sourced by examples/quickstart, tests/run and the like, in the project's root.
#
# What is missing comes from apt where that can run, and else from conda-forge,
# into .dependencies/. KINFORGE_INSTALLER=apt, conda or none overrides that.

conda_prefix=$PWD/.dependencies/libraries

say() { printf '==> %s\n' "$*" >&2; }

has_program() { command -v "$1" > /dev/null; }

has_header() {
  local flags=() prefixes prefix
  IFS=: read -ra prefixes <<< "${CMAKE_PREFIX_PATH:-}"
  for prefix in "${prefixes[@]}"; do flags+=("-I$prefix/include"); done
  printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" |
    "${CC:-cc}" "${flags[@]}" -E -x c - &> /dev/null
}

# Prints a need's apt packages, a colon, and its conda-forge packages, unless
# the need is already met. A need without the latter is one that can be done without.
packages_for() {
  case $1 in
    compiler) has_header stdio.h || echo 'gcc libc6-dev:c-compiler' ;;
    c++) has_program "${CXX:-c++}" || echo 'g++:cxx-compiler' ;;
    fortran) has_program "${FC:-gfortran}" || echo 'gfortran:' ;;
    cmake | make | pkg-config) has_program "$1" || echo "$1:$1" ;;
    ninja) has_program ninja || echo 'ninja-build:ninja' ;;
    man) has_program man || echo 'man-db:' ;;
    dpkg-dev) ! has_program dpkg || { has_program dpkg-shlibdeps && has_program file; } || echo 'dpkg-dev file:' ;;
    python) has_program python3 || echo 'python3:python' ;;
    scipy) { python3 -c 'import scipy' || /usr/bin/python3 -c 'import scipy'; } 2> /dev/null || echo 'python3-scipy:scipy' ;;
    yaml) has_header yaml.h || echo 'libyaml-dev:yaml' ;;
    cmocka) has_header cmocka.h || echo 'libcmocka-dev:cmocka' ;;
    sundials) has_header cvodes/cvodes.h || echo 'libsundials-dev:sundials' ;;
    kokkos) has_header trilinos/Kokkos_Core.hpp || has_header Kokkos_Core.hpp || echo 'libtrilinos-kokkos-dev:' ;;
    petsc) pkg-config --exists PETSc 2> /dev/null || echo 'petsc-dev:petsc=*=real*' ;;
  esac
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

can_use_apt() {
  has_program apt-get && { ((EUID == 0)) || { has_program sudo && sudo -v; }; }
}

# Runs a command, and shows what it printed only if it fails.
quietly() {
  local log
  log=$("$@" 2>&1) && return
  printf '%s\n' "$log" >&2
  return 1
}

install_with_apt() {
  say "Installing with apt: $*"
  quietly as_root apt-get update || say "Using the package lists as they are"
  quietly as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "$@"
}

install_with_conda() {
  local prefix=$1 tool verb=create
  shift
  [[ -d $prefix/conda-meta ]] && verb=install
  for tool in micromamba mamba conda; do
    if has_program "$tool"; then
      say "Installing from conda-forge into $prefix: $*"
      quietly "$tool" "$verb" -y -p "$prefix" --override-channels -c conda-forge "$@"
      return
    fi
  done
  say "Cannot install $*: that needs apt as root, micromamba, mamba or conda"
  return 1
}

use_conda_prefix() {
  [[ -d $conda_prefix/conda-meta ]] || return 0
  export PATH=$conda_prefix/bin:$PATH
  export CMAKE_PREFIX_PATH=$conda_prefix${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
  export PKG_CONFIG_PATH=$conda_prefix/lib/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
  # MPI's wrapper would otherwise call a compiler that is not installed.
  export MPICH_CC=${CC:-cc} OMPI_CC=${CC:-cc}
}

# Chooses conda-forge's SUNDIALS 7.9 and PETSc 3.26, for a build with newest_options.
use_newest() {
  conda_prefix=$PWD/.dependencies/newest
  [[ -d $conda_prefix/conda-meta ]] ||
    install_with_conda "$conda_prefix" sundials=7.9 'petsc=3.26=real*' pkg-config scipy
  # The system's Python would load its own copies of libraries that this PETSc needs.
  # shellcheck disable=SC2034
  newest_options=("-DCMAKE_BUILD_RPATH=$conda_prefix/lib" "-DPython3_EXECUTABLE=$conda_prefix/bin/python"
    -DKINFORGE_GPU=OFF)
}

# install_missing NEED ... meets the library's needs, and the others named.
install_missing() {
  local installer=${KINFORGE_INSTALLER:-} for_apt=() for_conda=() need found names
  use_conda_prefix
  for need in compiler cmake make pkg-config yaml "$@"; do
    found=$(packages_for "$need")
    [[ $found ]] || continue
    read -ra names <<< "${found%%:*}"
    for_apt+=("${names[@]}")
    [[ $found == *: ]] || for_conda+=("${found#*:}")
  done
  if ((${#for_apt[@]} == 0)) || [[ $installer == none ]]; then return; fi

  say "Missing: ${for_apt[*]}"
  if [[ $installer != conda ]] && can_use_apt && install_with_apt "${for_apt[@]}"; then
    return
  fi
  ((${#for_conda[@]} > 0)) || return 0
  [[ $installer != apt ]] && install_with_conda "$conda_prefix" "${for_conda[@]}" && use_conda_prefix
}

# The tests start MPI hundreds of times, and hwloc would search for PCI devices and GPUs each time.
start_mpi_quickly() { export HWLOC_COMPONENTS=-linuxio HWLOC_PLUGINS_PATH=; }

# build FOLDER [CMAKE OPTION ...]
build() {
  local folder=$1
  shift
  say "Building in $folder/"
  quietly cmake -S . -B "$folder" "$@" &&
    quietly cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)"
}

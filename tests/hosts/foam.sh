# shellcheck shell=bash
# Sourced by the OpenFOAM test and benchmark, after checks.sh, with $root set.

# enter_openfoam CHEMFOAM FOLDER sets the environment, unless it is set, and builds the plug-in there.
enter_openfoam() {
  if [[ -z ${WM_PROJECT_DIR:-} ]]; then
    CONDA_PREFIX=$(dirname "$(dirname "$1")")
    export CONDA_PREFIX PATH=$CONDA_PREFIX/bin:$PATH
    # shellcheck source=/dev/null
    source "$CONDA_PREFIX/etc/conda/activate.d/openfoam_activate.sh"
  fi
  "${root:?}/adapters/openfoam/build" "$2"
  export KINFORGE_FOAM=$2/lib/libkinforgeFoam.so
}

# copy_case CASE NAME [ENTRY VALUE]... sets entries of its chemistryProperties.
copy_case() {
  local name=$2
  cp -r "$root/examples/openfoam/$1" "$name"
  shift 2
  for ((; $# > 0; )); do
    foamDictionary -entry "$1" -set "$2" "$name/constant/chemistryProperties" > log 2>&1
    shift 2
  done
}

run_case() { "$root/examples/openfoam/run" "$@"; }

# stops CASE WORDS checks that the run fails, with those words in the file `complaint`.
stops() {
  if run_case "$1" 2> complaint; then holds "$1 is refused" 0; fi
  grep -F -- "$2" complaint
}

# crossing COLUMN LEVEL FILE prints the time at which that column first passes the level.
crossing() {
  awk -v c="$1" -v level="$2" '/^#/ { next }
    $c > level { printf "%.10g\n", t + ($1 - t) * (level - before) / ($c - before); exit }
    { t = $1; before = $c }' "$3" | grep .
}

delay_of() { crossing 2 1900 "$1/chemFoam.out"; }

speed_of() {
  local gauges=$1/postProcessing/gauges/0/p
  awk "BEGIN { printf \"%.7f\", 0.03 / ($(crossing 3 5e4 "$gauges") - $(crossing 2 5e4 "$gauges")) }"
}

# amend CASE FILE TEXT adds entries to a dictionary, where they override earlier ones.
amend() { echo "$3" >> "$1/$2"; }

# values_of FILE prints a field's value in each cell.
values_of() { sed -nE '/^(internalField|value)/,/^;/p' "$1" | grep -E '^-?[0-9]' | tail -n +2 | grep .; }

last_time_of() { echo "$1/$(foamListTimes -case "$1" -latestTime)"; }

# shellcheck shell=bash
# Sourced by this folder's scripts. It leaves them in an empty folder, which is
# removed when they end. KINFORGE_SOLVERS names the solvers that must work.
set -euo pipefail
here=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
checkout=$(realpath "$here/../..")
# shellcheck disable=SC2034
read -ra solvers <<< "${KINFORGE_SOLVERS:-rodas4 cvodes arkode petsc}"
read -ra c_flags <<< "${CFLAGS:-}"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  printf 'FAILED: %s\n' "$*" >&2
  exit 1
}

# prints PATTERN COMMAND ... needs the command to succeed, and to print a match.
prints() {
  local output
  output=$("${@:2}" 2>&1) || fail "${*:2}: $output"
  [[ $output =~ $1 ]] || fail "${*:2} did not print '$1', but: $output"
  echo "ok: ${*:2}"
}

# refuses PATTERN COMMAND ... needs the command to fail, and to print a match.
refuses() {
  local output
  if output=$("${@:2}" 2>&1); then fail "${*:2} succeeded: $output"; fi
  [[ $output =~ $1 ]] || fail "${*:2} did not print '$1', but: $output"
  echo "ok: ${*:2} is refused"
}

# Cantera ends the examples' methane at 2902.67 K, after a delay of 1.100 ms.
burns() { prints 'T after 2 ms: 2902\.6[678] K' "$@"; }

program_ignites() {
  local solver
  for solver in "${@:2}"; do
    prints '"ignition_delay": 0\.00110[01]' "$1" run "$checkout/examples/methane.yaml" \
      --set "solver.type=$solver" -o history.csv --summary /dev/stdout
  done
}

is_static() {
  [[ $(readelf -d "$1") != *'[libkinforge'* ]] || fail "$1 needs a shared Kinforge"
}

# compile PACKAGE OUTPUT ARGUMENT ... builds a program with pkg-config's flags.
compile() {
  local flags
  flags=$(pkg-config --cflags --libs "$1")
  xargs "${CC:-cc}" "${c_flags[@]}" -o "${@:2}" <<< "$flags -lm"
}

# The folders of the libraries that a package links.
run_path() {
  pkg-config --libs-only-L "$1" | xargs printf '%s:' | sed 's/^-L/-Wl,-rpath,/; s/:-L/:/g; s/:$//'
}

link() { compile "$@" "$(run_path "$1")"; }

# shellcheck shell=bash
# Sourced by the tests here. Each works in a folder that is removed at its end.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

# holds WHAT EXPRESSION, where the expression is awk's.
holds() {
  echo "$1: $2"
  awk "function abs(x) { return x < 0 ? -x : x } BEGIN { exit !($2) }" || {
    echo FAILED
    exit 1
  }
}

# number_after WORDS FILE prints the last such number.
number_after() {
  sed -n "s/.*$1 *\([-+.0-9e]*[0-9]\).*/\1/p" "$2" | tail -n 1 | grep .
}

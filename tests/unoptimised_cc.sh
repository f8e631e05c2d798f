# shellcheck shell=bash
# As BASH_ENV, this spares a script the seconds that cc takes over a model which then runs briefly.
[[ ${KINFORGE_LONG:-} ]] || cc() { command cc "$@" -Og -Dalways_inline=unused; }

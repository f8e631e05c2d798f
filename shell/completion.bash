# shellcheck shell=bash
# Completes kinforge's commands, options and shipped mechanisms, as its --help gives them.

_kinforge() {
  local program=${1/#\~/$HOME} word=$2 before=$3 overview help words=''
  COMPREPLY=()
  overview=$("$program" --help 2> /dev/null) || return 0

  if ((COMP_CWORD == 1)); then
    words="$(sed -n 's/^  \([a-z][^ ]*\) .*/\1/p' <<< "$overview") --help --version"
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
    return 0
  fi

  # The rest of such a line is PETSc's.
  [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " != *' -- '* ]] || return 0
  help=$("$program" "${COMP_WORDS[1]}" --help 2> /dev/null) || return 0
  if [[ $word == -* ]]; then
    words="$(sed -n '/^Options:/,$s/^  \(-[^ ]*\) .*/\1/p' <<< "$help") --help"
  elif [[ $COMP_CWORD == 2 && $help == "Usage: kinforge $before MECH"* ]] ||
    [[ $before != -* && $help == "Usage: kinforge ${COMP_WORDS[1]} [MECH...]"* ]]; then
    words=$(grep -oE '\<[a-z][-a-z0-9]*\.yaml' <<< "$overview")
    # Any match turns off the shell's own completion of files.
    mapfile -t COMPREPLY < <(compgen -f -- "$word")
    compopt -o filenames 2> /dev/null
  fi
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _kinforge kinforge

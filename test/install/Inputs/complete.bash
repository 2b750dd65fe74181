# shellcheck source=/dev/null
# complete.bash TREE: prints what the installed completion offers for a few command lines.
source "$1/share/bash-completion/completions/cem"
program=$1/bin/cem

offer() {
  # shellcheck disable=SC2034  # The completion reads both.
  COMP_WORDS=("$program" "$@") COMP_CWORD=$#
  _cem "$program"
  echo "${COMPREPLY[*]}"
}

offer -mem2
offer --li
offer --emit = la
offer --compare em22,ho

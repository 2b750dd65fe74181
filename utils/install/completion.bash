# Bash completion for cem's programs. The options and the models are asked of the program itself.

_cem_models() { "$1" --list-models 2>/dev/null | sed -n 's/^\([^ ][^ ]*\).*/\1/p'; }

_cem_options() { "$1" --help 2>/dev/null | sed -n 's/^  \(--*[A-Za-z][a-z-]*=\{0,1\}\).*/\1/p'; }

# _cem_offer TYPED PREFIX WORDS: offers the words that go on from TYPED, each after PREFIX.
_cem_offer() { mapfile -t COMPREPLY < <(compgen -P "$2" -W "$3" -- "$1"); }

_cem() {
  local program=$1 word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}
  COMPREPLY=()

  # Bash makes '=' a word of its own.
  if [[ $word == = ]]; then
    word=
  elif [[ $option == = ]]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  case $option in
    --emit) _cem_offer "$word" '' 'em compact llvm asm obj exe c ast tokens layout' ;;
    -std) _cem_offer "$word" '' 'c89 c99 c11 c17 c23 gnu89 gnu99 gnu11 gnu17 gnu23 cem' ;;
    -x) _cem_offer "$word" '' 'c em scexp sclp ast sexp none' ;;
    -fbit-fields) _cem_offer "$word" '' 'left right sysv arm' ;;
    -m | --compare) _cem_offer "${word##*,}" "${word%"${word##*,}"}" "$(_cem_models "$program")" ;;
    *)
      case $word in
        -m*) _cem_offer "${word#-m}" -m "$(_cem_models "$program")" ;;
        -*) _cem_offer "$word" '' "$(_cem_options "$program")" ;;
      esac
      ;;
  esac
  if [[ ${COMPREPLY[0]-} == *= ]]; then compopt -o nospace 2>/dev/null; fi
}

complete -o default -F _cem cem cem-cc cem-ack cem-llvm cem-clang sclp

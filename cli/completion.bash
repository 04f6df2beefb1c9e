# Bash completion for viccheda. Flags and formats come from the program's own help.
# shellcheck shell=bash

_viccheda() {
    local program=${COMP_WORDS[0]} current=${COMP_WORDS[COMP_CWORD]}
    local previous=${COMP_WORDS[COMP_CWORD - 1]} choices='' i
    local commands='segment join analyze inflect define transliterate check eval lexicon'
    commands+=' correct uncorrect dictionary serve'
    local lexicon_commands='import add train list export delete'
    local dictionary_commands='import list delete'
    local schemes='iast iso deva slp1 hk itrans velthuis wx baraha bengali gujarati oriya telugu
        kannada malayalam grantha sharada tamil'
    local -a command=() data=()

    for ((i = 1; i < COMP_CWORD; i++)); do
        local word=${COMP_WORDS[i]}
        if [[ ${COMP_WORDS[i - 1]} == --data ]]; then
            data=(--data "$word")
        elif [[ ${#command[@]} == 0 && " $commands " == *" $word "* ]] ||
            [[ ${command[*]} == lexicon && " $lexicon_commands " == *" $word "* ]] ||
            [[ ${command[*]} == dictionary && " $dictionary_commands " == *" $word "* ]]; then
            command+=("$word")
        fi
    done

    case $previous in
    -f | --from) choices="$schemes plain" ;;
    -t | --to) choices=$schemes ;;
    --as) choices='dcs mw list corrections' ;;
    --tense)
        choices='present imperfect imperative optative future perfect participles aorist
            periphrastic-future conditional benedictive injunctive'
        ;;
    --voice) choices='active middle passive' ;;
    --gender) choices='masculine feminine neuter' ;;
    --conjugation) choices='primary causative desiderative intensive' ;;
    --format)
        choices=$("$program" "${command[@]}" --help | sed -n 's/.*one of: \(.*\) (.*/\1/p')
        ;;
    -l | --lexicon | --extends | add | train | export | delete)
        local kind=lexicon
        [[ ${command[0]:-} != dictionary ]] || kind=dictionary
        choices=$("$program" "$kind" list "${data[@]}" 2>/dev/null | awk 'NR > 1 { print $1 }')
        ;;
    -i | --input | --data | --weights | --allow-host | --lemmas | --tags) ;;
    *)
        if [[ $current == -* ]]; then
            choices=$("$program" "${command[@]}" --help | grep -o -e '--[a-z][a-z-]*' | sort -u)
        elif [[ ${#command[@]} == 0 ]]; then
            choices=$commands
        elif [[ ${command[*]} == lexicon ]]; then
            choices=$lexicon_commands
        elif [[ ${command[*]} == dictionary ]]; then
            choices=$dictionary_commands
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

complete -o default -F _viccheda viccheda

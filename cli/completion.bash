# Bash completion for viccheda. Flags and formats come from the program's own help.
# shellcheck shell=bash

_viccheda() {
    local program=${COMP_WORDS[0]} current=${COMP_WORDS[COMP_CWORD]}
    local previous=${COMP_WORDS[COMP_CWORD - 1]} choices='' i
    local commands='segment join analyze inflect define transliterate check eval lexicon'
    commands+=' correct uncorrect dictionary extract vocabulary text search serve'
    local -A groups=(
        [lexicon]='import add train list export delete'
        [dictionary]='import list delete'
        [text]='add update list export delete'
    )
    local schemes='iast iso deva slp1 hk itrans velthuis wx baraha bengali gujarati oriya telugu
        kannada malayalam grantha sharada tamil'
    local -a command=() data=()
    local expected=$commands # the words that may come next in the command's name

    for ((i = 1; i < COMP_CWORD; i++)); do
        local word=${COMP_WORDS[i]}
        if [[ ${COMP_WORDS[i - 1]} == --data ]]; then
            data=(--data "$word")
        elif [[ -n $word && " $expected " == *" $word "* ]]; then
            command+=("$word")
            expected=${groups[$word]:-}
        fi
    done

    case $previous in
    -f | --from) choices="$schemes plain" ;;
    -t | --to) choices=$schemes ;;
    --as) choices='dcs mw list corrections' ;;
    --markup) choices='tei html none' ;;
    --order) choices='frequency appearance' ;;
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
    -l | --lexicon | --extends | --in | add | train | update | export | delete)
        local kind=lexicon
        [[ $previous == -* ]] || kind=${command[0]:-lexicon}
        [[ $previous != --in ]] || kind=text
        [[ -n ${groups[$kind]:-} ]] || return 0
        choices=$("$program" "$kind" list "${data[@]}" 2>/dev/null | awk 'NR > 1 { print $1 }')
        ;;
    -i | --input | --data | --weights | --allow-host | --lemmas | --tags | --title) ;;
    *)
        if [[ $current == -* ]]; then
            choices=$("$program" "${command[@]}" --help | grep -o -e '--[a-z][a-z-]*' | sort -u)
        else
            choices=$expected
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

complete -o default -F _viccheda viccheda

#!/usr/bin/env bash
# usage: VICCHEDA_CORPUS=FOLDER tests/corpus/floors.sh DATA [COLUMN]...
# Checks accuracy against floors.txt, with the lexicon `full` in the data folder DATA. Name
# columns of the table, such as builtin/dev, to check only those.
# $VICCHEDA_BIN names the program; without it, build/viccheda is built and used.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

[[ $# -ge 1 && -n ${VICCHEDA_CORPUS:-} ]] || wrong_usage "expected VICCHEDA_CORPUS and a data folder"
export VICCHEDA_DATA=$1
shift
table=$(grep -vE '^(#|$)' "$(dirname "$0")/floors.txt")
read -r _ columns <<<"$table"
read -ra columns <<<"$columns"
(($#)) || set -- "${columns[@]}"
for column; do
  [[ " ${columns[*]} " == *" $column "* ]] || wrong_usage "unknown column: $column"
done
need_program

# usage: measure LEXICON GOLD    Prints NAME=PERCENT for each figure, one to a line.
measure() {
  if [[ $2 == grammar ]]; then
    "$VICCHEDA_BIN" eval --lexicon "$1" --grammar --format json |
      grep -oE '"name":"(nouns and adjectives|verbs of built-in roots)",[^{}]*"percent":[0-9.]+,"classes"' |
      sed -E 's/"name":"([a-z]+).*"percent":([0-9.]+).*/\1=\2/'
  else
    "$VICCHEDA_BIN" eval --lexicon "$1" -n 100 "$VICCHEDA_CORPUS/$2.tsv" | tr ' ' '\n'
  fi
}

# usage: floors_of COLUMN    Prints each figure's name and floor.
floors_of() {
  awk -v name="$1" 'NR == 1 { while ($++column != name); next }
    $column != "-" { print $1, $column }' <<<"$table"
}

# usage: is_near FIGURE FLOOR    It compares whole hundredths, which have no rounding error.
is_near() {
  awk -v figure="$1" -v floor="$2" 'BEGIN {
    above = int(100 * figure + 0.5) - int(100 * floor + 0.5)
    if (figure !~ /^[0-9.]+$/) print "eval did not give this figure"
    else if (above < 0) print "it has fallen below its floor"
    else if (above > 100) print "it is over a point above its floor: raise that in tests/corpus/floors.txt"
    else exit 0
    exit 1
  }'
}

for column; do
  figures=$(measure "${column%/*}" "${column#*/}" 2>"$scratch/messages") || cat "$scratch/messages"
  while read -r name floor; do
    figure=$(sed -n "s/^$name=//p" <<<"$figures")
    check "$column: $name is ${figure:-missing}, for a floor of $floor" is_near "$figure" "$floor"
  done < <(floors_of "$column")
done

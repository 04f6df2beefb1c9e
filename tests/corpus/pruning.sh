#!/usr/bin/env bash
# usage: VICCHEDA_CORPUS=FOLDER tests/corpus/pruning.sh DATA
# Holds what pruning loses to ceilings, with the lexicon `full` in the data folder DATA.
# tests/corpus/measure_pruning.c says what the figures are.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

[[ $# == 1 && -n ${VICCHEDA_CORPUS:-} ]] || wrong_usage "expected VICCHEDA_CORPUS and a data folder"
export VICCHEDA_DATA=$1
need c
build_in build -Dtests=enabled builtin.img tests/measure-pruning 2>"$scratch/build" ||
  die "the build failed: $(<"$scratch/build")"

at_most() {
  [[ $1 =~ ^[0-9.]+$ ]] && awk -v figure="$1" -v ceiling="$2" 'BEGIN { exit !(figure <= ceiling) }'
}

# usage: ceilings LEXICON GOLD NAME=PERCENT...
ceilings() {
  local figures ceiling figure
  figures=$("$root/build/tests/measure-pruning" "$1" "$VICCHEDA_CORPUS/$2.tsv" | tr ' ' '\n')
  for ceiling in "${@:3}"; do
    figure=$(sed -n "s/^${ceiling%=*}=//p" <<<"$figures")
    check "$1/$2: pruning has ${ceiling%=*} ${figure:-missing}%, for a ceiling of ${ceiling#*=}" \
      at_most "$figure" "${ceiling#*=}"
  done
}

ceilings builtin dev changed=0.7 lost=0.3
ceilings builtin dev-works changed=0.9 lost=0.4
ceilings full dev changed=1.1 lost=0.6
ceilings full dev-works changed=1.2 lost=0.6

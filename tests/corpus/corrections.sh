#!/usr/bin/env bash
# usage: VICCHEDA_CORPUS=FOLDER tests/corpus/corrections.sh DATA
# Imports every other hundred lines of dev-works.tsv as corrections over `builtin`, and holds `whole`
# on those lines, on the rest, and on dev.tsv to what docs/figures.md says of them.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

[[ -n ${VICCHEDA_CORPUS:-} ]] || wrong_usage "expected VICCHEDA_CORPUS"
need_program
export VICCHEDA_DATA=$scratch/data

awk -v out="$scratch" '{ print >(out "/" (int((NR - 1) / 100) % 2 ? "rest" : "corrected") ".tsv") }' \
  "$VICCHEDA_CORPUS/dev-works.tsv"
"$VICCHEDA_BIN" lexicon import mine --as corrections "$scratch/corrected.tsv" >/dev/null 2>&1

# usage: whole LEXICON GOLD
whole() {
  "$VICCHEDA_BIN" eval --lexicon "$1" "$2" 2>/dev/null | sed -nE 's/.*whole=([0-9.]+).*/\1/p'
}

# usage: holds NAME GOLD CONDITION    The condition is awk's, over the figures `before` and `after`.
holds() {
  local before after
  before=$(whole builtin "$2")
  after=$(whole mine "$2")
  check "$1: whole goes from $before to $after" \
    awk -v before="$before" -v after="$after" "BEGIN { exit !(before > 0 && $3) }"
}

holds "the corrected lines" "$scratch/corrected.tsv" "after >= 99"
holds "the other lines of those works" "$scratch/rest.tsv" "after >= before + 2.4"
holds "other works" "$VICCHEDA_CORPUS/dev.tsv" "after >= before - 0.5"

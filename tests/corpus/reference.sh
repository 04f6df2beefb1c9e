#!/usr/bin/env bash
# usage: VICCHEDA_CORPUS=FOLDER tests/corpus/reference.sh DATA
# Holds `eval` equal to the reference scorer, figure for figure, with the lexicon in DATA
# and with the built-in one. That scorer is a separate program, `score`, beside the corpus's folder.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

[[ $# == 1 && -n ${VICCHEDA_CORPUS:-} ]] || wrong_usage "expected VICCHEDA_CORPUS and a data folder"
scorer=$VICCHEDA_CORPUS/../score
if [[ ! -f $scorer ]]; then
  skip "eval was not compared with the reference scorer, since there is no $scorer"
  exit
fi
need shell
need_program
export VICCHEDA_DATA=$1

# usage: agrees LEXICON GOLD    Two readings are asked for, so that `listed` is compared too.
agrees() {
  local ours theirs options=(--lexicon "$1" -n 2)
  cut -f1 "$2" | "$VICCHEDA_BIN" segment "${options[@]}" --format jsonl --to iast >"$scratch/lines" &&
    theirs=$(python3 "$scorer" "$2" "$scratch/lines") &&
    ours=$("$VICCHEDA_BIN" eval "${options[@]}" "$2") &&
    [[ $ours == *whole=* ]] &&
    diff <(tr ' ' '\n' <<<"$theirs" | sort) <(tr ' ' '\n' <<<"$ours" | sort)
}

for lexicon in builtin full; do
  for gold in dev.tsv dev-works.tsv; do
    check "$lexicon $gold: eval gives the reference scorer's figures" \
      agrees "$lexicon" "$VICCHEDA_CORPUS/$gold"
  done
done

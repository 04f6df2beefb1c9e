#!/usr/bin/env bash
# Batch work on several threads. It is a script because Criterion does not run under ThreadSanitizer.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"
need_program

for number in {1..1500}; do
  echo "tapaḥsvādhyāyanirataṃ tapasvī vāgvidāṃ varam || $number ||"
done >"$scratch/text"

# usage: agree COMMAND [OPTION]...
agree() {
  "$VICCHEDA_BIN" "$@" -i "$scratch/text" --threads 1 >"$scratch/one" &&
    "$VICCHEDA_BIN" "$@" -i "$scratch/text" --threads 4 >"$scratch/four" &&
    [[ -s $scratch/one ]] && cmp "$scratch/one" "$scratch/four"
}

check "four threads segment as one does" agree segment --format jsonl
check "four threads transliterate as one does" agree transliterate --to deva

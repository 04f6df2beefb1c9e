#!/usr/bin/env bash
# The comparison of two builds by scripts/bench, with stand-ins that log how they were run.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

cd "$scratch"
printf 'nāsti\tna asti\n' >gold.tsv
cat >new <<'END'
#!/bin/sh
echo "$0 $*" >>calls
END
cp new old
echo 'exec dd if=/dev/zero of=/dev/null bs=32M count=1' >>old
chmod +x new old

bench() {
  : >calls
  VICCHEDA_BIN=./new python3 -B "$root/scripts/bench.py" gold.tsv --data N --against ./old "$@"
}

takes_turns() {
  bench --against-data O --lexicon a --format text --format jsonl --rounds 2 &&
    diff <(sed -n 's/ -j1$//p' calls) - <<'END'
./new segment --data N --lexicon a --format text
./old segment --data O --lexicon a --format text
./new segment --data N --lexicon a --format jsonl
./old segment --data O --lexicon a --format jsonl
./old segment --data O --lexicon a --format jsonl
./new segment --data N --lexicon a --format jsonl
./old segment --data O --lexicon a --format text
./new segment --data N --lexicon a --format text
END
}

# The old build fills 32 MiB, and the new one is only a shell.
rows_with_less_memory() {
  bench --against-data O --lexicon a --lexicon b --rounds 1 |
    awk '/^peak memory/ { inside = 1; next } inside && $4 > 32 && $5 < 0.5 { print $1, $2 }'
}

check "the builds take turns, each with its own data, and every other round goes backwards" takes_turns
check "each lexicon has a row, with this build's share of the other's memory" \
  prints $'a, text\nb, text' rows_with_less_memory
check "the other build needs a data folder" refuses 2 'go together' bench
echo 'exit 3' >>new
check "a build that fails is reported" refuses 1 'exit status 3' bench --against-data O

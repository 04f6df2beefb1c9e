#!/usr/bin/env bash
# The checks of accuracy can fail. They run here on a small table, with stand-ins for the program
# and for the reference scorer that print whatever figures the test gives them.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

cd "$scratch"
mkdir -p scripts tests/corpus tests/support gold/data
cp "$root"/scripts/{common.sh,packages.txt} scripts
cp "$root"/tests/support/checks.sh tests/support
cp "$root"/tests/corpus/{floors.sh,reference.sh} tests/corpus
cat >tests/corpus/floors.txt <<'END'
# A comment.
figure  one/dev  two/dev
whole   63.2     10
sound   -        90
END
cat >program <<'END'
#!/bin/sh
cat >/dev/null
echo "sentences=9 $FIGURES"
END
chmod +x program
touch gold/data/{dev,dev-works}.tsv
export VICCHEDA_BIN=$scratch/program VICCHEDA_CORPUS=$scratch/gold/data

# usage: with FIGURES SCRIPT [ARGUMENT]...
with() {
  FIGURES=$1 bash "tests/corpus/$2" data "${@:3}" </dev/null
}

check "a figure at its floor passes" \
  prints 'ok - one/dev: whole is 63.20, for a floor of 63.2' with whole=63.20 floors.sh one/dev
check "a figure one point above its floor passes" with whole=64.20 floors.sh one/dev
check "a figure below its floor fails" refuses 1 'fallen below' with whole=63.19 floors.sh one/dev
check "a figure far above its floor fails" refuses 1 'raise that' with whole=64.21 floors.sh one/dev
check "a missing figure fails" refuses 1 'sound is missing' with whole=10.00 floors.sh two/dev
check "every column is checked by default" \
  refuses 1 'not ok - two/dev: whole' with 'whole=63.20 sound=90.00' floors.sh
check "an unknown column is wrong usage" refuses 2 'unknown column' with '' floors.sh one/test

check "without the reference scorer, the comparison says that it was skipped" \
  refuses 0 'skipped - eval was not compared' with whole=1.00 reference.sh
echo 'print("sentences=9 sound=2.00 whole=1.00")' >gold/score
check "the reference scorer's figures may come in another order" \
  refuses 0 'ok - full dev.tsv' with 'whole=1.00 sound=2.00' reference.sh
check "a figure that differs from the reference scorer's fails" \
  refuses 1 'sound=2.01' with 'whole=1.00 sound=2.01' reference.sh

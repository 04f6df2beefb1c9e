#!/usr/bin/env bash
# scripts/test itself: which parts it runs, and that no failure is lost. It runs in a tree where
# nothing is built and every runner is a stand-in.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

cd "$scratch"
mkdir -p bin scripts tests/{cli,corpus,scripts} build{,-sanitize}/meson-logs
cp "$root"/scripts/{test,common.sh} scripts
printf '%s() { :; }\n' need need_node_modules build_in >>scripts/common.sh
echo '[====] Synthesis: Tested: 1 | Passing: 1 | Failing: 0' |
  tee build{,-sanitize}/meson-logs/last.txt >/dev/null
export PATH=$scratch/bin:$PATH VICCHEDA_JOBS=2 VICCHEDA_CORPUS=''

# usage: stand_in COMMANDS FILE...
stand_in() {
  printf '#!/bin/sh\n%s\n' "$1" | tee "${@:2}" >/dev/null
  chmod +x "${@:2}"
}

stand_in 'echo "ok - it"' bin/{meson,node,python3,setarch} scripts/lint tests/scripts/one.sh \
  tests/corpus/acceptance

# The parts whose output was printed, in alphabetical order.
parts_run() {
  bash scripts/test "$@" | sed -n 's/^==== \(.*\) ====$/\1/p' | sort | paste -sd ' '
}

# usage: with_python COMMANDS STATUS TEXT    With this for the Python tests, the plain run ends so.
with_python() {
  stand_in "$1" bin/python3 && refuses "$2" "$3" scripts/test
}

check "the plain command runs five parts, each once" prints 'c python server shell web' parts_run
check "all runs every part" \
  prints 'c corpus lint python sanitize server shell threads web' parts_run all
check "parts may be named" prints 'c lint' parts_run lint c
check "an unknown part is refused" refuses 2 'unknown part: every' scripts/test every
check "a failed test fails the run" with_python 'echo "not ok - it"' 1 '4 passed, 1 failed'
check "so does a part that breaks after its tests" \
  with_python 'echo "ok - it"; exit 3' 1 '5 passed, 1 failed'
check "so does a part that runs no test" with_python : 1 '4 passed, 1 failed'
check "a skipped test is counted apart" with_python 'echo "skipped - it"' 0 $'Skipped: 1\n4 passed'

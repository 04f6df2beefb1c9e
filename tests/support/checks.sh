# Checks for tests that are shell scripts. Each prints `ok - NAME` or `not ok - NAME`; the script
# fails at its end if any did. $scratch is a folder that is removed then.
# shellcheck shell=bash

# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../scripts/common.sh"
scratch=$(mktemp -d)
n_failed=0
trap 'status=$?; rm -rf "$scratch"; exit $((status ? status : n_failed > 0))' EXIT

# usage: check NAME COMMAND...    The command's output is shown only if it fails.
check() {
  if "${@:2}" >"$scratch/output" 2>&1; then
    echo "ok - $1"
  else
    echo "not ok - $1"
    tail -n 40 "$scratch/output" | sed 's/^/    /'
    n_failed=$((n_failed + 1))
  fi
}

# usage: skip REASON    Says that a check was not made. scripts/test counts these apart.
skip() {
  echo "skipped - $1"
}

# usage: prints TEXT COMMAND...    It succeeds, with just that on standard output.
prints() {
  local got
  got=$("${@:2}") && diff <(echo "$1") <(echo "$got")
}

# usage: refuses STATUS TEXT COMMAND...    It exits so, with TEXT in its message.
refuses() {
  local message status=0
  message=$("${@:3}" 2>&1) || status=$?
  echo "status $status: $message"
  [[ $status == "$1" && $message == *"$2"* ]]
}

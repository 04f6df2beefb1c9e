#!/usr/bin/env bash
# The set-up that the scripts share, with a stand-in for apt-get; and scripts/serve.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

cd "$scratch"
mkdir -p project/scripts bin
cp "$root/scripts/common.sh" project/scripts
cat >project/scripts/packages.txt <<'END'
one    there    command:bash
one    tool     command:absent-tool
two    library  module:absent-module
three  header   file:/absent/header.h
END
printf '#!/bin/sh\necho "$*" >>apt.log\n' >bin/apt-get
printf '#!/bin/sh\nexec "$@"\n' >bin/sudo
chmod +x bin/*

set_up() {
  PATH=$scratch/bin:$PATH VICCHEDA_APT_UPDATED='' bash -c "source project/scripts/common.sh; $1"
}

# What apt-get was asked, without its options.
asks_apt() {
  : >apt.log
  set_up "$1" && sed -E 's/(^| )(-o [^ ]+|-[^ ]+)//g; s/^ //' apt.log
}

serves() {
  local greeting status=0
  coproc "$root/scripts/serve" --port 0 --data data
  read -r greeting <&"${COPROC[0]}"
  echo "$greeting"
  [[ $greeting =~ ^listening\ on\ http://127\.0\.0\.1:[0-9]+$ ]] || status=1
  kill "$COPROC_PID" && wait "$COPROC_PID" && return "$status"
}

check "only what is missing is installed, after one update" \
  prints $'update\ninstall tool\ninstall library header' asks_apt 'need one; need two three'
check "with nothing missing, apt-get is not run" prints '' asks_apt 'need none'
check "without apt-get, the packages are named" \
  refuses 1 'run again: there tool' set_up 'has() { false; }; need one'
check "serve works from any folder, and its first line is its address" serves

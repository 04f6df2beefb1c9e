#!/usr/bin/env bash
# The checks `layers`, `headers` and `circles` of scripts/lint. Each fault is planted in a small tree
# that passes without it. The tree has the project's own scripts and table of layers.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

tree=$scratch/tree

# usage: add FILE LINE...    Appends to a file of the tree, which it makes if need be.
add() {
  mkdir -p "$(dirname "$tree/$1")" && printf '%s\n' "${@:2}" >>"$tree/$1"
}

new_tree() {
  rm -rf "$tree" && mkdir "$tree" && cp -r "$root/scripts" "$tree"
  local folder header
  while read -r _ folder _; do
    mkdir -p "$tree/$folder"
  done < <(grep -E '^(order|only) ' "$tree/scripts/layers.txt")
  for header in include/viccheda{,-engine}.h base/{file,vec}.h text/tape.h morph/{noun,verb}/a.h \
    server/{server,pool}.h corpus/{top,low/a,aside/a,high/a}.h tests/a.h; do
    add "$header" "#ifndef ${header//[^a-z]/_}" "#define ${header//[^a-z]/_}" '#endif'
  done
  sed -i '/^order *corpus /d' "$tree/scripts/layers.txt"
  add scripts/layers.txt 'order corpus low (aside) high'
}

lint() {
  "$tree/scripts/lint" "$@"
}

# usage: rejects LINTER MESSAGE FILE LINE...    With these lines in FILE, the linter says MESSAGE.
rejects() {
  new_tree && add "${@:3}" && refuses 1 "$2" lint "$1"
}

new_tree
add text/a.c '#include "base/vec.h"' '#include "tape.h"' '#include <unistd.h>' '#include "made.inc"'
add engine/a.c '#include "viccheda-engine.h"' '#include <stdio.h>'
add morph/noun/a.c '#include "morph/verb/a.h"'
add morph/verb/a.c '#include "morph/noun/a.h"'
add corpus/high/a.c '#include "corpus/low/a.h"' '#include "text/tape.h"'
add corpus/a.c '#include "corpus/aside/a.h"' '#include "corpus/high/a.h"'
add api/a.c '#include "corpus/aside/a.h"'
add server/a.c '#include "viccheda.h"' '#include "base/file.h"' '#include "server/pool.h"'
add cli/a.c '#include "viccheda.h"' '#include "server/server.h"'
add tests/a.h 'this is not C'
check "includes that point down pass, and so do sound headers" \
  prints $'ok - layers\nok - headers' lint layers headers

above='base/a.c:2: includes text/tape.h, which is above base/'
for include in '#include "text/tape.h"' '#include <text/tape.h>' ' # include "../text/tape.h"'; do
  check "layers rejects $include in base/" rejects layers "$above" base/a.c '' "$include"
done
check "the product may not include from tests/" \
  rejects layers 'above api/' api/a.c '#include "tests/a.h"'
check "engine may not use base" rejects layers 'may use only' engine/a.c '#include "base/vec.h"'
check "engine may use no library but libc" \
  rejects layers 'includes sqlite3.h' engine/a.c '#include <sqlite3.h>'
check "model may not use text" rejects layers 'above model/' model/a.h '#include "text/tape.h"'
check "server may not use the library's insides" \
  rejects layers 'may use only' server/a.c '#include "text/tape.h"'
check "cli may not use the server's insides" \
  rejects layers 'may use only' cli/a.c '#include "server/pool.h"'
check "a subfolder may not use a later one" \
  rejects layers 'above corpus/low/' corpus/low/a.c '#include "high/a.h"'
check "a subfolder may not use the files at the top" \
  rejects layers 'above corpus/high/' corpus/high/a.c '#include "corpus/top.h"'
check "a subfolder may not use one in brackets" \
  rejects layers 'may use aside/' corpus/high/a.c '#include "corpus/aside/a.h"'
check "a folder that the table lacks is an error" rejects layers 'new/ is not in' new/a.c ''
check "so is a subfolder of an ordered folder" rejects layers 'corpus/new/ is not in' corpus/new/a.c ''
check "a misspelt folder in the table is an error" \
  rejects layers 'a folder that exists' scripts/layers.txt 'only engin libc'

# usage: clashes MESSAGE ONE OTHER    Each line is sound alone, in a header of its own.
clashes() {
  new_tree && add text/b.h "$2" && add morph/verb/b.h "$3" && refuses 1 "$1" lint headers
}

check "headers rejects a type that two folders define" \
  clashes vc_word 'typedef struct { int a; } vc_word;' 'typedef struct { int b; } vc_word;'
check "headers rejects a macro that two folders define" \
  clashes redefined '#define VC_MOST 1' '#define VC_MOST 2'
check "headers rejects a guard that two headers share" \
  rejects headers 'this guard' text/b.h '#ifndef text_tape_h' '#endif'

# usage: built_from FILE...
built_from() {
  printf '%s\n' "project('tree', 'c')" \
    "alias_target('product', static_library('tree', '$*'.split()))" >"$tree/meson.build"
}

new_tree
add text/a.c 'int b(void);' 'int a(void) { return b(); }'
add text/b.c 'extern int c;' 'int b(void) { return c; }'
add text/c.c 'int a(void);' 'int c;' 'int d(void) { return a(); }'
built_from text/{a,b,c}.c
check "circles rejects three files that use each other" \
  refuses 1 'text/b.c uses c of text/c.c' lint circles
add text/d.c 'int c;'
built_from text/{a,b,d}.c
cp "$tree/build/libtree.a.p/text_c.c.o" "$tree/build/libtree.a.p/text_stale.c.o"
check "circles accepts a chain, and ignores a stale object" prints 'ok - circles' lint circles

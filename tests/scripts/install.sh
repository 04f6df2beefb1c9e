#!/usr/bin/env bash
# The installed tree, after it has been moved, and the libraries' exported names.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

build_program
meson install -C "$root/build" --no-rebuild --quiet --destdir "$scratch/staged"
prefix=$scratch/moved
mv "$(dirname "$(find "$scratch/staged" -type d -name bin)")" "$prefix"
libdir=$(dirname "$(find "$prefix" -name libviccheda.so)")
export PKG_CONFIG_PATH=$libdir/pkgconfig LD_LIBRARY_PATH=$libdir VICCHEDA_DATA=$scratch/data
cd "$scratch"

exports_its_header() {
  local names
  gcc -fsyntax-only -aux-info prototypes -x c "$prefix/include/$1.h" || return
  names=$(sed -En "s|.*/$1\\.h:.* extern [^(]*\\b(\\w+) \\(.*|\\1|p" prototypes | sort)
  [[ -n $names ]] && diff <(echo "$names") \
    <(nm -D --defined-only "$libdir/lib$1.so" | awk '$2 != "A" { sub(/@.*/, ""); print $3 }' | sort)
}

has_soname() {
  objdump -p "$libdir/lib$1.so" | grep -E "SONAME +lib$1\\.so\\.0$"
}

# usage: compile_and_run MODULE SOURCE
compile_and_run() {
  local flags
  read -ra flags < <(pkg-config --cflags --libs "$1")
  cc -Wall -Werror "$2" "${flags[@]}" -o program && ./program
}

# Without an image it would still answer, by compiling one. So look at what it has mapped.
maps_its_image() {
  local answer input
  coproc "$prefix/bin/viccheda" segment
  input=${COPROC[1]}
  echo ca >&"$input"
  read -r answer <&"${COPROC[0]}"
  grep -F "$prefix/share/viccheda/builtin.img" "/proc/$COPROC_PID/maps" || answer=''
  exec {input}>&-
  wait
  [[ $answer == ca ]]
}

# Without an image it would log that it compiles one.
from_python() {
  mkdir site && cp -r "$root/python/viccheda" site && PYTHONPATH=site python3 -c '
import logging, sys, viccheda
logging.basicConfig(stream=sys.stdout)
print(viccheda.segment("tacchrutvā")[0])
'
}

for name in viccheda viccheda-engine; do
  check "lib$name.so exports just the functions of $name.h" exports_its_header "$name"
  check "lib$name.so has its soname" has_soname "$name"
done
check "the moved program segments" prints 'tat śrutvā' "$prefix/bin/viccheda" segment tacchrutvā
check "the moved program maps its own image" maps_its_image
awk '/^```/ { inside = $0 == "```c" && !n++; next } inside' "$root/docs/library.md" >example.c
check "the manual's C program builds with pkg-config" \
  prints $'tat\ttad\nśrutvā\tśru' compile_and_run viccheda example.c
check "the engine's tutorial builds with pkg-config" \
  compile_and_run viccheda-engine "$root/examples/tutorial.c"
check "Python finds the moved library, and that its image" prints 'tat śrutvā' from_python
for file in man/man1/viccheda.1 bash-completion/completions/viccheda doc/viccheda/deploy/nginx.conf; do
  check "share/$file is installed" test -s "$prefix/share/$file"
done

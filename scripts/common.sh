# What the scripts share: installing what is missing, and building. All of it writes to standard
# error, and none of it changes the working directory, so a user's relative paths keep their meaning.
# shellcheck shell=bash

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
jobs=${VICCHEDA_JOBS:-$(nproc)}

say() {
  printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die() {
  say "$@"
  exit 1
}

# The running script's opening comment.
manual() {
  sed -n '2,/^[^#]/s/^# \?//p' "$0"
}

wrong_usage() {
  say "$@"
  manual >&2
  exit 2
}

# Whether a sign of packages.txt is there.
has() {
  local name=${1#*:}
  case $1 in
    command:*) PATH=$PATH:/usr/sbin command -v "$name" ;;
    module:*) pkg-config --exists "$name" ;;
    file:*) compgen -G "$name" ;;
    *) false ;;
  esac >/dev/null 2>&1
}

# usage: need GROUP...    Installs what these groups of packages.txt lack.
need() {
  local group package sign missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q)
  while read -r group package sign; do
    if [[ -n $group && " $* " == *" $group "* ]] && ! has "$sign"; then
      missing+=("$package")
    fi
  done <"$root/scripts/packages.txt"
  ((${#missing[@]})) || return 0

  has command:apt-get ||
    die "install your system's equivalents of these Debian packages, and run again: ${missing[*]}"
  if ((EUID != 0)); then
    has command:sudo || die "as root, run this, and then try again: apt-get install ${missing[*]}"
    apt=(sudo "${apt[@]}")
  fi
  say "installing ${missing[*]}"
  if [[ -z ${VICCHEDA_APT_UPDATED:-} ]]; then
    # One source that is out of reach need not stop the installation.
    "${apt[@]}" update >&2 </dev/null || say "apt-get update failed; using the lists that there are"
    export VICCHEDA_APT_UPDATED=1
  fi
  "${apt[@]}" install -y --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}" \
    >&2 </dev/null || die "could not install ${missing[*]}"
}

# Installs the tools of package-lock.json, unless they are there already.
need_node_modules() {
  local installed=$root/node_modules/.installed-lock.json
  cmp -s "$root/package-lock.json" "$installed" && return
  (cd "$root" && npm ci --ignore-scripts --no-audit --no-fund >&2) || die "npm ci failed"
  cp "$root/package-lock.json" "$installed"
}

# usage: build_in FOLDER [-DOPTION=VALUE]... TARGET...
# Scripts that run at the same time take turns, by a lock on the folder.
build_in() (
  local folder=$root/$1 options=()
  shift
  while [[ ${1:-} == -D* ]]; do
    options+=("$1")
    shift
  done
  mkdir -p "$folder" && exec 9<"$folder" && flock 9 || exit
  # Meson's files hold absolute paths, so a checkout that was moved or copied starts afresh.
  if [[ -f $folder/.source && $(<"$folder/.source") != "$root" ]]; then
    find "$folder" -mindepth 1 -delete || exit
  fi
  if [[ ! -f $folder/build.ninja ]]; then
    meson setup "${options[@]}" "$folder" "$root" || exit
  elif ((${#options[@]})) && ! cmp -s "$folder/.options" <(echo "${options[*]}"); then
    meson configure "${options[@]}" "$folder" || exit
  fi
  echo "$root" >"$folder/.source"
  ((${#options[@]} == 0)) || echo "${options[*]}" >"$folder/.options"
  ninja -C "$folder" -j "$jobs" "$@"
) >&2

build_program() {
  need build
  build_in build product || die "the build failed"
}

# Sets VICCHEDA_BIN to build/viccheda, freshly built, unless it names a program already.
need_program() {
  [[ -n ${VICCHEDA_BIN:-} ]] && return
  build_program
  export VICCHEDA_BIN=$root/build/viccheda
}

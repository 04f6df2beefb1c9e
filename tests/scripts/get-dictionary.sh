#!/usr/bin/env bash
# scripts/get-dictionary, on a local repository of made-up dictionaries.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

need_program
cd "$scratch"
export VICCHEDA_DATA='the data'
get=$root/scripts/get-dictionary
repository='a 100% * repository'

commit() {
  git -C "$repository" add .
  git -C "$repository" -c user.name=test -c user.email=test@viccheda.invalid -c commit.gpgsign=false \
    commit -qm dictionaries
}

mkdir -p "$repository"/v02/{one,two}
{ echo 'Licence: free for tests' && cat "$root/tests/dictionaries/made-up.txt"; } >"$repository/v02/one/one.txt"
echo other | tee "$repository/v02/two/two.txt" "$repository/v02/one/oneheader.xml" >"$repository/LICENSE"
git init -q "$repository"
git -C "$repository" config uploadpack.allowFilter true
commit

# It stands in for the program, and notes how many files the clone has the contents of.
cat >counting <<'END'
#!/usr/bin/env bash
git -C "$(dirname "${*: -1}")" cat-file --batch-all-objects --batch-check | grep -c blob >n-files
exec "$REAL_PROGRAM" "$@"
END
chmod +x counting

knows_agni() {
  "$VICCHEDA_BIN" define "$@" agninā | grep -F 'Fire for cooking'
}

installs() {
  env REAL_PROGRAM="$VICCHEDA_BIN" VICCHEDA_BIN=./counting "$get" one "$repository" 2>said && knows_agni
}

installs_elsewhere() {
  git clone -q --bare "$repository" bare.git &&
    "$get" one "file://$scratch/bare.git" --data=elsewhere && knows_agni --data elsewhere
}

check "a repository's dictionary is installed" installs
check "no other file is fetched" prints 1 cat n-files
check "the licence in the file is shown" grep -F 'Licence: free for tests' said
check "the other places of the licence are named" prints 2 grep -cE 'in (LICENSE|v02/one/oneheader.xml) of' said
check "a URL and --data are taken" installs_elsewhere
check "a wrong code lists the right ones" refuses 1 'are: one two' "$get" three "$repository"
printf '<L>1<k1>agni\ncut' >"$repository/v02/one/one.txt"
commit
check "a cut dictionary is refused with its line" refuses 1 'one.txt: line 1' "$get" one "$repository"
check "a missing repository is named" refuses 1 'could not fetch' "$get" one "file://$scratch/absent"
check "the old dictionary stays" knows_agni
check "a code cannot be a path" refuses 2 'only letters and digits' "$get" ../one "$repository"
check "a code is needed" refuses 2 'expected a name' "$get"

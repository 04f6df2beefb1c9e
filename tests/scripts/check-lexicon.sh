#!/usr/bin/env bash
# scripts/check-lexicon, on a store and entries that are made here.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

cd "$scratch"
mkdir -p entries/words
printf '# A comment.\nlemma\tgrammar\nśāstra\tm\ndeva\tm\nkhaḍga\tn\n' >entries/words/a.tsv
python3 - <<'END'
import sqlite3
with sqlite3.connect("corpus.db") as store:
    store.execute("CREATE TABLE attested (lemma, pos, feats, count)")
    store.executemany("INSERT INTO attested VALUES (?, 'NOUN', ?, ?)", [
        ("SAstra", "Gender=Neut", 9), ("SAstra", "Gender=Masc", 1), ("deva", "Gender=Masc", 9),
        ("deva", "Gender=Neut", 4), ("Kaqga", "Gender=Masc", 2)])
END

reports_only_the_wrong_gender() {
  diff <("$root/scripts/check-lexicon" corpus.db entries) <(printf 'śāstra\tm\tn:9 m:1\n')
}

refuses_another_file() {
  ! "$root/scripts/check-lexicon" entries/words/a.tsv entries 2>message &&
    grep -q "a.tsv is not a lexicon's store" message
}

check "check-lexicon reports a gender that the corpus contradicts" reports_only_the_wrong_gender
check "check-lexicon names a file that is no store" refuses_another_file

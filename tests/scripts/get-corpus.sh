#!/usr/bin/env bash
# scripts/get-corpus, on a corpus of two sentences as a folder, an archive and a local repository.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

need_program
cd "$scratch"
export VICCHEDA_DATA='the data'
get=$root/scripts/get-corpus

# usage: sentence FILE WORD LEMMA    Writes "WORD ca", where WORD is an instrumental.
sentence() {
  local row='%s\t%s\t%s\t%s\t_\t%s\t_\t_\t_\tLemmaId=%s|Unsandhied=%s\n'
  mkdir -p "$(dirname "$1")"
  # shellcheck disable=SC2059 # the format is the constant above
  printf "# text = %s ca\n$row$row\n" "$2" \
    1 "$2" "$3" NOUN 'Case=Ins|Gender=Neut|Number=Sing' 1 "$2" 2 ca ca CONJ _ 2 ca >"$1"
}

corpus='a * corpus/dcs/data/conllu'
sentence "$corpus/files/Work/1.conllu" ḍiṭhukena ḍiṭhuka
sentence "$corpus/files/Work/2.conllu" ḍiṭhukena ḍiṭhuka
sentence "$corpus/files/Work/2.conllu_parsed" ḍiṭhukena ḍiṭhuka
sentence "${corpus%%/*}/other/files/3.conllu" ḍiṭhukena ḍiṭhuka
mkdir "$corpus/lookup" mw broken
printf 'id\tword\tgrammar\tpreverbs\tmeanings\n1\tḍiṭhuka\tn\t\tgadget\n' >"$corpus/lookup/dictionary.csv"
printf 'stem,stem_genders\nqoWaka,m\n' >mw/nominal-stems.csv
printf '# text = ca\n1\tca\n' >broken/1.conllu
tar -C "$corpus" -cJf corpus.tar.xz files lookup
git init -q "${corpus%%/*}"
git -C "${corpus%%/*}" add .
git -C "${corpus%%/*}" -c user.name=test -c user.email=test@viccheda.invalid -c commit.gpgsign=false \
  commit -qm corpus
git clone -q --bare "${corpus%%/*}" corpus.git

# usage: knows WORD TEXT    The word has an analysis of its own, with TEXT in it.
knows() {
  "$VICCHEDA_BIN" analyze --lexicon full --format json "$1" | grep -v '"segments"' | grep -F "$2"
}

makes_full() {
  "$get" "$@" && knows ḍiṭhukena gadget &&
    "$VICCHEDA_BIN" lexicon list full --format json | grep -E '"sentences": ?2,.*"trained": ?false'
}

# Sentences of twenty words, just enough of them to be trained on.
trains_on_a_large_corpus() {
  mkdir large
  awk 'BEGIN {
    for (i = 1; i <= 20; i++) {
      text = text " ca"
      rows = rows i "\tca\tca\tCONJ\t_\t_\t_\t_\t_\tUnsandhied=ca\n"
    }
    for (n = 0; n < 25000; n++) print "# text =" text "\n" rows
  }' >large/1.conllu
  "$get" large --data trained && "$VICCHEDA_BIN" lexicon train --data trained --passes 1 &&
    "$VICCHEDA_BIN" lexicon list full --data trained --format json | grep -E '"trained": ?true'
}

# usage: leaves_all_alone TEXT COMMAND...
leaves_all_alone() {
  local before
  before=$(find "$VICCHEDA_DATA" -type f -exec cksum {} + | sort)
  refuses 1 "$@" && diff <(echo "$before") <(find "$VICCHEDA_DATA" -type f -exec cksum {} + | sort)
}

keeps_added_words() {
  printf 'lemma\tgrammar\tgloss\nḍeṭhika\tn\twidget\n' | "$VICCHEDA_BIN" lexicon add full - &&
    makes_full corpus.tar.xz && knows ḍeṭhikena widget
}

check "a git URL makes full, of the corpus's folder alone" makes_full "file://$scratch/corpus.git"
rm -rf "$VICCHEDA_DATA"
check "a folder makes full" makes_full "$corpus" --mw mw
check "--mw adds the dictionary" knows ḍoṭhakena '"ḍoṭhaka"'
check "an archive makes full again, and added words stay" keeps_added_words
check "a large corpus can then be trained on" trains_on_a_large_corpus
check "a broken corpus leaves the old full" leaves_all_alone 1.conllu "$get" broken
check "a broken dictionary leaves the old full" leaves_all_alone failed "$get" "$corpus" --mw=broken
check "a missing repository leaves the old full" \
  leaves_all_alone 'could not fetch' "$get" "file://$scratch/absent"
check "a missing source is named" refuses 1 'URL: absent' "$get" absent
check "an unknown option is wrong usage" refuses 2 'unknown option: --fast' "$get" "$corpus" --fast
check "--mw needs its folder" refuses 2 '--mw needs' "$get" "$corpus" --mw

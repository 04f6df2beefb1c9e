"""Compares the built-in entries' genders and classes with a corpus's tags. See check-lexicon."""

import re
import sqlite3
import sys
from collections import Counter, defaultdict
from pathlib import Path

# A class is reported if it has at least so many of a lemma's tokens, and this share of them. A
# noun takes other genders at the end of a compound, so a small share means nothing.
LEAST_TOKENS = 3
LEAST_SHARE = 0.5

SLP1 = dict(zip(
    "ā ī ū ṛ ṝ ḷ ai au ṃ ḥ kh gh ṅ ch jh ñ ṭh ṭ ḍh ḍ ṇ th dh ph bh ś ṣ".split(),
    "AIUfFxEOMHKGNCJYWwQqRTDPBSz"))
LETTER = re.compile("|".join(sorted(SLP1, key=len, reverse=True)))
CLASSES = {"ADJ": "adj", "ADV": "ind"}


def read_entries(folder: Path) -> dict[str, set[str]]:
    """The grammar values of each noun, adjective and indeclinable, by its lemma in IAST."""
    entries: dict[str, set[str]] = defaultdict(set)
    for path in sorted(folder.glob("words/*.tsv")):
        rows = [line for line in path.read_text("utf-8").splitlines() if not line.startswith("#")]
        for row in rows[1:]:
            lemma, grammar = row.split("\t")[:2]
            entries[lemma].update(grammar.split(","))
    return entries


def read_tags(store: Path) -> dict[str, Counter[str]]:
    """How often the corpus gives each lemma, in SLP1, each grammar value."""
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    database = sqlite3.connect(f"{store.resolve().as_uri()}?mode=ro", uri=True)
    for lemma, pos, feats, count in database.execute(
            "SELECT lemma, pos, feats, count FROM attested"):
        gender = re.search("Gender=(.)", feats)
        value = gender[1].lower() if pos == "NOUN" and gender else CLASSES.get(pos)
        if value:
            tags[lemma][value] += count
    return tags


def main() -> None:
    try:
        tags = read_tags(Path(sys.argv[1]))
    except sqlite3.Error as error:
        sys.exit(f"check-lexicon: {sys.argv[1]} is not a lexicon's store: {error}")
    n_checked = n_reported = 0
    for lemma, values in read_entries(Path(sys.argv[2])).items():
        counts = tags.get(LETTER.sub(lambda letter: SLP1[letter[0]], lemma), Counter())
        if counts.total() < LEAST_TOKENS:
            continue
        n_checked += 1
        value, count = counts.most_common(1)[0]
        if value not in values and count >= max(LEAST_TOKENS, LEAST_SHARE * counts.total()):
            n_reported += 1
            found = " ".join(f"{name}:{n}" for name, n in counts.most_common())
            print(lemma, ",".join(sorted(values)), found, sep="\t")
    print(f"{n_reported} of {n_checked} lemmas lack the corpus's usual class", file=sys.stderr)


if __name__ == "__main__":
    main()

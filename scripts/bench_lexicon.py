"""For scripts/bench-lexicon: what a large word list costs to import, and then to change."""

import argparse
import os
import random
import shutil
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from bench_runs import measure, medians

PROGRAM = os.environ["VICCHEDA_BIN"]
HEADER = "lemma\tgrammar\tgloss\n"
ONSETS = "k g c j t d n p b bh m y r l v ś s h pr kṣ tr dh".split()
VOWELS = "a a a a ā i ī u e o".split()

# Each is the end of a lemma and its grammar.
NOUNS = ["a m", "a m", "a n", "a n", "ā f", "ī f", "i m", "i f", "u m", "an n", "as n"]
ADJECTIVES = ["a adj"] * 5 + ["in adj", "u adj", "avat adj"]
VERBS = [" 1P", " 1Ā", " 4P", " 6U", " 10U"]
KINDS = {
    "nouns": NOUNS,
    "adjectives": ADJECTIVES,
    "mixed": NOUNS * 16 + ADJECTIVES * 8 + VERBS + ["am ind"] * 5,  # 2% are verbs
    "verbs": VERBS,
}


def made_up_rows(kind: str) -> Iterator[str]:
    choices, seen = random.Random(1), set()
    while True:
        end, grammar = choices.choice(KINDS[kind]).split(" ")
        n_syllables = choices.randint(2, 4) if end else choices.randint(1, 3)
        syllables = (choices.choice(ONSETS) + choices.choice(VOWELS) for _ in range(n_syllables))
        lemma = "".join(syllables) + choices.choice("kgtdnpmrlv") + end
        if lemma not in seen:
            seen.add(lemma)
            yield f"{lemma}\t{grammar}\tword {len(seen)}\n"


@contextmanager
def serving(data: Path) -> Iterator[str]:
    """Runs the service on a free port, and gives its address."""
    with subprocess.Popen(
        [PROGRAM, "serve", "--port", "0", "--data", str(data)], stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL, encoding="utf-8", env={**os.environ, "VICCHEDA_TOKEN": ""},
    ) as server:
        try:
            assert server.stdout
            yield server.stdout.readline().split()[-1]
        finally:
            server.terminate()


def seconds_to_remove(data: Path, rounds: int) -> float:
    """Through the service, since no command removes an entry. The time is that of the clock."""
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    times = []
    with serving(data) as url:
        for number in range(1, rounds + 1):
            entry = f"{url}/v1/lexicons/large/entries/{number}"
            start = time.perf_counter()
            direct.open(urllib.request.Request(entry, method="DELETE")).close()
            times.append(time.perf_counter() - start)
    return median(times)


def bench(folder: Path, kind: str, n_rows: int, rounds: int) -> str:
    data, words, rows = folder / "data", folder / "words.tsv", made_up_rows(kind)
    shutil.rmtree(data, ignore_errors=True)
    lexicon = [PROGRAM, "--data", str(data), "lexicon"]
    words.write_text(HEADER + "".join(next(rows) for _ in range(n_rows)), encoding="utf-8")
    imported = measure([*lexicon, "import", "large", "--as", "list", str(words)], words)
    additions = []
    for _ in range(rounds):
        words.write_text(HEADER + next(rows), encoding="utf-8")
        additions.append(measure([*lexicon, "add", "large", str(words)], words))
    cpu, wall, _ = medians(additions)
    return (
        f"| {n_rows:,} {kind} | {imported.cpu:.1f} s | {imported.mib:.0f} MiB | {cpu:.2f} s "
        f"| {wall:.2f} s | {seconds_to_remove(data, rounds):.2f} s |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench-lexicon")
    parser.add_argument("--rows", type=int, action="append")
    parser.add_argument("--kind", choices=KINDS, action="append")
    parser.add_argument("--rounds", type=int, default=5)
    asked = parser.parse_args()
    print("| List | Import, CPU | Import, peak | Add one, CPU | Add one, clock "
          "| Remove one, clock |\n|---|---:|---:|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        for n_rows in asked.rows or [100_000, 200_000]:
            for kind in asked.kind or ["nouns", "adjectives", "mixed"]:
                try:
                    print(bench(Path(folder), kind, n_rows, asked.rounds), flush=True)
                except subprocess.CalledProcessError as error:
                    raise SystemExit(error.stderr.splitlines()[-1]) from error


if __name__ == "__main__":
    main()

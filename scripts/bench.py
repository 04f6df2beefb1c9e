"""The measurements of scripts/bench.

The programs take turns, so that both meet the same load, and each figure is a median of the rounds.
MeCab does look-up and Viterbi but no sandhi: its splits are wrong, and its time is a floor.
"""

import argparse
import glob
import math
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from bench_runs import in_turn, medians, output, ratio, row, seconds
from bench_variants import Variant, against_other_build, side_by_side, variants

VERSE = "tapaḥsvādhyāyanirataṃ tapasvī vāgvidāṃ varam nāradaṃ paripapraccha vālmīkir munipuṃgavam"
SHORT, LONG = 10_000, 100_000
STARTS_PER_ROUND = 5


def save(path: Path, text: str) -> Path:
    path.write_text(text, encoding="utf-8")
    return path


def make_mecab(words: str, folder: Path) -> list[str]:
    """Compiles a dictionary in which a word costs less the commoner it is; gives the command."""
    counts = Counter(re.findall(r'[^\s",?-]+', words))
    if not counts:
        raise ValueError("the file has no words")
    files = {
        "words.csv": [f"{w},0,0,{round(1600 - 100 * math.log(n))},word" for w, n in counts.items()],
        "unk.def": ["DEFAULT,0,0,4000,unknown", "SPACE,0,0,0,space"],
        "char.def": ["DEFAULT 0 0 1", "SPACE 0 1 0", "0x0020 SPACE"],
        "matrix.def": ["1 1", "0 0 0"],
        "dicrc": ["cost-factor = 800", "bos-feature = BOS/EOS"],
    }
    for name, lines in files.items():
        save(folder / name, "\n".join(lines) + "\n")
    indexer = glob.glob("/usr/lib*/mecab/mecab-dict-index")[0]
    output([indexer, "-d", str(folder), "-o", str(folder), "-f", "utf-8", "-t", "utf-8"])
    return ["mecab", "-r", os.devnull, "-d", str(folder), "-Owakati"]


def read_input(path: Path, segment: list[str]) -> tuple[str, str]:
    """The text, and its words: a gold file's own, or else ours."""
    content = path.read_text(encoding="utf-8-sig")
    if path.suffix != ".tsv":
        return content, output(segment, content)
    rows = [line.split("\t") for line in content.splitlines()]
    for number, cells in enumerate(rows, 1):
        if len(cells) < 2:
            raise ValueError(f"line {number}: expected a text, a tab and its words")
    return "".join(row[0] + "\n" for row in rows), " ".join(row[1] for row in rows)


def compare(name: str, ours: float, theirs: float, digits: int) -> None:
    row(name, f"{ours:,.{digits}f}", f"{theirs:,.{digits}f}", ratio(ours, theirs))


def against_mecab(segment: list[str], mecab: list[str], text: Path, rounds: int) -> None:
    n_lines = len(text.read_bytes().splitlines())
    one, theirs, two = in_turn(
        [([*segment, "-j1"], text), (mecab, text), ([*segment, "-j2"], text)], rounds
    )
    verse = save(text.with_name("verse"), VERSE + "\n")
    starts = [
        (seconds(segment, verse)[1], seconds(mecab, verse)[1])
        for _ in range(rounds * STARTS_PER_ROUND)
    ]
    our_start, their_start = medians(starts)
    row(f"{n_lines:,} lines", "viccheda", "MeCab", "ratio")
    compare("CPU time, one thread (s)", one.cpu, theirs.cpu, 3)
    compare("lines per CPU second", n_lines / one.cpu, n_lines / theirs.cpu, 0)
    compare("peak memory (MiB)", one.mib, theirs.mib, 1)
    compare("one verse, new process (ms)", our_start * 1000, their_start * 1000, 1)
    print()
    row("viccheda", "1 thread", "2 threads", "gain")
    compare("wall time (s)", one.wall, two.wall, 3)


def growth(program: str, segment: list[str], text: Path, rounds: int) -> None:
    """Letters are counted in SLP1, where each is one character, and are read as IAST."""
    slp1 = output([program, "transliterate", "--to", "slp1", "-i", str(text)])
    real = re.sub("[^A-Za-z]", "", slp1)
    if not real:
        raise ValueError("the file has no Sanskrit")
    command = [*segment, "-j1", "--from", "iast"]

    def unbroken(pattern: str, n_letters: int) -> tuple[list[str], Path]:
        letters = (pattern * math.ceil(n_letters / len(pattern)))[:n_letters]
        iast = output([program, "transliterate", "--from", "slp1", "--to", "iast"], letters)
        return command, save(text.with_name(f"letters-{n_letters}"), iast)

    row("unbroken letters", f"{SHORT:,}", f"{LONG:,}", "growth", "less start")
    hard = {"āāā…": "A", "tatratatra…": "tatra", "eee…": "e", "ororor…": "or"}
    for name, pattern in {"real text": real, **hard}.items():
        start, short, long = in_turn([unbroken(pattern, n) for n in (1, SHORT, LONG)], rounds)
        for unit, base, small, large in (
            ("CPU (ms)", start.cpu * 1000, short.cpu * 1000, long.cpu * 1000),
            ("memory (MiB)", start.mib, short.mib, long.mib),
        ):
            row(
                f"{name}, {unit}", f"{small:.1f}", f"{large:.1f}",
                ratio(large, small), ratio(large - base, small - base),
            )


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", allow_abbrev=False)
    parser.add_argument("file", type=Path)
    parser.add_argument("--lexicon", action="append", default=[])
    parser.add_argument("--format", action="append", default=[])
    parser.add_argument("--data")
    parser.add_argument("--against")
    parser.add_argument("--against-data")
    parser.add_argument("--rounds", type=int, default=5)
    args = parser.parse_args()
    if args.rounds < 1:
        parser.error("--rounds must be at least 1")
    # In one folder, two builds could each find the other's image stale, and compile it anew.
    if (args.against is None) != (args.against_data is None):
        parser.error("--against and --against-data go together")
    return args


def run(args: argparse.Namespace, scratch: Path) -> None:
    program = os.environ["VICCHEDA_BIN"]
    ours = variants(program, args.data, args.lexicon, args.format)
    theirs: list[Variant] = []
    if args.against is not None:
        theirs = variants(args.against, args.against_data, args.lexicon, args.format)
    for variant in ours + theirs:
        output(variant.command, VERSE)  # so that no round pays for compiling a stale image
    segment = ours[0].command
    content, words = read_input(args.file, [*segment, "--format", "text"])
    text = save(scratch / "text", content)
    if theirs:
        against_other_build(ours, theirs, text, args.rounds)
        return
    mecab = make_mecab(words, scratch)
    # It would cut a line that overflows its buffer.
    mecab += ["-b", str(max(map(len, content.encode().splitlines())) + 8192)]
    against_mecab(segment, mecab, text, args.rounds)
    print()
    if len(ours) > 1:
        side_by_side(ours, text, args.rounds)
        print()
    growth(program, segment, text, args.rounds)


def main() -> None:
    args = read_arguments()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            run(args, Path(scratch))
    except subprocess.CalledProcessError as error:
        sys.exit(f"bench: {error}\n{error.stderr.rstrip()}")
    except OSError as error:
        sys.exit(f"bench: {error}")
    except ValueError as error:
        sys.exit(f"bench: {args.file}: {error}")


if __name__ == "__main__":
    main()

"""For scripts/bench-search: what a large text costs to save, and then to search."""

import argparse
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

from bench_runs import measure

PROGRAM = os.environ["VICCHEDA_BIN"]
QUERIES = [
    ["giri Case=Loc"], ["form:girau"], ["root:dṛś"], ["root:kṛ"], ["ca"], ["na ca api"],
    ["Case=Nom"], ["pos=ADJ Case=Gen * Case=Gen root:kṛ"], ["* * * * * * * *"],
    ["--from", "plain", "form:krsnasya"], ["--from", "plain", "root:kr root:as"],
]


def first_page(command: list[str]) -> tuple[float, int]:
    """The milliseconds of a whole run, by the clock, and the number of all its hits."""
    start = time.perf_counter()
    answer = subprocess.run(command, check=True, capture_output=True).stdout
    return 1000 * (time.perf_counter() - start), json.loads(answer)["total"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench-search")
    parser.add_argument("file", type=Path)
    parser.add_argument("--lexicon", default="builtin")
    parser.add_argument("--data")
    parser.add_argument("--rounds", type=int, default=11)
    asked = parser.parse_args()
    program = [PROGRAM, *(["--data", asked.data] if asked.data else [])]
    name = f"bench-{os.getpid()}"
    with tempfile.TemporaryDirectory() as folder:
        (no_input := Path(folder) / "empty").touch()
        saving = measure(
            [*program, "text", "add", name, str(asked.file), "--lexicon", asked.lexicon], no_input
        )
    try:
        print(f"Saving takes {saving.wall:.0f} s ({saving.cpu:.0f} s of CPU) "
              f"and {saving.mib:.0f} MiB.\n")
        print("| Query | Hits | Median | Worst |\n|---|---:|---:|---:|")
        for query in QUERIES:
            command = [*program, "search", "--in", name, "--format", "json", *query]
            runs = [first_page(command) for _ in range(asked.rounds)]
            times = [milliseconds for milliseconds, _ in runs]
            print(f"| `{' '.join(query)}` | {runs[0][1]:,} | {median(times):.0f} ms "
                  f"| {max(times):.0f} ms |", flush=True)
    finally:
        subprocess.run([*program, "text", "delete", name], check=True)


if __name__ == "__main__":
    main()

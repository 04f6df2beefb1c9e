"""For scripts/bench-corrections: what one more correction costs among many."""

import argparse
import itertools
import json
import os
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

from bench_lexicon import PROGRAM, made_up_rows, serving

TAG = "NOUN|Case=Voc|Gender=Masc|Number=Sing"


def corrections(gold: Path) -> Iterator[list[str]]:
    """The gold file's rows, again and again. Each begins with a new made-up name."""
    rows = [line.split("\t") for line in gold.read_text(encoding="utf-8").splitlines()]
    names = (row.split("\t")[0] for row in made_up_rows("nouns"))
    for row, name in zip(itertools.cycle(rows), (name for name in names if name.endswith("a"))):
        yield [f"{first} {cell}" for first, cell in zip([name, name, name, TAG], row)]


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - start)


def run(data: Path, *arguments: str) -> str:
    command = [PROGRAM, "--data", str(data), *arguments]
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def post(url: str, body: object) -> str:
    headers = {"Content-Type": "application/json"}
    request = urllib.request.Request(url, json.dumps(body).encode(), headers)
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as answer:
        return str(answer.read().decode())


def correct_and_read(url: str, name: str) -> None:
    post(url + "/v1/lexicons/large/corrections", {"text": name, "words": name})
    if '"corrected":true' not in post(url + "/v1/segment", {"text": name, "lexicon": "large"}):
        raise SystemExit(f"the correction of {name} was not applied")


def report(what: str, times: list[float]) -> None:
    print(f"| {what} | {median(times):.0f} ms | {max(times):.0f} ms |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench-corrections")
    parser.add_argument("gold", type=Path)
    parser.add_argument("--rows", type=int, default=50_000)
    parser.add_argument("--rounds", type=int, default=21)
    asked = parser.parse_args()
    rows = corrections(asked.gold)
    with tempfile.TemporaryDirectory() as folder:
        data, file = Path(folder), Path(folder) / "corrections.tsv"
        lines = ("\t".join(row) + "\n" for row in itertools.islice(rows, asked.rows))
        file.write_text("".join(lines), encoding="utf-8")
        names = [next(rows)[0].split()[0] for _ in range(2 * asked.rounds)]
        print("| | Median | Worst |\n|---|---:|---:|")
        importing = ["lexicon", "import", "large", "--as", "corrections", str(file)]
        report("Importing them", [timed(lambda: run(data, *importing))])
        report("`correct`", [timed(lambda: run(data, "correct", "-l", "large", name, name))
                             for name in names[::2]])
        report("`segment` of one word, from a new process",
               [timed(lambda: run(data, "segment", "-l", "large", name)) for name in names[::2]])
        with serving(data) as url:
            post(url + "/v1/segment", {"text": "ca", "lexicon": "large"})
            report("The service: adding one, and reading its text with it",
                   [timed(lambda: correct_and_read(url, name)) for name in names[1::2]])
        kept = json.loads(run(data, "lexicon", "list", "large", "--format", "json"))["corrections"]
        print(f"\n{kept:,} corrections in {os.path.getsize(data / 'large.db') / 2**20:.1f} MiB")


if __name__ == "__main__":
    main()

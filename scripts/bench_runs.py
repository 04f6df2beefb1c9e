"""For scripts/bench: running programs in turn, measuring each run, and printing rows of figures."""

import resource
import statistics
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

Run = tuple[Sequence[str], Path]  # a command, and the file that it reads


class Cost(NamedTuple):
    cpu: float  # seconds, user and system
    wall: float
    mib: float  # peak resident memory


def output(command: Sequence[str], text: str = "") -> str:
    return subprocess.run(
        command, input=text, capture_output=True, encoding="utf-8", check=True
    ).stdout


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def seconds(command: Sequence[str], text: Path) -> tuple[float, float]:
    """The CPU time and the wall time of one run."""
    with text.open("rb") as source:
        cpu, wall = children_cpu(), time.perf_counter()
        subprocess.run(
            command, stdin=source, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
            encoding="utf-8", check=True,
        )
        return children_cpu() - cpu, time.perf_counter() - wall


def measure(command: Sequence[str], text: Path) -> Cost:
    """GNU time reads the peak, since that of our own child would count this interpreter's pages."""
    peak = text.with_name("peak")
    cpu, wall = seconds(["/usr/bin/time", "-f", "%M", "-o", str(peak), *command], text)
    return Cost(cpu, wall, int(peak.read_text()) / 1024)


def medians(rows: Sequence[Sequence[float]]) -> list[float]:
    return [statistics.median(column) for column in zip(*rows)]


def measure_rounds(runs: Sequence[Run], rounds: int) -> list[list[Cost]]:
    """Each run's cost in each round. Every other round goes backwards, so that no run gains from
    its place in the order."""
    costs: list[list[Cost]] = [[] for _ in runs]
    for number in range(rounds):
        for index in sorted(range(len(runs)), reverse=number % 2 == 1):
            costs[index].append(measure(*runs[index]))
    return costs


def in_turn(runs: Sequence[Run], rounds: int) -> list[Cost]:
    return [Cost(*medians(costs)) for costs in measure_rounds(runs, rounds)]


def ratio(part: float, whole: float) -> str:
    return f"{part / whole:.2f}" if whole > 0 else "-"


def row(name: str, *cells: str) -> None:
    print(f"{name:<30}" + "".join(f"{cell:>12}" for cell in cells), flush=True)

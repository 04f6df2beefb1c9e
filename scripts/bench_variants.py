"""For scripts/bench: each lexicon in each output format, side by side or against another build.

All are measured on one thread, and all take their turn in every round.
"""

import statistics
from pathlib import Path
from typing import NamedTuple

from bench_runs import Cost, Run, in_turn, measure_rounds, medians, ratio, row


class Variant(NamedTuple):
    name: str
    command: list[str]


def option(name: str, value: str | None) -> list[str]:
    return [] if value is None else [f"--{name}", value]


def variants(
    program: str, data: str | None, lexicons: list[str | None], formats: list[str]
) -> list[Variant]:
    segment = [program, "segment", *option("data", data)]
    return [
        Variant(
            f"{lexicon or 'default lexicon'}, {name}",
            [*segment, *option("lexicon", lexicon), *option("format", name)],
        )
        for lexicon in lexicons or [None]
        for name in formats or ["text"]
    ]


def on_one_thread(variant: Variant, text: Path) -> Run:
    return [*variant.command, "-j1"], text


def side_by_side(ours: list[Variant], text: Path, rounds: int) -> None:
    n_lines = len(text.read_bytes().splitlines())
    costs = in_turn([on_one_thread(variant, text) for variant in ours], rounds)
    row("one thread", "CPU (s)", "lines/s", "to first", "peak (MiB)")
    for variant, cost in zip(ours, costs):
        row(
            variant.name, f"{cost.cpu:.3f}", f"{n_lines / cost.cpu:,.0f}",
            ratio(cost.cpu, costs[0].cpu), f"{cost.mib:.1f}",
        )


def against_other_build(
    ours: list[Variant], theirs: list[Variant], text: Path, rounds: int
) -> None:
    """A ratio of CPU times is taken within each round, between two runs that follow each other and
    so meet much the same load. The lowest and the highest show how far to trust their median."""
    runs = [on_one_thread(variant, text) for pair in zip(ours, theirs) for variant in pair]
    costs = measure_rounds(runs, rounds)
    results = list(zip(ours, costs[::2], costs[1::2]))
    row("CPU time, one thread (s)", "this build", "the other", "ratio", "lowest", "highest")
    for variant, these, others in results:
        ratios = [this.cpu / other.cpu for this, other in zip(these, others)]
        row(
            variant.name, *(f"{Cost(*medians(side)).cpu:.3f}" for side in (these, others)),
            *(f"{value:.3f}" for value in (statistics.median(ratios), min(ratios), max(ratios))),
        )
    print()
    row("peak memory (MiB)", "this build", "the other", "ratio")
    for variant, these, others in results:
        this, other = Cost(*medians(these)).mib, Cost(*medians(others)).mib
        row(variant.name, f"{this:.1f}", f"{other:.1f}", ratio(this, other))

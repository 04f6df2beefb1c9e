"""The check `circles` of scripts/lint: no source files use each other, directly or through others.

A file uses another if its object needs a symbol that the other's defines. The objects are those
that the build folder's compile_commands.json lists, so one left by a deleted file does not count.
Run it at the top of the tree, with the build folder as its argument.
"""

import graphlib
import json
import os
import subprocess
import sys
from pathlib import Path

NOT_THE_PRODUCT = ("tests/", "examples/")

# For each source file, the files that it uses, each with one of the symbols that it takes from it.
Uses = dict[str, dict[str, str]]


def sources_of_objects(build: Path) -> dict[str, str]:
    commands = json.loads((build / "compile_commands.json").read_text(encoding="utf-8"))
    return {
        command["output"]: os.path.relpath(build / command["file"])
        for command in commands
        if not command["output"].startswith(NOT_THE_PRODUCT)
    }


def read_uses(build: Path) -> Uses:
    sources = sources_of_objects(build)
    listing = subprocess.run(
        ["nm", "--portability", "--print-file-name", "--extern-only", *sources],
        cwd=build, stdout=subprocess.PIPE, encoding="utf-8", check=True,
    ).stdout
    needs: list[tuple[str, str]] = []
    definers: dict[str, str] = {}
    for line in listing.splitlines():
        name, _, rest = line.rpartition(": ")
        symbol, kind = rest.split()[:2]
        if kind in "Uvw":
            needs.append((sources[name], symbol))
        else:
            definers[symbol] = sources[name]
    uses: Uses = {source: {} for source in sorted(sources.values())}
    for source, symbol in needs:
        if symbol in definers:
            uses[source].setdefault(definers[symbol], symbol)
    return uses


def find_circle(uses: Uses) -> list[tuple[str, str]]:
    """The steps of one circle, each a file and the file that it uses. Empty if there is none."""
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        files = error.args[1][::-1]
        return list(zip(files, files[1:]))
    return []


def main() -> None:
    uses = read_uses(Path(sys.argv[1]))
    report = []
    while circle := find_circle(uses):
        report.append("these files use each other:")
        for user, used in circle:
            # Taking the steps out lets the search go on to the next circle.
            report.append(f"  {user} uses {uses[user].pop(used)} of {used}")
    if report:
        sys.exit("\n".join(report))


if __name__ == "__main__":
    main()

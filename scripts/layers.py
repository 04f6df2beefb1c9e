"""The check `layers` of scripts/lint: no include points up the order in scripts/layers.txt.

Run it at the top of the tree, with the table and then the C files as its arguments.
"""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

INCLUDE = re.compile(r'\s*#\s*include\s*(["<])([^">]+)[">]')
LIBC = frozenset(
    f"{name}.h"
    for name in """assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp
    signal stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string tgmath
    threads time uchar wchar wctype""".split()
)


class Table(NamedTuple):
    order: dict[Path, list[str]]  # the subfolders of a folder, lowest first
    apart: set[Path]  # the subfolders that were in brackets
    only: dict[Path, list[str]]


def read_table(path: Path) -> Table:
    table = Table({}, set(), {})
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        words = line.partition("#")[0].split()
        if not words:
            continue
        if len(words) < 3 or words[0] not in ("order", "only") or not os.path.isdir(words[1]):
            sys.exit(f"{path}:{number}: expected order or only, a folder that exists, and a list")
        folder, names = Path(words[1]), words[2:]
        if words[0] == "only":
            table.only[folder] = names
        else:
            table.order[folder] = [name.strip("()/") for name in names]
            table.apart.update(folder / name.strip("()/") for name in names if name[0] == "(")
    return table


def part_of(file: Path, folder: Path) -> str | None:
    """The subfolder of `folder` that holds the file, or None if the file is at its top."""
    steps = file.relative_to(folder).parts
    return steps[0] if len(steps) > 1 else None


def find_header(file: Path, name: str, quoted: bool) -> Path | None:
    """Looks where the compiler does. None is a header of the system, or one that is generated."""
    beside = [file.parent] if quoted else []
    for folder in [*beside, Path(file.parts[0]), Path(), Path("include")]:
        if (folder / name).is_file():
            path = Path(os.path.relpath(folder / name))
            return None if path.parts[0] == ".." else path
    return None


def breaches_of_order(table: Table, file: Path, header: Path) -> Iterator[str]:
    for folder, parts in table.order.items():
        if not (file.is_relative_to(folder) and header.is_relative_to(folder)):
            continue
        user, used = part_of(file, folder), part_of(header, folder)
        if user == used or user is None or user not in parts:
            continue
        if used is None or used not in parts[: parts.index(user)]:
            yield f"which is above {folder / user}/"
        elif folder / used in table.apart:
            yield f"but no other subfolder of {folder}/ may use {used}/"


def is_allowed(sources: list[str], name: str, header: Path | None) -> bool:
    if header is None:
        return "system" in sources or ("libc" in sources and name in LIBC)
    return any(header.is_relative_to(source) for source in sources)


def breaches_of_only(table: Table, file: Path, name: str, header: Path | None) -> Iterator[str]:
    for folder, sources in table.only.items():
        if file.is_relative_to(folder) and not is_allowed([str(folder), *sources], name, header):
            yield f"but {folder}/ may use only {', '.join(sources)}"


def wrong_includes(table: Table, file: Path) -> Iterator[str]:
    for number, line in enumerate(file.read_text(encoding="utf-8").split("\n"), 1):
        if match := INCLUDE.match(line):
            name = match[2]
            header = find_header(file, name, quoted=match[1] == '"')
            reasons = list(breaches_of_order(table, file, header)) if header else []
            for reason in reasons or breaches_of_only(table, file, name, header):
                yield f"{file}:{number}: includes {header or name}, {reason}"


def unlisted_folders(table: Table, files: list[Path]) -> set[Path]:
    return {
        folder / part
        for folder, parts in table.order.items()
        for file in files
        if file.is_relative_to(folder) and (part := part_of(file, folder)) and part not in parts
    }


def main() -> None:
    table_path, *files = map(Path, sys.argv[1:])
    table = read_table(table_path)
    faults = [f"{folder}/ is not in {table_path}" for folder in unlisted_folders(table, files)]
    faults += [fault for file in files for fault in wrong_includes(table, file)]
    if faults:
        sys.exit("\n".join(sorted(faults)))


if __name__ == "__main__":
    main()

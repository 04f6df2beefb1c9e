"""Installing, listing and deleting the dictionaries of a data folder."""

import json
import os
from dataclasses import dataclass

from . import _native
from ._native import Path, open_library
from ._results import Json


@dataclass(frozen=True, slots=True)
class Dictionary:
    """`source` is "cologne" or "stardict". `error` says why it cannot be read, if it cannot."""

    name: str
    source: str
    entries: int
    title: str
    error: str | None = None


@dataclass(frozen=True, slots=True)
class DictionaryEntry:
    """`text` is plain, with a line for each sense. `via` is the word or root that led to it."""

    dictionary: str
    headword: str
    text: str
    gloss: str
    via: str


def read_entry(item: Json) -> DictionaryEntry:
    return DictionaryEntry(
        item["dictionary"], item["headword"], item["text"], item["gloss"], item["via"]
    )


def _read_dictionary(item: Json) -> Dictionary:
    return Dictionary(
        item["name"], item["source"], item["entries"], item["title"], item.get("error")
    )


def _ask(function: str, *arguments: object) -> Json:
    answer: Json = json.loads(_native.ask(function, *arguments))
    return answer


def import_dictionary(
    name: str, path: Path, *, scheme: str | None = None, encoding: str | None = None,
    data: Path | None = None,
) -> Dictionary:
    """Makes or replaces a dictionary from a Cologne text file or StarDict files, all or nothing.

    `scheme` is that of StarDict headwords in Latin letters, and `encoding` that of a Cologne file.
    """
    names = _native.c_string(name, "name"), _native.c_string(os.fsencode(path), "path")
    options = _native.options({"from": scheme, "encoding": encoding})
    return _read_dictionary(_ask("vc_dictionary_import", open_library(data), *names, options))


def dictionaries(*, data: Path | None = None) -> list[Dictionary]:
    """The installed dictionaries, by name."""
    answer = _ask("vc_dictionary_list", open_library(data), None)
    return [_read_dictionary(item) for item in answer["dictionaries"]]


def delete_dictionary(name: str, *, data: Path | None = None) -> None:
    """Raises NotFoundError if there is none of that name."""
    _native.call("vc_dictionary_delete", open_library(data), _native.c_string(name, "name"))

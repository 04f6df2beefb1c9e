"""Listing and changing the lexicons of a data folder, with their entries and corrections."""

import json
import warnings
from collections.abc import Iterable, Sequence
from typing import Literal

from . import _native
from ._errors import InputWarning
from ._native import MAX_PAGE, Path
from ._records import (
    Change, CorrectedWord, Correction, Corrections, Entries, Entry, LexiconInfo, encode_rows,
    read_change, read_correction, read_info, read_lexicon_entry,
)
from ._results import Json

Words = str | Sequence[str | CorrectedWord]
PerWord = str | Sequence[str | None] | None

_last_change = object()


def last_change() -> object:
    """A token that is replaced whenever this package changes a lexicon, in any folder."""
    return _last_change


class Library:
    """A folder of lexicons, by default $VICCHEDA_DATA, else $XDG_DATA_HOME/viccheda.

    Each change is all or nothing, and is on disk when its call returns. One with `if_revision`
    raises ConflictError unless the lexicon is still at that revision. Threads may share a library.
    """

    def __init__(self, data: Path | None = None) -> None:
        self._handle = _native.open_library(data)

    def lexicons(self) -> list[LexiconInfo]:
        """Every lexicon of the folder, and `builtin`."""
        answer = json.loads(_native.ask("vc_library_describe", self._handle, None, None))
        return [read_info(item) for item in answer["lexicons"]]

    def describe(self, name: str) -> LexiconInfo:
        """Raises NotFoundError if there is none of that name."""
        return read_info(json.loads(self._read("vc_library_describe", name, {})))

    def import_files(
        self, name: str, *paths: Path, kind: Literal["list", "corrections", "dcs", "mw"],
        extends: str | None = None, scheme: str | None = None, encoding: str | None = None,
        if_revision: str | None = None,
    ) -> Change:
        """A word list or a corpus makes or replaces the lexicon. The other kinds add to it."""
        options = _native.options({
            "extends": extends, "from": scheme, "encoding": encoding, "if-revision": if_revision,
        })
        arguments = _native.c_string(kind, "kind"), *_native.c_paths(paths), options
        return _reported(self._change("vc_library_import", name, *arguments))

    def train(
        self, name: str, *, seed: int | None = None, passes: int | None = None,
        without: str | None = None,
    ) -> Json:
        """Fits a ranking to the lexicon's corpus. The report's "trained" says whether it did."""
        options = _native.options({"seed": seed, "passes": passes, "without": without})
        return self._change("vc_library_train", name, options)

    def delete(self, name: str, *, if_revision: str | None = None) -> None:
        """Raises ConflictError if another lexicon extends it."""
        options = _native.options({"if-revision": if_revision})
        _native.call("vc_library_delete_if", self._handle, _native.c_string(name, "name"), options)
        _note_change()

    def put(
        self, name: str, entries: Entries, *, extends: str | None = None,
        scheme: str | None = None, if_revision: str | None = None,
    ) -> Change:
        """Makes or replaces a lexicon from a word list."""
        rows = _rows(entries, extends, scheme, if_revision)
        return _reported(self._change("vc_library_put", name, *rows))

    def add(
        self, name: str, entries: Entries, *, scheme: str | None = None,
        if_revision: str | None = None,
    ) -> Change:
        """Adds entries, or updates those that the lexicon has."""
        rows = _rows(entries, None, scheme, if_revision)
        return _reported(self._change("vc_library_add", name, *rows))

    def replace(
        self, name: str, id: int, entry: Entries, *, scheme: str | None = None,
        if_revision: str | None = None,
    ) -> Change:
        """Puts one entry in the place of another, whose id it takes."""
        rows = _rows(entry, None, scheme, if_revision)
        return _reported(self._change("vc_library_replace", name, _native.c_id(id), *rows))

    def remove(self, name: str, id: int, *, if_revision: str | None = None) -> None:
        """Removes one entry."""
        options = _native.options({"if-revision": if_revision})
        self._change("vc_library_remove_if", name, _native.c_id(id), options)

    def entries(
        self, name: str, *, search: str | None = None, scheme: str | None = None,
        to: str | None = None,
    ) -> list[Entry]:
        """Its own entries, or those whose lemma or gloss holds `search`."""
        found: list[Entry] = []
        while True:
            page = json.loads(self._read("vc_library_entries", name, {
                "search": search, "from": scheme, "to": to, "offset": len(found), "limit": MAX_PAGE,
            }))
            found += map(read_lexicon_entry, page["entries"])
            if len(found) >= page["total"]:
                return found

    def export_entries(self, name: str, format: Literal["tsv", "csv"] = "tsv") -> str:
        """Its own entries, as a word list that imports again."""
        return self._read("vc_library_entries", name, {"format": format})

    def correct(
        self, name: str, text: str, words: Words, *, lemmas: PerWord = None, tags: PerWord = None,
        joints: PerWord = None, extends: str | None = None, scheme: str | None = None,
        if_revision: str | None = None,
    ) -> Change:
        """Says what the words of a text are, and makes the lexicon if need be.

        `lemmas`, `tags` and `joints` have an item for each word; None or "_" leaves one open.
        Raises InputError if the words do not join back into the text.
        """
        row = {"text": text, "words": words, "lemmas": lemmas, "tags": tags, "joints": joints}
        stated = {key: value for key, value in row.items() if value is not None}
        rows = _rows(stated, extends, scheme, if_revision)
        return _reported(self._change("vc_library_correct", name, *rows))

    def add_corrections(
        self, name: str, corrections: Corrections, *, extends: str | None = None,
        scheme: str | None = None, if_revision: str | None = None,
    ) -> Change:
        """Keeps the good rows and warns of the others. Raises InputError if none is good."""
        rows = _rows(corrections, extends, scheme, if_revision)
        return _reported(self._change("vc_library_correct", name, *rows))

    def remove_correction(self, name: str, id: int, *, if_revision: str | None = None) -> None:
        """Removes one correction, and all that was learned from it."""
        options = _native.options({"if-revision": if_revision})
        self._change("vc_library_remove_correction", name, _native.c_id(id), options)

    def corrections(
        self, name: str, *, search: str | None = None, scheme: str | None = None,
        to: str | None = None,
    ) -> list[Correction]:
        """Its own corrections, oldest first, or those whose text or words hold `search`."""
        values = {"search": search, "from": scheme, "to": to, "all": True}
        answer = json.loads(self._read("vc_library_corrections", name, values))
        return [read_correction(item) for item in answer["corrections"]]

    def export_corrections(self, name: str, format: Literal["tsv", "conllu"] = "tsv") -> str:
        """Its own corrections, in IAST, as a file that imports again."""
        return self._read("vc_library_corrections", name, {"format": format})

    def _read(self, function: str, name: str, values: _native.Values) -> str:
        encoded = _native.c_string(name, "name")
        return _native.ask(function, self._handle, encoded, _native.options(values)).decode()

    def _change(self, function: str, name: str, *arguments: object) -> Json:
        answer = _native.ask(function, self._handle, _native.c_string(name, "name"), *arguments)
        _note_change()
        report: Json = json.loads(answer)
        return report


def _note_change() -> None:
    global _last_change
    _last_change = object()


def _rows(
    rows: Entries | Corrections, extends: str | None, scheme: str | None, if_revision: str | None
) -> tuple[bytes, int, _native.Handle]:
    """The last arguments of a function that takes a file in memory."""
    encoded = encode_rows(rows)
    options = _native.options({"extends": extends, "from": scheme, "if-revision": if_revision})
    return encoded, len(encoded), options


def _reported(report: Json) -> Change:
    """Warns the caller of the public method about rows that were doubtful or left out."""
    change = read_change(report)
    notices: Iterable[str] = report.get("notices", ())
    if change.rejected:
        notices = [*notices, f"rows left out: {change.rejected}; the first: {change.errors[0]}"]
    for notice in notices:
        warnings.warn(notice, InputWarning, stacklevel=3)
    return change

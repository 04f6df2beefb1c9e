"""Saving the texts of a data folder, and searching them."""

import json
from collections.abc import Iterable
from dataclasses import dataclass

from . import _native
from ._errors import ArgumentError
from ._lexicon import Markup
from ._native import MAX_PAGE, Path
from ._records import read_members
from ._results import Json

ALL_HITS = 2**31 - 1


@dataclass(frozen=True, slots=True)
class SavedText:
    """It is `stale` if its lexicon has changed since. `error` says why it does not open, if so."""

    name: str
    title: str = ""
    lines: int = 0
    words: int = 0
    lexicon: str = ""
    stale: bool = False
    revision: str = ""
    error: str | None = None


@dataclass(frozen=True, slots=True)
class SavedLine:
    """`position` counts the lines that are not blank, from 0. `line` is its number in its file."""

    position: int
    line: int
    ref: str
    text: str


@dataclass(frozen=True, slots=True)
class Hit:
    """`text` is the saved text's name, and `document` counts its files from 1.

    `left`, `match` and `right` make up the line, which `Shelf.lines` has at `position`.
    """

    text: str
    ref: str
    line: int
    left: str
    match: str
    right: str
    document: int
    position: int


class Shelf:
    """The saved texts of a folder, by default $VICCHEDA_DATA, else $XDG_DATA_HOME/viccheda.

    Each change is all or nothing. One with `if_revision` raises ConflictError unless the text is
    still at that revision. A `lexicon` is the name of one in the folder. Threads may share a shelf.
    """

    def __init__(self, data: Path | None = None) -> None:
        self._handle = _native.open_library(data)

    def add(
        self, name: str, *paths: Path, lexicon: str | None = None, title: str | None = None,
        deep: bool = False, markup: Markup | None = None, scheme: str | None = None,
        encoding: str | None = None, if_revision: str | None = None,
    ) -> SavedText:
        """Makes or replaces a text from plain, TEI or HTML files."""
        return self._save("vc_text_add", name, lexicon, _native.c_paths(paths), {
            "title": title, "deep": bool(deep), "markup": markup, "from": scheme,
            "encoding": encoding, "if-revision": if_revision,
        })

    def put(
        self, name: str, document: str | bytes, *, lexicon: str | None = None,
        title: str | None = None, deep: bool = False, markup: Markup | None = None,
        scheme: str | None = None, encoding: str | None = None, if_revision: str | None = None,
    ) -> SavedText:
        """Makes or replaces a text from a string, or from the bytes of a file."""
        content, encoding = _native.c_document(document, encoding)
        return self._save("vc_text_put", name, lexicon, (content, len(content)), {
            "title": title, "deep": bool(deep), "markup": markup, "from": scheme,
            "encoding": encoding, "if-revision": if_revision,
        })

    def update(
        self, name: str | None = None, *, lexicon: str | None = None,
        if_revision: str | None = None,
    ) -> list[SavedText]:
        """Reads a text again, or all that are stale, and gives those that it has read."""
        encoded = None if name is None else _native.c_string(name, "name")
        opened = None if lexicon is None else self._open(lexicon)
        options = _native.options({"if-revision": if_revision, "threads": _native.THREADS})
        report = json.loads(_native.ask("vc_text_update", self._handle, encoded, opened, options))
        return [read_members(SavedText, item) for item in report.get("updated", [report])]

    def delete(self, name: str, *, if_revision: str | None = None) -> None:
        """Raises NotFoundError if there is none of that name."""
        options = _native.options({"if-revision": if_revision})
        _native.call("vc_text_delete", self._handle, _native.c_string(name, "name"), options)

    def texts(self) -> list[SavedText]:
        """Every saved text, by name."""
        answer = json.loads(_native.ask("vc_text_list", self._handle, None))
        return [read_members(SavedText, item) for item in answer["texts"]]

    def lines(self, name: str, *, offset: int = 0, limit: int | None = None) -> list[SavedLine]:
        """The lines that a text reads, from the position `offset`: `limit` of them, or all."""
        found: list[SavedLine] = []
        while limit is None or len(found) != limit:
            size = MAX_PAGE if limit is None else min(MAX_PAGE, limit - len(found))
            options = _native.options({"offset": offset + len(found), "limit": size})
            page = json.loads(self._read("vc_text_lines", name, options))["page"]
            found += (read_members(SavedLine, item) for item in page)
            if len(page) < size:
                break
        return found

    def source(self, name: str) -> bytes:
        """Its files as they were saved, one after another."""
        return self._read("vc_text_source", name, None)

    def search(
        self, query: str, *, texts: str | Iterable[str] | None = None, scheme: str | None = None,
        offset: int = 0, limit: int | None = None,
    ) -> list[Hit]:
        """The hits from `offset` on: `limit` of them, or all. Warns of a text that is stale."""
        values = {"from": scheme, "offset": offset, "hits": ALL_HITS if limit is None else limit}
        return [read_members(Hit, item) for item in self._search(query, texts, values)["hits"]]

    def count(
        self, query: str, *, texts: str | Iterable[str] | None = None, scheme: str | None = None
    ) -> dict[str, int]:
        """The number of hits in each text."""
        answer = self._search(query, texts, {"from": scheme, "count": True})
        return {item["text"]: item["count"] for item in answer["counts"]}

    def _open(self, lexicon: str | None) -> _native.Handle:
        name = None if lexicon is None else _native.c_string(lexicon, "lexicon")
        return _native.open_lexicon(self._handle, name)

    def _read(self, function: str, name: str, options: _native.Handle | None) -> bytes:
        return _native.ask(function, self._handle, _native.c_string(name, "name"), options)

    def _save(
        self, function: str, name: str, lexicon: str | None, source: tuple[object, int],
        values: _native.Values,
    ) -> SavedText:
        options = _native.options({**values, "threads": _native.THREADS})
        arguments = self._open(lexicon), _native.c_string(name, "name"), *source, options
        report = _native.ask_and_warn(function, options, *arguments)
        return read_members(SavedText, json.loads(report))

    def _search(
        self, query: str, texts: str | Iterable[str] | None, values: _native.Values
    ) -> Json:
        names = texts if texts is None or isinstance(texts, str) else ",".join(texts)
        if names == "":
            raise ArgumentError("texts: name at least one, or give None for all", "texts")
        options = _native.options({**values, "format": "json", "in": names})
        arguments = self._handle, options, _native.c_string(query, "query")
        answer: Json = json.loads(_native.ask_and_warn("vc_search", options, *arguments))
        return answer

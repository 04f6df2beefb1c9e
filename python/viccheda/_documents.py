"""Whole documents: what an edition reads, its words as a file, and its vocabulary.

A document is a string, or the bytes of a file. Each call uses the default lexicon if given none.
"""

import json
import warnings
from collections.abc import Iterator
from ctypes import c_void_p
from dataclasses import dataclass
from typing import Literal

from . import _native
from ._errors import InputWarning
from ._lexicon import Lexicon, Markup, _default
from ._records import read_members

Order = Literal["frequency", "appearance"]


@dataclass(frozen=True, slots=True)
class ExtractedLine:
    """`line` is its number in the file. Only the first has the document's `title` and `markup`."""

    line: int
    ref: str
    text: str
    scheme: str
    begins_verse: bool = False
    title: str | None = None
    markup: Markup | None = None


@dataclass(frozen=True, slots=True)
class VocabularyEntry:
    """`ref`, `line`, `form` and `suggestion` are those of its first appearance."""

    headword: str
    count: int
    grammar: str
    gloss: str
    unknown: bool
    ref: str
    line: int
    form: str
    root: str | None = None
    suggestion: str | None = None


def _passages(
    lexicon: _native.Handle, options: _native.Handle, content: bytes
) -> Iterator[_native.Handle]:
    out = c_void_p()
    _native.call("vc_reader_new", lexicon, options, b"document", out)
    reader = _native.Handle(out.value, "vc_reader_free", lexicon)
    _native.call("vc_reader_feed", reader, content, len(content), True)
    while True:
        _native.call("vc_reader_next", reader, out)
        if not out.value:
            break
        yield _native.Handle(out.value, "vc_passage_free")
    while notice := _native.library().vc_reader_notice(reader):
        warnings.warn(notice.decode(errors="replace"), InputWarning, stacklevel=3)


def extract(
    document: str | bytes, *, markup: Markup | None = None, scheme: str | None = None,
    encoding: str | None = None, lexicon: Lexicon | None = None,
) -> list[ExtractedLine]:
    """The lines that an edition reads, without its markup, header, notes and variants."""
    content, encoding = _native.c_document(document, encoding)
    options = _native.options({"markup": markup, "from": scheme, "encoding": encoding})
    lines = []
    for passage in _passages((lexicon or _default())._handle, options, content):
        for line in _native.ask("vc_extract", options, passage).splitlines():
            lines.append(read_members(ExtractedLine, json.loads(line)))
    return lines


def render(
    document: str | bytes, format: Literal["text", "table", "jsonl", "conllu", "tsv", "html"], *,
    title: str | None = None, best: int = 1, deep: bool = False, markup: Markup | None = None,
    scheme: str | None = None, to: str | None = None, encoding: str | None = None,
    lexicon: Lexicon | None = None,
) -> str:
    """What `viccheda segment` prints in a format. "tsv" has a row a word; "html" is a handout."""
    content, encoding = _native.c_document(document, encoding)
    options = _native.options({
        "format": format, "title": title, "best": best, "deep": bool(deep), "markup": markup,
        "from": scheme, "to": to, "encoding": encoding,
    })
    handle, worker = (lexicon or _default())._handle, _native.new("worker")
    written = bytearray()
    for passage in _passages(handle, options, content):
        written += _native.ask("vc_segment_passage", worker, handle, options, passage)
    return written.decode()


def _list_words(
    document: str | bytes, encoding: str | None, lexicon: Lexicon | None, values: _native.Values
) -> str:
    content, encoding = _native.c_document(document, encoding)
    options = _native.options({**values, "encoding": encoding, "threads": _native.THREADS})
    arguments = (lexicon or _default())._handle, options, content, len(content)
    return _native.ask_and_warn("vc_vocabulary", options, *arguments).decode()


def vocabulary(
    document: str | bytes, *, order: Order = "frequency", skip_common: int = 0,
    unknown: bool = False, deep: bool = False, markup: Markup | None = None,
    scheme: str | None = None, to: str | None = None, encoding: str | None = None,
    lexicon: Lexicon | None = None,
) -> list[VocabularyEntry]:
    """Its headwords, without the `skip_common` commonest of the language, or only the `unknown`."""
    answer = _list_words(document, encoding, lexicon, {
        "format": "json", "order": order, "skip-common": skip_common, "unknown": bool(unknown),
        "deep": bool(deep), "markup": markup, "from": scheme, "to": to,
    })
    return [read_members(VocabularyEntry, item) for item in json.loads(answer)["words"]]


def render_vocabulary(
    document: str | bytes, format: Literal["table", "tsv", "html", "json"], *,
    title: str | None = None, order: Order = "frequency", skip_common: int = 0,
    unknown: bool = False, deep: bool = False, markup: Markup | None = None,
    scheme: str | None = None, to: str | None = None, encoding: str | None = None,
    lexicon: Lexicon | None = None,
) -> str:
    """What `viccheda vocabulary` prints. The `unknown` words as "tsv" are a word list."""
    return _list_words(document, encoding, lexicon, {
        "format": format, "title": title, "order": order, "skip-common": skip_common,
        "unknown": bool(unknown), "deep": bool(deep), "markup": markup, "from": scheme, "to": to,
    })

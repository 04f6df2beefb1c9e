"""What a lexicon holds and what a change reports, to and from the library's JSON."""

import dataclasses
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from . import _native
from ._results import Json


@dataclass(frozen=True, slots=True)
class Entry:
    """A row of a word list. `band` goes from 1, the commonest, to 8, and is 0 if not known."""

    lemma: str
    grammar: str
    gloss: str = ""
    band: int = 0
    parts: str = ""
    id: int | None = None


@dataclass(frozen=True, slots=True)
class CorrectedWord:
    """What is None is left to the model. Without `pos`, only the features in `feats` are stated."""

    form: str
    lemma: str | None = None
    pos: str | None = None
    feats: str | None = None
    joint: Literal["word", "compound"] | None = None


@dataclass(frozen=True, slots=True)
class Correction:
    """Braces in `text` mark the stretch that the words cover. The rest is context."""

    text: str
    words: tuple[CorrectedWord, ...]
    id: int | None = None


@dataclass(frozen=True, slots=True)
class LexiconInfo:
    """The counts leave out what it `extends`. `error` says why it does not open, if it does not."""

    name: str
    extends: str | None = None
    read_only: bool = False
    default: bool = False
    entries: int = 0
    sentences: int = 0
    corrections: int = 0
    trained: bool = False
    revision: str = ""
    error: str | None = None


@dataclass(frozen=True, slots=True)
class Change:
    """`ids` are of the first 1,000 rows kept, and `errors` name the first 1,000 `rejected`.

    `report` is the library's whole report, which also has the counts of a corpus.
    """

    name: str
    created: bool
    revision: str
    added: int
    updated: int
    unchanged: int
    rejected: int
    ids: tuple[int, ...]
    errors: tuple[str, ...]
    report: Json = field(compare=False, repr=False)


# The content of a file, or one row, or several. A mapping has the members of the JSON format.
Fields = Mapping[str, object]
Entries = str | bytes | Entry | Fields | Iterable[Entry | Fields]
Corrections = str | bytes | Correction | Fields | Iterable[Correction | Fields]
Record = TypeVar("Record")


def read_lexicon_entry(item: Json) -> Entry:
    return Entry(
        item["lemma"], item["grammar"], item["gloss"], item["band"], item["parts"], item["id"]
    )


def read_correction(item: Json) -> Correction:
    words = tuple(
        CorrectedWord(
            word["form"], word.get("lemma"), word.get("pos"), word.get("feats"), word.get("joint")
        )
        for word in item["words"]
    )
    return Correction(item["text"], words, item["id"])


def read_members(kind: type[Record], item: Json) -> Record:
    """For a dataclass whose fields are named as in JSON. Other members are ignored."""
    return kind(**{name: item[name] for name in getattr(kind, "__match_args__") if name in item})


def read_info(item: Json) -> LexiconInfo:
    return read_members(LexiconInfo, item)


def read_change(item: Json) -> Change:
    return Change(
        item["name"], item["created"], item["revision"], item["added"],
        item.get("updated", 0), item.get("unchanged", 0), item.get("rejected", 0),
        tuple(item["ids"]), tuple(error["detail"] for error in item.get("errors", ())), item,
    )


def _as_json(value: object) -> object:
    if isinstance(value, (Entry, Correction, CorrectedWord)):
        members = ((each.name, getattr(value, each.name)) for each in dataclasses.fields(value))
        return {name: member for name, member in members if member is not None}
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable):
        return list(value)
    raise TypeError(f"expected the content of a file, or rows, not {type(value).__name__}")


def encode_rows(rows: Entries | Corrections) -> bytes:
    """Bytes stay as they are, a string becomes UTF-8, and rows become JSON."""
    if isinstance(rows, bytes):
        return rows
    text = rows if isinstance(rows, str) else json.dumps(rows, default=_as_json, ensure_ascii=False)
    return _native.utf8(text, "rows")

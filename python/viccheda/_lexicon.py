"""The calls: on a lexicon, or on the default one."""

import functools
import json
import os
import threading
import warnings
from collections.abc import Iterable
from typing import Literal

from . import _native
from ._dictionaries import DictionaryEntry, read_entry
from ._errors import InputWarning
from ._joints import Joint, Sutra, read_joint, read_sutra
from ._library import Library, PerWord, Words, last_change
from ._records import Change, Corrections, encode_rows
from ._results import (
    Analysis, Candidate, Json, Line, Paradigm, read_analysis, read_line, read_paradigm,
)

Choices = str | Candidate | Iterable[str | Candidate]
Markup = Literal["tei", "html", "none"]


class Lexicon:
    """An open lexicon. Threads may share it, and their calls run in parallel.

    With no name it is the default: `full` if that exists, else `builtin`. `data` is the folder of
    lexicons, by default $VICCHEDA_DATA, else $XDG_DATA_HOME/viccheda.

    It sees every change made through this package. For another program's, call `reload`.
    """

    def __init__(
        self, name: str | None = None, *, data: str | os.PathLike[str] | None = None
    ) -> None:
        self._asked_name = None if name is None else _native.c_string(name, "name")
        self._thread = threading.local()
        self.library = Library(data)
        self.reload()

    def __repr__(self) -> str:
        return f"Lexicon({self.name!r})"

    def reload(self) -> None:
        """Opens the lexicon again, as it now is. Calls under way keep the one they began with."""
        self._open()

    def _open(self) -> _native.Handle:
        # The token is read first and stored with the handle, so no thread can miss a change.
        token = last_change()
        handle = _native.open_lexicon(self.library._handle, self._asked_name)
        self._opened = token, handle
        self.name: str = _native.library().vc_lexicon_name(handle).decode()
        return handle

    @property
    def _handle(self) -> _native.Handle:
        token, handle = self._opened
        return handle if token is last_change() else self._open()

    def segment(
        self, text: str, *, best: int = 1, deep: bool = False,
        scheme: str | None = None, to: str | None = None,
        lattice: bool = False, accept: Choices = (), reject: Choices = (),
        corrections: Corrections | None = None, compare: bool = False,
        markup: Markup | None = None,
    ) -> list[Line]:
        """Each line of the text, with its `best` likeliest readings.

        `accept` and `reject` take candidates of an earlier call's `lattice`, or their ids.
        `corrections` hold for this call alone. `compare` marks the words that are `learned`.
        TEI and HTML are told by their content, unless `markup` says what the text is.
        """
        encoded = _native.utf8(text, "text")
        options = _native.options({
            "from": scheme, "to": to, "best": str(best), "deep": bool(deep),
            "lattice": bool(lattice), "compare": bool(compare), "markup": markup,
            "corrections": None if corrections is None else encode_rows(corrections),
        })
        for name, choices in ("accept", accept), ("reject", reject):
            for each in [choices] if isinstance(choices, (str, Candidate)) else choices:
                _native.set_option(options, name, each.id if isinstance(each, Candidate) else each)
        if not hasattr(self._thread, "worker"):
            self._thread.worker = _native.new("worker")
        worker = self._thread.worker
        heard: list[str] = []
        callback = _native.listen(options, heard) if accept or reject else None
        lines = _ask("vc_segment_text", worker, self._handle, options, encoded, len(encoded))
        del callback
        # What concerns a line is also its notice, of which `_ask` has warned.
        for message in heard:
            if not any(message.partition(": ")[2] in line.get("notice", "") for line in lines):
                warnings.warn(message, InputWarning, stacklevel=2)
        return [read_line(line) for line in lines]

    def correct(
        self, text: str, words: Words, *, lemmas: PerWord = None, tags: PerWord = None,
        joints: PerWord = None, scheme: str | None = None,
    ) -> Change:
        """Library.correct, in this lexicon."""
        return self.library.correct(
            self.name, text, words, lemmas=lemmas, tags=tags, joints=joints, scheme=scheme
        )

    def analyze(
        self, word: str, *, scheme: str | None = None, to: str | None = None
    ) -> list[Analysis]:
        """Every reading of one word, likeliest first; none if it is no single known word."""
        options = _native.options({"from": scheme, "to": to})
        [answer] = _ask("vc_analyze", self._handle, options, _native.c_string(word, "word"))
        return [read_analysis(item) for item in answer["analyses"]]

    def define(
        self, word: str, *, scheme: str | None = None, to: str | None = None
    ) -> list[DictionaryEntry]:
        """The entries for a word, which may be inflected, in the dictionaries installed now."""
        options = _native.options({"from": scheme, "to": to})
        [answer] = _ask("vc_define", self._handle, options, _native.c_string(word, "word"))
        return [read_entry(item) for item in answer["entries"]]

    def inflect(
        self, lemma: str, *, tense: str | None = None, voice: str | None = None,
        gender: str | None = None, conjugation: str | None = None, grammar: str | None = None,
        parts: str | None = None, scheme: str | None = None, to: str | None = None,
    ) -> list[Paradigm]:
        """The paradigms of a lemma, headword or root, commonest homonym first.

        A filter takes English or Sanskrit names, parted by commas: tense="present,luṅ". With
        `grammar`, as in a word list, the lexicon need not have the lemma.
        """
        options = _native.options({
            "tense": tense, "voice": voice, "gender": gender, "conjugation": conjugation,
            "grammar": grammar, "parts": parts, "from": scheme, "to": to,
        })
        [answer] = _ask("vc_inflect", self._handle, options, _native.c_string(lemma, "lemma"))
        return [read_paradigm(item) for item in answer["paradigms"]]

    def join(
        self, words: str | Iterable[str], *, spaced: bool = False,
        scheme: str | None = None, to: str | None = None,
    ) -> str:
        """Applies sandhi. In a string, spaces part words and hyphens the members of a compound."""
        text = words if isinstance(words, str) else " ".join(words)
        options = _native.options({"from": scheme, "to": to})
        [answer] = _ask("vc_join", self._handle, options, _native.c_string(text, "words"))
        return str(answer["spaced" if spaced else "text"])

    def joints(
        self, words: str | Iterable[str], *, scheme: str | None = None, to: str | None = None
    ) -> list[Joint]:
        """How `join` makes each joint: its sūtras, and the other results that they allow."""
        text = words if isinstance(words, str) else " ".join(words)
        options = _native.options({"from": scheme, "to": to})
        [answer] = _ask("vc_join", self._handle, options, _native.c_string(text, "words"))
        return [read_joint(item) for item in answer["joints"]]


def _ask(function: str, *arguments: object) -> list[Json]:
    answers = [json.loads(line) for line in _native.ask(function, *arguments).splitlines()]
    for answer in answers:
        if "notice" in answer:
            place = f"line {answer['line']}: " if "line" in answer else ""
            warnings.warn(place + answer["notice"], InputWarning, stacklevel=3)
    return answers


@functools.cache
def _default() -> Lexicon:
    return Lexicon()


def segment(
    text: str, *, best: int = 1, deep: bool = False,
    scheme: str | None = None, to: str | None = None,
    lattice: bool = False, accept: Choices = (), reject: Choices = (),
    corrections: Corrections | None = None, compare: bool = False, markup: Markup | None = None,
) -> list[Line]:
    """Lexicon.segment, with the default lexicon."""
    return _default().segment(
        text, best=best, deep=deep, scheme=scheme, to=to, lattice=lattice, accept=accept,
        reject=reject, corrections=corrections, compare=compare, markup=markup,
    )


def analyze(word: str, *, scheme: str | None = None, to: str | None = None) -> list[Analysis]:
    """Lexicon.analyze, with the default lexicon."""
    return _default().analyze(word, scheme=scheme, to=to)


def define(word: str, *, scheme: str | None = None, to: str | None = None) -> list[DictionaryEntry]:
    """Lexicon.define, with the default lexicon."""
    return _default().define(word, scheme=scheme, to=to)


def inflect(
    lemma: str, *, tense: str | None = None, voice: str | None = None, gender: str | None = None,
    conjugation: str | None = None, grammar: str | None = None, parts: str | None = None,
    scheme: str | None = None, to: str | None = None,
) -> list[Paradigm]:
    """Lexicon.inflect, with the default lexicon."""
    return _default().inflect(
        lemma, tense=tense, voice=voice, gender=gender, conjugation=conjugation, grammar=grammar,
        parts=parts, scheme=scheme, to=to,
    )


def join(
    words: str | Iterable[str], *, spaced: bool = False,
    scheme: str | None = None, to: str | None = None,
) -> str:
    """Lexicon.join, with the default lexicon."""
    return _default().join(words, spaced=spaced, scheme=scheme, to=to)


def sutras(*, to: str | None = None) -> dict[str, Sutra]:
    """The sūtras that rules of sandhi cite, by their numbers."""
    [answer] = _ask("vc_sutras", _native.options({"to": to}))
    return {item["sutra"]: read_sutra(item) for item in answer["sutras"]}


def library_version() -> str:
    """The release of the shared library in use."""
    return str(_native.library().vc_version().decode())

"""The calls: on a lexicon, or on the default one."""

import functools
import json
import os
import threading
import warnings
from collections.abc import Iterable

from . import _native
from ._dictionaries import DictionaryEntry, read_entry
from ._errors import InputWarning
from ._joints import Joint, Sutra, read_joint, read_sutra
from ._results import Analysis, Json, Line, Paradigm, read_analysis, read_line, read_paradigm


class Lexicon:
    """A lexicon as it was when opened. Threads may share it, and their calls run in parallel.

    With no name it is the default: `full` if that exists, else `builtin`. `data` is the folder of
    lexicons, by default $VICCHEDA_DATA, else $XDG_DATA_HOME/viccheda.
    """

    def __init__(
        self, name: str | None = None, *, data: str | os.PathLike[str] | None = None
    ) -> None:
        folder = None if data is None else _native.c_string(os.fsencode(data), "data")
        encoded = None if name is None else _native.c_string(name, "name")
        self._handle = _native.open_lexicon(folder, encoded)
        self._thread = threading.local()
        self.name: str = _native.library().vc_lexicon_name(self._handle).decode()

    def __repr__(self) -> str:
        return f"Lexicon({self.name!r})"

    def segment(
        self, text: str, *, best: int = 1, deep: bool = False,
        scheme: str | None = None, to: str | None = None,
    ) -> list[Line]:
        """Each line of the text, with its `best` likeliest readings."""
        encoded = _native.utf8(text, "text")
        options = _native.options(
            {"from": scheme, "to": to, "best": str(best), "deep": "true" if deep else "false"}
        )
        if not hasattr(self._thread, "worker"):
            self._thread.worker = _native.new("worker")
        worker = self._thread.worker
        lines = _ask("vc_segment_text", worker, self._handle, options, encoded, len(encoded))
        return [read_line(line) for line in lines]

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
    buffer = _native.new("buffer")
    _native.call(function, *arguments, buffer)
    answers = [json.loads(line) for line in _native.library().vc_buffer_data(buffer).splitlines()]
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
) -> list[Line]:
    """Lexicon.segment, with the default lexicon."""
    return _default().segment(text, best=best, deep=deep, scheme=scheme, to=to)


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

"""Splits Sanskrit text into words. The manual is docs/library.md.

>>> import viccheda
>>> str(viccheda.segment("tacchrutvā")[0])
'tat śrutvā'
"""

from ._dictionaries import (
    Dictionary, DictionaryEntry, delete_dictionary, dictionaries, import_dictionary,
)
from ._documents import (
    ExtractedLine, VocabularyEntry, extract, render, render_vocabulary, vocabulary,
)
from ._errors import (
    ArgumentError, ConflictError, Error, InputError, InputWarning, LimitError, NotFoundError,
    StoreError,
)
from ._joints import Joint, Sutra
from ._lexicon import Lexicon, analyze, define, inflect, join, library_version, segment, sutras
from ._library import Library
from ._records import Change, CorrectedWord, Correction, Entry, LexiconInfo
from ._results import (
    Analysis, Candidate, Cell, CorrectionSource, Lattice, Line, Paradigm, Sandhi, Segment, Solution,
    Table,
)
from ._shelf import Hit, SavedLine, SavedText, Shelf

__all__ = [
    "Analysis", "ArgumentError", "Cell", "Error", "InputError", "InputWarning", "Lexicon",
    "LimitError", "Line", "NotFoundError", "Paradigm", "Sandhi", "Segment", "Solution",
    "Joint", "StoreError", "Sutra", "Table",
    "analyze", "inflect", "join", "library_version", "segment", "sutras",
    "Dictionary", "DictionaryEntry", "define", "delete_dictionary", "dictionaries",
    "import_dictionary",
    "Candidate", "Change", "ConflictError", "CorrectedWord", "Correction", "CorrectionSource",
    "Entry", "Lattice", "LexiconInfo", "Library",
    "ExtractedLine", "VocabularyEntry", "extract", "render", "render_vocabulary", "vocabulary",
    "Hit", "SavedLine", "SavedText", "Shelf",
]

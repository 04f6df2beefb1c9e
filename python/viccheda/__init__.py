"""Splits Sanskrit text into words. The manual is docs/library.md.

>>> import viccheda
>>> str(viccheda.segment("tacchrutvā")[0])
'tat śrutvā'
"""

from ._errors import (
    ArgumentError, Error, InputError, InputWarning, LimitError, NotFoundError, StoreError,
)
from ._lexicon import Lexicon, analyze, join, library_version, segment
from ._results import Analysis, Line, Sandhi, Segment, Solution

__all__ = [
    "Analysis", "ArgumentError", "Error", "InputError", "InputWarning", "Lexicon", "LimitError",
    "Line", "NotFoundError", "Sandhi", "Segment", "Solution", "StoreError",
    "analyze", "join", "library_version", "segment",
]

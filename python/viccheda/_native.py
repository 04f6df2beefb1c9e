"""viccheda.h through ctypes.

A C object lives exactly as long as its Handle, and a call holds the Handles that it is given. So no
thread can free what another is using, though calls run without the interpreter's lock.
"""

import ctypes
import functools
import logging
import operator
import os
import pathlib
import warnings
import weakref
from collections.abc import Mapping, Sequence
from ctypes import POINTER, c_bool, c_char, c_char_p, c_int, c_longlong, c_size_t, c_void_p
from typing import Any

from ._errors import BY_STATUS, ArgumentError, Error, InputWarning

SONAME = "libviccheda.so.0"
OUT_OF_MEMORY = 6
MAX_PAGE = 1000
THREADS = min(os.cpu_count() or 1, 64)  # for the calls that read a whole document

Path = str | os.PathLike[str]
Values = Mapping[str, str | bytes | int | None]


class CError(ctypes.Structure):
    _fields_ = [
        ("status", c_int),
        ("line", c_size_t),
        ("column", c_size_t),
        ("byte", c_size_t),
        ("field", c_char * 64),
        ("message", c_char * 512),
    ]


ERR, OUT = POINTER(CError), POINTER(c_void_p)
NOTICE = ctypes.CFUNCTYPE(None, c_void_p, c_char_p)
NAMED = [c_void_p, c_char_p]  # a library, or a lexicon, and a name
ROWS = [c_char_p, c_size_t]  # a file in memory
ANSWERED = [c_void_p, c_void_p, ERR]  # options, and a buffer for the answer
SIGNATURES: dict[str, tuple[Any, list[Any]]] = {
    "vc_version": (c_char_p, []),
    "vc_buffer_new": (c_void_p, []),
    "vc_buffer_free": (None, [c_void_p]),
    "vc_buffer_data": (c_void_p, [c_void_p]),
    "vc_buffer_size": (c_size_t, [c_void_p]),
    "vc_options_new": (c_void_p, []),
    "vc_options_free": (None, [c_void_p]),
    "vc_options_set": (c_int, [c_void_p, c_char_p, c_char_p, ERR]),
    "vc_options_set_notice": (None, [c_void_p, NOTICE, c_void_p]),
    "vc_library_open_with": (c_int, [c_char_p, c_void_p, OUT, ERR]),
    "vc_library_close": (None, [c_void_p]),
    "vc_library_describe": (c_int, [*NAMED, *ANSWERED]),
    "vc_library_import": (c_int, [*NAMED, c_char_p, POINTER(c_char_p), c_size_t, *ANSWERED]),
    "vc_library_train": (c_int, [*NAMED, *ANSWERED]),
    "vc_library_delete_if": (c_int, [*NAMED, c_void_p, ERR]),
    "vc_library_put": (c_int, [*NAMED, *ROWS, *ANSWERED]),
    "vc_library_add": (c_int, [*NAMED, *ROWS, *ANSWERED]),
    "vc_library_replace": (c_int, [*NAMED, c_longlong, *ROWS, *ANSWERED]),
    "vc_library_remove_if": (c_int, [*NAMED, c_longlong, *ANSWERED]),
    "vc_library_entries": (c_int, [*NAMED, *ANSWERED]),
    "vc_library_correct": (c_int, [*NAMED, *ROWS, *ANSWERED]),
    "vc_library_remove_correction": (c_int, [*NAMED, c_longlong, *ANSWERED]),
    "vc_library_corrections": (c_int, [*NAMED, *ANSWERED]),
    "vc_lexicon_open": (c_int, [c_void_p, c_char_p, OUT, ERR]),
    "vc_lexicon_close": (None, [c_void_p]),
    "vc_lexicon_name": (c_char_p, [c_void_p]),
    "vc_worker_new": (c_void_p, []),
    "vc_worker_free": (None, [c_void_p]),
    "vc_segment_text": (c_int, [c_void_p, c_void_p, c_void_p, c_char_p, c_size_t, c_void_p, ERR]),
    "vc_segment_passage": (c_int, [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, ERR]),
    "vc_reader_new": (c_int, [c_void_p, c_void_p, c_char_p, OUT, ERR]),
    "vc_reader_free": (None, [c_void_p]),
    "vc_reader_feed": (c_int, [c_void_p, *ROWS, c_bool, ERR]),
    "vc_reader_next": (c_int, [c_void_p, OUT, ERR]),
    "vc_reader_notice": (c_char_p, [c_void_p]),
    "vc_passage_free": (None, [c_void_p]),
    "vc_extract": (c_int, [c_void_p, c_void_p, c_void_p, ERR]),
    "vc_vocabulary": (c_int, [c_void_p, c_void_p, *ROWS, c_void_p, ERR]),
    "vc_text_add": (c_int, [*NAMED, POINTER(c_char_p), c_size_t, *ANSWERED]),
    "vc_text_put": (c_int, [*NAMED, *ROWS, *ANSWERED]),
    "vc_text_update": (c_int, [*NAMED, c_void_p, *ANSWERED]),
    "vc_text_delete": (c_int, [*NAMED, c_void_p, ERR]),
    "vc_text_list": (c_int, [c_void_p, *ANSWERED]),
    "vc_text_lines": (c_int, [*NAMED, *ANSWERED]),
    "vc_text_source": (c_int, [*NAMED, *ANSWERED]),
    "vc_search": (c_int, [c_void_p, c_void_p, c_char_p, c_void_p, ERR]),
    "vc_sutras": (c_int, [c_void_p, c_void_p, ERR]),
    "vc_join": (c_int, [c_void_p, c_void_p, c_char_p, c_void_p, ERR]),
    "vc_inflect": (c_int, [c_void_p, c_void_p, c_char_p, c_void_p, ERR]),
    "vc_analyze": (c_int, [c_void_p, c_void_p, c_char_p, c_void_p, ERR]),
    "vc_define": (c_int, [c_void_p, c_void_p, c_char_p, c_void_p, ERR]),
    "vc_dictionary_import": (c_int, [c_void_p, c_char_p, c_char_p, c_void_p, c_void_p, ERR]),
    "vc_dictionary_list": (c_int, [c_void_p, c_void_p, c_void_p, ERR]),
    "vc_dictionary_delete": (c_int, [c_void_p, c_char_p, ERR]),
}


def library_path() -> str:
    """$VICCHEDA_LIBRARY, else the build of the checkout that this file is in, else the system's."""
    if named := os.environ.get("VICCHEDA_LIBRARY"):
        return named
    checkout = pathlib.Path(__file__).resolve().parent.parent.parent
    built = checkout / "build" / SONAME
    return str(built) if (checkout / "include/viccheda.h").exists() and built.exists() else SONAME


@functools.cache
def library() -> ctypes.CDLL:
    try:
        loaded = ctypes.CDLL(library_path())
        for name, (result, parameters) in SIGNATURES.items():
            function = getattr(loaded, name)
            function.restype, function.argtypes = result, parameters
    except (OSError, AttributeError) as error:
        raise Error(
            f"cannot load libviccheda ({error}); install it, or set VICCHEDA_LIBRARY to its path"
        ) from error
    return loaded


def call(name: str, *arguments: object) -> None:
    """Calls a function that ends in a vc_error, and raises what it reports."""
    error = CError()
    status = getattr(library(), name)(*arguments, error)
    if status == 0:
        return
    message, field = (text.decode(errors="replace") for text in (error.message, error.field))
    if status == OUT_OF_MEMORY:
        raise MemoryError(message)
    raise BY_STATUS.get(status, Error)(message, field, error.line, error.column, error.byte)


class Handle:
    """Owns a C object. Its `parent` is freed after it."""

    def __init__(self, address: int | None, free: str, parent: "Handle | None" = None) -> None:
        if not address:
            raise MemoryError
        self._as_parameter_ = c_void_p(address)
        release = getattr(library(), free)
        # Not at exit, when a daemon thread may still be in a call.
        weakref.finalize(self, lambda _parent: release(address), parent).atexit = False


def new(kind: str) -> Handle:
    return Handle(getattr(library(), f"vc_{kind}_new")(), f"vc_{kind}_free")


def ask(name: str, *arguments: object) -> bytes:
    """Calls a function that ends in a buffer and a vc_error, and gives what it wrote."""
    buffer = new("buffer")
    call(name, *arguments, buffer)
    return ctypes.string_at(library().vc_buffer_data(buffer), library().vc_buffer_size(buffer))


def log_notice(_context: object, message: bytes) -> None:
    logging.getLogger("viccheda").warning("%s", message.decode(errors="replace"))


LOG_NOTICE = NOTICE(log_notice)  # libraries keep its address, so it must never be freed


def listen(settings: Handle, heard: list[str]) -> object:
    """Sends the notices of calls to `heard`. The caller must hold the result while they run."""
    callback = NOTICE(lambda _context, message: heard.append(message.decode(errors="replace")))
    library().vc_options_set_notice(settings, callback, None)
    return callback


def ask_and_warn(name: str, settings: Handle, *arguments: object) -> bytes:
    """As `ask`, where `settings` is among the arguments. Warns two callers up of each notice."""
    heard: list[str] = []
    callback = listen(settings, heard)
    answer = ask(name, *arguments)
    del callback
    for message in heard:
        warnings.warn(message, InputWarning, stacklevel=4)
    return answer


def open_library(data: Path | None) -> Handle:
    folder = None if data is None else c_string(os.fsencode(data), "data")
    settings, out = new("options"), c_void_p()
    library().vc_options_set_notice(settings, LOG_NOTICE, None)
    call("vc_library_open_with", folder, settings, out)
    return Handle(out.value, "vc_library_close")


def open_lexicon(parent: Handle, name: bytes | None) -> Handle:
    out = c_void_p()
    call("vc_lexicon_open", parent, name, out)
    return Handle(out.value, "vc_lexicon_close", parent)


def utf8(text: object, field: str) -> bytes:
    """A lone surrogate passes, so that the library refuses it and says where it is."""
    if not isinstance(text, str):
        raise TypeError(f"{field} must be a str, not {type(text).__name__}")
    return text.encode(errors="surrogatepass")


def c_string(text: object, field: str) -> bytes:
    encoded = text if isinstance(text, bytes) else utf8(text, field)
    if b"\0" in encoded:
        raise ArgumentError(f"{field} holds a NUL character", field)
    return encoded


def c_paths(paths: Sequence[Path]) -> tuple[object, int]:
    encoded = [c_string(os.fsencode(path), "path") for path in paths]
    return (c_char_p * len(encoded))(*encoded), len(encoded)


def c_document(document: str | bytes, encoding: str | None) -> tuple[bytes, str | None]:
    """The bytes and their encoding. A string is decoded already, whatever encoding it declares."""
    if isinstance(document, bytes):
        return document, encoding
    return utf8(document, "document"), "utf-8"


def c_id(id: int) -> int:
    """ctypes would wrap a number that is too large around, to the id of some other row."""
    if not 0 <= operator.index(id) < 2**63:
        raise ArgumentError(f"id: {id} is out of range", "id")
    return id


def set_option(handle: Handle, name: str, value: str | bytes | int) -> None:
    text = str(value).lower() if isinstance(value, int) else value  # True is "true"
    call("vc_options_set", handle, name.encode(), c_string(text, name))


def options(values: Values) -> Handle:
    handle = new("options")
    for name, value in values.items():
        if value is not None:
            set_option(handle, name, value)
    return handle

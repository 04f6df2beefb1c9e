"""The library's statuses as exceptions."""


class Error(Exception):
    """A call failed. `line`, `column` and `byte` count from 1, and are 0 where they don't apply."""

    def __init__(
        self, message: str, field: str = "", line: int = 0, column: int = 0, byte: int = 0
    ) -> None:
        super().__init__(message)
        self.field, self.line, self.column, self.byte = field, line, column, byte


class ArgumentError(Error, ValueError):
    """An option or a name is not valid."""


class InputError(Error, ValueError):
    """The text is not valid."""


class LimitError(Error):
    """The text or an option is past a stated limit."""


class NotFoundError(Error, LookupError):
    """There is no such lexicon, entry, correction, saved text or reading."""


class ConflictError(Error):
    """The lexicon is built in, is extended by another, is busy, or is at another revision."""


class StoreError(Error):
    """A lexicon is damaged, cannot be read, or comes from a newer release."""


class InputWarning(UserWarning):
    """The input was read, but with a doubt: about its scheme, its letters, a row or an id."""


BY_STATUS: dict[int, type[Error]] = {
    1: ArgumentError,
    2: InputError,
    3: StoreError,
    4: StoreError,
    5: StoreError,
    7: NotFoundError,
    8: ConflictError,
    9: ConflictError,
    10: LimitError,
}

"""What `join` says about a joint, and the sūtras that it cites."""

from dataclasses import dataclass

from ._results import Json, Sandhi


@dataclass(frozen=True, slots=True)
class Sutra:
    """`sutra` is its number, `text` its words, and `meaning` one sentence of English."""

    sutra: str
    text: str
    meaning: str


@dataclass(frozen=True, slots=True)
class Joint:
    """`optional` has the other results that the grammar allows, each with its sūtra."""

    words: tuple[str, str]
    sandhi: Sandhi
    rules: tuple[Sutra, ...]
    optional: tuple[tuple[str, Sutra], ...]


def read_sutra(item: Json) -> Sutra:
    return Sutra(item["sutra"], item["text"], item["meaning"])


def read_joint(item: Json) -> Joint:
    first, second = item["words"]
    return Joint(
        (first, second),
        Sandhi(item["left"], item["right"], item["result"], item["sutra"]),
        tuple(map(read_sutra, item["rules"])),
        tuple((other["text"], read_sutra(other["rule"])) for other in item["optional"]),
    )

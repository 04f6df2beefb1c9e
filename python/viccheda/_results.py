"""The library's JSON as frozen dataclasses. Members that a later release adds are ignored."""

from dataclasses import dataclass, field
from typing import Any, Literal

from ._errors import NotFoundError

Json = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Analysis:
    """`lemma`, `pos` and `feats` follow the Digital Corpus of Sanskrit.

    `headword` is the form that dictionaries list. `root` and `derivation` are None where they do
    not apply. `probability` is that of this analysis, given the word and its context. Comparisons
    ignore it, so the same analysis in two sentences is equal.
    """

    lemma: str
    pos: str
    feats: str
    label: str
    english: str
    gloss: str
    headword: str = ""
    root: str | None = None
    derivation: str | None = None
    probability: float = field(default=0.0, compare=False)

    @property
    def features(self) -> dict[str, str]:
        """`feats` by name, such as {"Case": "Ins", "Number": "Sing"}."""
        pairs = (feat.partition("=") for feat in self.feats.split("|"))
        return {name: value for name, _, value in pairs if value}


@dataclass(frozen=True, slots=True)
class Sandhi:
    """The rule by which `left` and `right` became `result`."""

    left: str
    right: str
    result: str
    sutra: str


@dataclass(frozen=True, slots=True)
class CorrectionSource:
    """A saved correction has a `lexicon` and an `id`; one of the call's own has an `index`."""

    lexicon: str | None = None
    id: int | None = None
    index: int | None = None


@dataclass(frozen=True, slots=True)
class Segment:
    """It covers `line.text[start:end]`. `joint` and `sandhi` lead to the next segment.

    It is `corrected` if a `correction` decided it. Under `compare` it is `learned` if corrections
    made elsewhere have changed it. Under `lattice` a word has its candidate's `id` and
    `probability`. It has a `ref` only where that changes inside its line. It is `markup` if its
    edition does not read it.
    """

    kind: Literal["word", "unknown", "other"]
    form: str
    start: int
    end: int
    joint: Literal["word", "compound", "end"]
    sandhi: Sandhi | None
    analyses: tuple[Analysis, ...]
    suggestion: str | None
    corrected: bool = False
    learned: bool = False
    correction: CorrectionSource | None = None
    id: str | None = None
    probability: float | None = None
    ref: str | None = None
    markup: bool = False


@dataclass(frozen=True, slots=True)
class Candidate:
    """A word that some reading has. Its `id` holds only for the same text, lexicon and release."""

    id: str
    kind: Literal["word", "unknown"]
    form: str
    start: int
    end: int
    probability: float
    phase: Literal["noun", "member", "verb", "indeclinable", "unknown"]
    analyses: tuple[Analysis, ...]
    suggestion: str | None


@dataclass(frozen=True, slots=True)
class Lattice:
    """`readings` counts the solutions, and `omitted` the candidates too unlikely to be listed."""

    readings: float
    candidates: tuple[Candidate, ...]
    omitted: int


@dataclass(frozen=True, slots=True)
class Solution:
    probability: float
    segments: tuple[Segment, ...]

    @property
    def words(self) -> list[str]:
        """The forms of the words, known or not."""
        return [segment.form for segment in self.segments if segment.kind != "other"]

    def __str__(self) -> str:
        return "".join(
            ("?" if segment.kind == "unknown" else "")
            + segment.form
            + ("-" if segment.joint == "compound" else " ")
            for segment in self.segments
            if segment.form
        ).removesuffix(" ")


@dataclass(frozen=True, slots=True)
class Line:
    """`ref` is how its document cites it. In an edition, `reads` is `text` without the markup."""

    number: int
    text: str
    scheme: str
    solutions: tuple[Solution, ...]
    notice: str | None = None
    lattice: Lattice | None = None
    ref: str | None = None
    reads: str | None = None

    @property
    def best(self) -> Solution:
        """Raises NotFoundError if `accept` and `reject` have left no reading."""
        if not self.solutions:
            raise NotFoundError(f"line {self.number} has no reading: {self.notice}",
                                line=self.number)
        return self.solutions[0]

    def __str__(self) -> str:
        return str(self.best)


@dataclass(frozen=True, slots=True)
class Cell:
    """`row` and `column` are English names, such as "ins." and "sg."."""

    row: str
    column: str
    feats: str
    forms: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Table:
    """`title` is in Western terms and `label` in traditional ones. Cells go row by row."""

    title: str
    label: str
    cells: tuple[Cell, ...]


@dataclass(frozen=True, slots=True)
class Paradigm:
    """If it is `inferred`, no written entry gave its class and stems, so it may be wrong."""

    lemma: str
    headword: str
    grammar: str
    gloss: str
    inferred: bool
    tables: tuple[Table, ...]
    note: str | None = None

    @property
    def forms(self) -> list[str]:
        """Each form of the tables, once."""
        cells = (cell for table in self.tables for cell in table.cells)
        return list(dict.fromkeys(form for cell in cells for form in cell.forms))


def read_table(item: Json) -> Table:
    cells = tuple(
        Cell(row["name"], column["name"], cell["feats"], tuple(cell["forms"]))
        for row in item["rows"]
        for column, cell in zip(item["columns"], row["cells"])
    )
    return Table(item["title"], item["label"], cells)


def read_paradigm(item: Json) -> Paradigm:
    tables = tuple(map(read_table, item["tables"]))
    names = item["lemma"], item["headword"], item["grammar"], item["gloss"]
    return Paradigm(*names, item["inferred"], tables, item.get("note"))


def read_analysis(item: Json) -> Analysis:
    return Analysis(
        item["lemma"],
        item["pos"],
        item["feats"],
        item["label"],
        item["english"],
        item["gloss"],
        item["headword"],
        item.get("root"),
        item.get("derivation"),
        float(item["probability"]),
    )


def read_segment(item: Json) -> Segment:
    rule, source = item.get("sandhi"), item.get("correction")
    return Segment(
        item["kind"],
        item["form"],
        item["start"],
        item["end"],
        item["joint"],
        Sandhi(rule["left"], rule["right"], rule["result"], rule["sutra"]) if rule else None,
        tuple(map(read_analysis, item["analyses"])),
        item.get("suggestion"),
        item.get("corrected", False),
        item.get("learned", False),
        CorrectionSource(*map(source.get, ("lexicon", "id", "index"))) if source else None,
        item.get("id"),
        float(item["probability"]) if "probability" in item else None,
        item.get("ref"),
        item.get("markup", False),
    )


def read_candidate(item: Json) -> Candidate:
    return Candidate(
        item["id"],
        item["kind"],
        item["form"],
        item["start"],
        item["end"],
        float(item["probability"]),
        item["phase"],
        tuple(map(read_analysis, item["analyses"])),
        item.get("suggestion"),
    )


def read_lattice(item: Json) -> Lattice:
    candidates = tuple(map(read_candidate, item["candidates"]))
    return Lattice(float(item["readings"]), candidates, item.get("omitted", 0))


def read_line(item: Json) -> Line:
    solutions = tuple(
        Solution(float(solution["probability"]), tuple(map(read_segment, solution["segments"])))
        for solution in item["solutions"]
    )
    lattice = read_lattice(item["lattice"]) if "lattice" in item else None
    return Line(
        item["line"], item["text"], item["scheme"], solutions, item.get("notice"), lattice,
        item.get("ref"), item.get("reads"),
    )

"""A matrix as a file spells it, before its field is known. A place ``at`` is an offset in the text."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Sequence

MAX_ENTRIES = 50_000_000
MAX_LENGTH = 1_000_000
MAX_LINES = 3_000_000
MAX_DIGITS = 1000
MAX_DEPTH = 50
TOO_DEEP = f"this is nested too deeply; the limit is {MAX_DEPTH} levels"


class Fault(ValueError):
    """What is wrong at a place, and perhaps the other place that it disagrees with."""

    def __init__(self, at: int, cause: str, see: int | None = None) -> None:
        super().__init__(cause)
        self.at, self.cause, self.see = at, cause, see


class Row(NamedTuple):
    at: int
    entries: list[str]


class Header(NamedTuple):
    """A stated length and dimension. The ``kind`` is "magma", "parameters" or "title".

    Of the kind "shape", k is the number of rows; of the kind "size", it may be either.
    """

    at: int
    n: int
    k: int
    kind: str


class Sparse(NamedTuple):
    """A shape, and the entries that are given, by row and column, each with its place."""

    nrows: int
    ncols: int
    cells: dict[tuple[int, int], tuple[int, str]]


class Indexed(NamedTuple):
    """The distinct entries, a place for each, and an array that picks from them."""

    spellings: list[str]
    places: list[int]
    cells: Any


@dataclass
class Block:
    """A matrix in one of three shapes: ``rows``, ``sparse`` or ``indexed``."""

    start: int
    end: int
    rows: list[Row] = field(default_factory=list)
    sparse: Sparse | None = None
    indexed: Indexed | None = None
    header: Header | None = None
    gaps: list[int] = field(default_factory=list)  # rows after a blank line, which may begin another matrix
    statement: Any = None  # of the field, if the matrix has its own
    default_order: int | None = None
    transposed: bool = False  # what is spelt is the transpose
    either_way: bool = False  # what is spelt may be the transpose
    identity: str | None = None  # "left" or "right": where an identity block joins what is spelt
    parity_check: bool = False
    label: str = ""  # its name, as in G = ...
    computed: bool = False  # a program or a record gives it
    derived: bool = False  # a program makes it of other matrices
    checks: bool = False  # the prose calls it a parity-check matrix
    mentioned: list[tuple[int, int]] = field(default_factory=list)  # each [n, k] in the prose above it
    notes: list[tuple[int, str]] = field(default_factory=list)
    fault: Fault | None = None

    @property
    def width(self) -> int:
        return self.indexed.cells.shape[1] if self.indexed else len(self.rows[0].entries) if self.rows else 0

    def spellings(self) -> dict[str, int]:
        """Return the distinct entries in the order of the file, each with the first place that has it."""
        places = dict(zip(*self.indexed[:2])) if self.indexed else {}
        for at, entries in self.rows:
            for entry in () if places.keys() >= set(entries) else dict.fromkeys(entries):
                places.setdefault(entry, at)
        for at, entry in self.sparse.cells.values() if self.sparse else ():
            places.setdefault(entry, at)
        return places


def quoted(text: str) -> str:
    """Return ``text``, short and on one line, for a message."""
    text = " ".join(text[:200].split())
    return repr(text if len(text) <= 40 else text[:37] + "...")


def integer(digits: str, at: int) -> int:
    if len(digits) > MAX_DIGITS:
        raise Fault(at, f"a number has {len(digits)} digits; the limit is {MAX_DIGITS}")
    return int(digits)


def usual_width(rows: Sequence[Row]) -> int:
    return Counter(len(row.entries) for row in rows).most_common(1)[0][0]


def check_size(nrows: int, ncols: int, at: int, what: str = "the matrix") -> None:
    if nrows * ncols > MAX_ENTRIES or max(nrows, ncols) > MAX_LENGTH:
        raise Fault(
            at,
            f"{what} is too large, at {nrows} x {ncols}; the limit is {MAX_ENTRIES:,} entries "
            f"and {MAX_LENGTH:,} rows or columns",
        )

"""A matrix as a file spells it, before its field is known. A place ``at`` is an offset in the text."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple, Sequence

MAX_ENTRIES = 50_000_000
MAX_LENGTH = 1_000_000
MAX_LINES = 3_000_000
MAX_DIGITS = 1000


class Fault(ValueError):
    """What is wrong at a place, and perhaps the other place that it disagrees with."""

    def __init__(self, at: int, cause: str, see: int | None = None) -> None:
        super().__init__(cause)
        self.at, self.cause, self.see = at, cause, see


class Row(NamedTuple):
    at: int
    entries: list[str]


class Header(NamedTuple):
    """A stated length and dimension. The ``kind`` is "magma", "shape", "parameters" or "title"."""

    at: int
    n: int
    k: int
    kind: str


class Sparse(NamedTuple):
    """A shape, and the entries that are given, by row and column, each with its place."""

    nrows: int
    ncols: int
    cells: dict[tuple[int, int], tuple[int, str]]


@dataclass
class Block:
    start: int
    end: int
    rows: list[Row] = field(default_factory=list)
    sparse: Sparse | None = None
    header: Header | None = None
    gaps: list[int] = field(default_factory=list)  # rows after a blank line, which may begin another matrix
    ring: Row | None = None  # the field as a program names it for this matrix
    scalar: str | None = None  # as in Z(3)^0 * [[...]]
    parity_check: bool = False
    default_order: int | None = None
    fault: Fault | None = None

    def spellings(self) -> dict[str, int]:
        """Return the distinct entries in the order of the file, each with the first place that has it."""
        places: dict[str, int] = {}
        for at, entries in self.rows:
            for entry in dict.fromkeys(entries):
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

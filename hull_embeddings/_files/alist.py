"""MacKay's alist files: a binary parity-check matrix, listed by columns and again by rows."""

from __future__ import annotations

import re
from itertools import islice
from typing import Iterator

from .blocks import Block, Fault, Row, Sparse, check_size, integer, quoted

_LINE = re.compile(r"(?m)^ ?([^%#`\s].*)")


def find_alist(text: str) -> Iterator[Block]:
    first = re.search(r"(?m)^ ?\d+[ ,;]", text)
    if not first:
        return
    lines = (
        Row(line.start(), re.findall(r"[^ ,;]+", line[1])) for line in _LINE.finditer(text, first.start())
    )
    rows = list(islice(lines, 5))
    if not _is_alist(rows):
        return
    rows += lines
    block = Block(first.start(), len(text), parity_check=True, default_order=2)
    try:
        block.sparse = _matrix(rows)
    except Fault as fault:
        block.fault = fault
    yield block


def _is_alist(rows: list[Row]) -> bool:
    """Two lines of two numbers come first, and then lines that no matrix of two columns has."""
    if len(rows) < 3 or any(len(row.entries) != 2 for row in rows[:2]):
        return False
    sizes = rows[0].entries + rows[1].entries
    if not all(size.isdecimal() and len(size) < 40 for size in sizes):
        return False
    n, m, tallest, widest = map(int, sizes)
    plausible = n > 1 and 0 < tallest <= m and 0 < widest <= n
    return plausible and any(len(row.entries) != 2 and "".join(row.entries).isdecimal() for row in rows[2:4])


def _matrix(rows: list[Row]) -> Sparse:
    numbers = []
    for at, words in rows:
        for word in words:
            if not word.isdecimal():
                raise Fault(at, f"{quoted(word)} is no index of an alist file")
            numbers.append((at, integer(word, at)))
    top, (n, m) = rows[0].at, (numbers[0][1], numbers[1][1])
    check_size(m, n, top)
    weights = [weight for _, weight in numbers[4 : 4 + n + m]]
    indices = [(at, index) for at, index in numbers[4 + n + m :] if index]  # zeros pad the short lists
    if len(weights) != n + m or sum(weights) != len(indices):
        raise Fault(
            top, f"the alist header states {n} columns and {m} rows, whose weights do not fit the lists"
        )
    remaining = iter(indices)
    halves: list[dict[tuple[int, int], tuple[int, str]]] = [{}, {}]
    for line, weight in enumerate(weights):
        by_row = line >= n
        for at, index in islice(remaining, weight):
            i, j = (line - n, index - 1) if by_row else (index - 1, line)
            if i >= m or j >= n or (i, j) in halves[by_row]:
                raise Fault(at, f"the index {index} is repeated, or lies outside the {m} x {n} matrix")
            halves[by_row][i, j] = at, "1"
    for i, j in sorted(halves[0].keys() ^ halves[1].keys()):
        at = (halves[0].get((i, j)) or halves[1][i, j])[0]
        raise Fault(at, f"the lists of columns and of rows disagree on the entry ({i + 1}, {j + 1})")
    return Sparse(m, n, halves[0])

"""MatrixMarket files, in coordinates or as an array."""

from __future__ import annotations

import re
from typing import Iterator

from .blocks import Block, Fault, Row, Sparse, check_size, integer, quoted

_BANNER = re.compile(r"(?im)^ ?%%? ?MatrixMarket\b(.*)")
_KIND = re.compile(r"matrix (coordinate|array) (integer|real|pattern) (general|symmetric)")


def find_matrix_market(text: str) -> Iterator[Block]:
    banners = list(_BANNER.finditer(text))
    for banner, end in zip(banners, [*(following.start() for following in banners[1:]), len(text)]):
        lines = re.compile(r"(?m)^ ?([^%#`\s][^%\n]*)").finditer(text, banner.end(), end)
        rows = [Row(line.start(), re.findall(r"[^ ,;]+", line[1])) for line in lines]
        rows = [row for row in rows if row.entries]
        block = Block(rows[0].at if rows else banner.start(), rows[-1].at if rows else end)
        try:
            block.sparse = _matrix(banner, rows)
            _apply_format(block.sparse, text[banner.end() : block.start], banner.end())
        except Fault as fault:
            block.fault = fault
        yield block


def _matrix(banner: re.Match[str], rows: list[Row]) -> Sparse:
    kind = _KIND.match(banner[1].strip().lower())
    if not kind:
        raise Fault(
            banner.start(),
            f"MatrixMarket's {quoted(banner[1])} is not read; a matrix must be coordinate or array, "
            "integer, real or pattern, and general or symmetric",
        )
    is_array, symmetric = kind[1] == "array", kind[3] == "symmetric"
    at, sizes = rows[0] if rows else Row(banner.start(), [])
    if len(sizes) != (2 if is_array else 3) or not all(map(str.isdecimal, sizes)):
        raise Fault(at, f"expected the numbers of rows, columns{'' if is_array else ' and entries'}")
    m, n, *count = (integer(size, at) for size in sizes)
    check_size(m, n, at)
    if symmetric and m != n:
        raise Fault(at, f"a symmetric matrix cannot be {m} x {n}")
    promised = count[0] if count else n * (n + 1) // 2 if symmetric else m * n
    if promised != len(rows) - 1:
        raise Fault(at, f"the header states {promised} entries, but {len(rows) - 1} follow")
    by_columns = ((i, j) for j in range(n) for i in range(j if symmetric else 0, m))
    expected = "value" if is_array else "row column" if kind[2] == "pattern" else "row column value"
    cells: dict[tuple[int, int], tuple[int, str]] = {}
    for place, words in rows[1:]:
        if len(words) != len(expected.split()) or not (is_array or (words[0] + words[1]).isdecimal()):
            raise Fault(place, f"expected '{expected}', not {quoted(' '.join(words))}")
        i, j = next(by_columns) if is_array else (integer(words[0], place) - 1, integer(words[1], place) - 1)
        if not (0 <= i < m and 0 <= j < n):
            raise Fault(place, f"({i + 1}, {j + 1}) lies outside the {m} x {n} matrix, counted from 1", at)
        if (i, j) in cells:
            raise Fault(place, f"the entry ({i + 1}, {j + 1}) is given twice", cells[i, j][0])
        cells[i, j] = place, "1" if kind[2] == "pattern" else words[-1]
        if symmetric:
            cells[j, i] = cells[i, j]
    return Sparse(m, n, cells)


def _apply_format(matrix: Sparse, comments: str, at: int) -> None:
    """Follow the record with which QDistRnd says that its integers are exponents, and -1 is zero."""
    stated = re.search(r"Format: ?(Power|Vector|Additive)Int", comments)
    polynomial = re.search(r"PrimitiveP\(x\): ?x\^", comments)
    if polynomial and not stated:
        raise Fault(
            at + polynomial.start(),
            "the values may be exponents or base-p digits; add 'Format: PowerInt' or 'Format: VectorInt'",
        )
    if stated and stated[1] == "Power":
        for position, (place, value) in matrix.cells.items():
            matrix.cells[position] = place, "0" if value == "-1" else f"w^{value}"

"""The script that derives the shipped table from GUAVA's data files. It needs GUAVA, but starts no GAP.

    python -m hull_embeddings._bounds.guava_table

An entry of GUAVA's table is a rule, which derives the bound from those of other lengths and dimensions.
"""

from __future__ import annotations

import json
import lzma
import re
from pathlib import Path
from typing import Any, Callable, List, Tuple

from .guava_codes import NO_GUAVA, guava_folders
from .shipped_table import FILE

_LONGEST = {2: 257, 3: 243, 4: 256}
_HEADING = """\
# Bounds on the minimum distance of linear [n, k] codes over GF(q), from A. E. Brouwer's tables of May 2006,
# as the GAP package GUAVA distributes them (GNU GPL, version 2 or later).
# A line is "q n side:", and then that side's bound for k = 1, ..., n.
"""

# The cells that a bound rests on, and how it follows from their bounds.
Rule = Tuple[List[Tuple[int, int]], Callable[..., int]]


def _rule(entry: Any, n: int, k: int, q: int, is_upper: bool) -> Rule:
    """Return what an entry means. The numbers are explained at the head of GUAVA's files."""
    if k in (0, 1):
        return [], lambda: n
    if k >= n - 1:
        return [], lambda: n - k + 1
    if (k, q) == (2, 2):
        return [], lambda: 2 * n // 3
    if entry is None:
        return [], lambda: n - k + 1 if is_upper else 2
    kind, a, b = [*(entry if isinstance(entry, list) else [entry]), 0, 0][:3]
    if kind in (0, 15, 16):
        return [], lambda: a
    if kind == 7:  # the residue of an [a, k + 1, a - n] code
        return [], lambda: -((n - a) // q)
    if kind == 22:
        sizes = {size: m for size, m in ((3, a), (2, b), (1, k - a - b)) if m}
        return [(n // 3, m) for m in sizes.values()], lambda *ds: min(s * d for s, d in zip(sizes, ds))
    rules: dict[int, Callable[[], Rule]] = {
        1: lambda: ([(n + 1, k + 1)], lambda d: d),
        2: lambda: ([(n + 1, k)], lambda d: d - 1),
        3: lambda: ([(n - 1, k)], lambda d: d + (q == 2 and d % 2)),
        4: lambda: ([(n + a, k + a - 1)], lambda d: d),
        5: lambda: ([(n // 2, a), (n // 2, k - a)], lambda u, v: min(2 * u, v)),
        6: lambda: ([(n - a, k), (a, k)], lambda u, v: u + v),
        11: lambda: ([(n - 1, k - 1)], lambda d: d),
        12: lambda: ([(n - 1, k)], lambda d: d + 1),
        13: lambda: ([(n + 1, k)], lambda d: d - (q == 2 and d % 2)),
        14: lambda: ([(n - a, k - a + 1)], lambda d: d),
        20: lambda: ([(n, k + 1)], lambda d: d),
        21: lambda: ([(n + a, k + a - 2 * b - 1)], lambda d: d - 2 * b),
    }
    return rules[kind]()


class _Side:
    """The lower or the upper bounds for one field."""

    def __init__(self, text: str, q: int, is_upper: bool) -> None:
        lists = re.sub(r"\s+", "", text[text.index("[") : text.rindex("]") + 1])
        self.rows = json.loads(re.sub(r"(?<=[\[,])(?=,)", "null", lists).replace(",]", "]"))
        self.q, self.is_upper = q, is_upper
        self.known: dict[tuple[int, int], int] = {}

    def bound(self, n: int, k: int) -> int:
        # The chains of rules are too long for recursion.
        pending = [(n, k)]
        while pending:
            m, j = pending[-1]
            row = self.rows[m - 1]
            cells, derive = _rule(row[j - 1] if 0 < j <= len(row) else None, m, j, self.q, self.is_upper)
            missing = [cell for cell in cells if cell not in self.known]
            if len(pending) > len(self.rows) ** 2:
                raise ValueError("the rules go round in a circle")
            pending.extend(missing)
            if not missing:
                self.known[pending.pop()] = derive(*(self.known[cell] for cell in cells))
        return self.known[n, k]


def _sides(folder: Path, q: int) -> tuple[_Side, _Side]:
    text = re.sub(r"#.*", "", (folder / "tbl" / f"bdtable{q}.g").read_text(encoding="latin-1"))
    _, lower, upper = re.split(r"GUAVA_BOUNDS_TABLE\[[12]\]\[\d\]\s*:=", text)
    return _Side(lower, q, False), _Side(upper, q, True)


def derived_text(folder: Path) -> str:
    """Return the text of the shipped table, from the GUAVA in this folder."""
    return _HEADING + "".join(
        f"{q} {n} {name}: {' '.join(str(side.bound(n, k)) for k in range(1, n + 1))}\n"
        for q, longest in _LONGEST.items()
        for name, side in zip(("lower", "upper"), _sides(folder, q))
        for n in range(1, longest + 1)
    )


if __name__ == "__main__":
    if not guava_folders():
        raise SystemExit(NO_GUAVA.format("deriving the table"))
    FILE.write_bytes(lzma.compress(derived_text(guava_folders()[0]).encode()))

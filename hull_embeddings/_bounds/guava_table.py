"""GUAVA's copy of Brouwer's tables, read from its data files.

GAP is not started: that takes a second and is unsafe in threads, and GUAVA reads its file anew each time.
An entry of the table is a rule, which derives the bound from those of other lengths and dimensions.
"""

from __future__ import annotations

import json
import os
import re
from functools import lru_cache
from glob import escape, glob
from pathlib import Path
from typing import Any, Callable, List, Tuple

from .classical import Bound

SOURCE = "GUAVA's table of 2006"

# The cells that a bound rests on, and how it follows from their bounds.
Rule = Tuple[List[Tuple[int, int]], Callable[..., int]]


def guava_folders() -> list[Path]:
    """Return the folders in which GUAVA is installed, those of Sage's own GAP first."""
    from sage import env

    names = ("GAP_ROOT_PATHS", "GAP_SHARE_DIR", "GAP_LIB_DIR", "GAP_ROOT_DIR")
    roots = [root for name in names for root in (getattr(env, name, None) or "").split(";") if root]
    roots += [os.path.expanduser("~/.gap"), "/usr/share/gap", "/usr/lib/gap"]
    pattern = os.path.join("pkg", "[gG][uU][aA][vV][aA]*", "tbl")
    return [Path(path).parent for root in roots for path in glob(os.path.join(escape(root), pattern))]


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


@lru_cache(maxsize=None)
def _sides(q: int) -> tuple[_Side, _Side] | None:
    for folder in guava_folders():
        try:
            text = re.sub(r"#.*", "", (folder / "tbl" / f"bdtable{q}.g").read_text(encoding="latin-1"))
            _, lower, upper = re.split(r"GUAVA_BOUNDS_TABLE\[[12]\]\[\d\]\s*:=", text)
            return _Side(lower, q, False), _Side(upper, q, True)
        except (OSError, ValueError):
            continue
    return None


def guava_bounds(n: int, k: int, q: int) -> tuple[Bound, Bound] | None:
    """Return GUAVA's lower and upper bound, or ``None`` where it is absent or has none."""
    sides = _sides(q) if q <= 4 and n <= 257 and k else None
    if sides is None:
        return None
    try:
        lower, upper = (side.bound(n, k) for side in sides)
    except (LookupError, TypeError, ValueError):  # beyond the table, or a rule that is not known here
        return None
    return (Bound(lower, SOURCE), Bound(upper, SOURCE)) if lower <= upper else None

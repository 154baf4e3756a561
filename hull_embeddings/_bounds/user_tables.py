"""The user's own table of bounds: a file of ``n k lower upper`` rows."""

from __future__ import annotations

import os
import re
from functools import lru_cache
from typing import Any, NamedTuple

from .._files import read_text
from .._ground import describe

_NUMBER = re.compile(r"[0-9]{1,18}")


class Entry(NamedTuple):
    lower: int
    upper: int
    line: int


class UserTable(NamedTuple):
    """The entries of a file, by length and dimension."""

    name: str
    entries: dict[tuple[int, int], Entry]


def _row(words: list[str], place: str) -> list[int]:
    if len(words) != 4 or not all(_NUMBER.fullmatch(word) for word in words):
        raise ValueError(f"{place}: expected four integers, n k lower upper, not {' '.join(words)[:60]!r}")
    n, k, lower, upper = map(int, words)
    if not 1 <= k <= n:
        raise ValueError(f"{place}: the dimension {k} is not between 1 and the length {n}")
    if lower > upper:
        raise ValueError(f"{place}: the lower bound {lower} is above the upper bound {upper}")
    return [n, k, lower, upper]


@lru_cache(maxsize=4)
def _parse(text: str, name: str) -> UserTable:
    entries: dict[tuple[int, int], Entry] = {}
    for number, line in enumerate(text.splitlines(), 1):
        words = re.findall(r"[^\s,;]+", line.partition("#")[0])
        is_heading = not entries and not any(word[0].isdigit() for word in words[:1])
        if not words or is_heading and not any(map(_NUMBER.fullmatch, words[1:4])):
            continue
        place = f"{name}, line {number}"
        n, k, lower, upper = _row(words, place)
        first = entries.setdefault((n, k), Entry(lower, upper, number))
        if (first.lower, first.upper) != (lower, upper):
            raise ValueError(f"{place}: line {first.line} gives other bounds for [{n}, {k}]")
    if not entries:
        raise ValueError(f"{name} has no rows of the form n k lower upper")
    return UserTable(name, entries)


def user_table(table: Any) -> UserTable | None:
    """Return the table in the file of this name. ``None``, or a table already read, comes back as it is."""
    if table is None or isinstance(table, UserTable):
        return table
    if not isinstance(table, (str, os.PathLike)):
        raise TypeError(f"table must be the path of a file of n k lower upper rows, not {describe(table)}")
    return _parse(read_text(table), os.fspath(table))

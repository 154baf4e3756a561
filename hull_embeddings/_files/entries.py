"""The grammar of one entry: a sum of terms such as ``2``, ``w^5``, ``2*z2`` and ``Z(3^2)^7``."""

from __future__ import annotations

import re
from decimal import Decimal
from functools import lru_cache
from typing import Collection, NamedTuple

from .blocks import MAX_DIGITS
from .decoding import GREEK

GENERATOR_NAMES = frozenset({"w", "a", "z", *GREEK, *GREEK.values()})

_TERM = re.compile(
    r"""(?P<sign>[+-]?) (?:[A-Za-z]\w{0,20}!)?
    (?: (?:(?P<coefficient>\d+)\*?)? (?P<bar>~?)
        (?P<base> Z\(\d+(?:\^\d+)?\) | (?:One|Zero)\((?:\w+|GF\([\w^]+\))\)
                | (?:\$|[^\W\d]\w*)\.1 | [^\W\d_]\w* )
        (?:\^(?P<exponent>-?\d+|\(-?\d+\)))?
      | (?P<number>\d+) )""",
    re.VERBOSE,
)
_DECIMAL = re.compile(r"[+-]?\d+(?:\.\d*)?(?:[eE][+-]?\d{1,2})?")


class Term(NamedTuple):
    """``coefficient * base^exponent``, conjugated if it has a bar. A number has the base ""."""

    coefficient: int
    base: str = ""
    exponent: int = 1
    bar: bool = False


@lru_cache(maxsize=4096)
def terms(entry: str) -> tuple[Term, ...] | None:
    """Return the terms of an entry that holds no spaces, or ``None`` if it is no entry."""
    if entry == ".":
        return (Term(0),)
    if len(entry) > MAX_DIGITS and max(map(len, re.split(r"\D", entry))) > MAX_DIGITS:
        return None
    if _DECIMAL.fullmatch(entry):
        number = Decimal(entry)
        return (Term(int(number)),) if number == int(number) else None
    if entry.startswith("(") and entry.endswith(")"):
        entry = entry[1:-1]
    found: list[Term] = []
    at = 0
    while at < len(entry):
        match = _TERM.match(entry, at)
        if not match or (found and not match["sign"]):
            return None
        coefficient = int(match["sign"] + (match["number"] or match["coefficient"] or "1"))
        exponent = int((match["exponent"] or "1").strip("()"))
        found.append(Term(coefficient, match["base"] or "", exponent, bool(match["bar"])))
        at = match.end()
    # A date is no sum.
    return tuple(found) if found and sum(not term.base for term in found) <= 1 else None


def looks_like_entry(word: str, names: Collection[str]) -> bool:
    """Return whether ``word`` has the look of an entry, right or wrong, and not that of prose."""
    if _DECIMAL.fullmatch(word):
        return True
    parts = terms(word)
    return parts is not None and all(
        len(base) <= 1 or base in GENERATOR_NAMES or base in names or re.fullmatch(r"z\d+|.*(\)|\.1)", base)
        for base in {term.base for term in parts}
    )


def closed_up(text: str) -> str:
    """Return ``text`` with no spaces inside its entries. A sign with no space after it begins an entry."""
    if "Z" in text:
        text = re.sub(r"ZmodpZObj\( ?(\d+), ?(\d+) ?\)", r"\1*Z(\2)^0", text)
        text = re.sub(r"Z\( ?(\d+) ?, ?(\d+) ?\)", r"Z(\1^\2)", text)
    for spaced in ("( ", " )", " + ", " - ", "+ ", " *", "* ", " ^", "^ ", " !", "! "):
        text = text.replace(spaced, spaced.strip())
    return text.replace("**", "^")


def cell(text: str) -> str:
    """Return the entry that fills a cell. A space between two numbers stays, so that it is refused."""
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(text.split())) if " " in text else text

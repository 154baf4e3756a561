"""Warnings for a matrix that is read by the rules, where its author may have meant another code."""

from __future__ import annotations

import re
from typing import Iterator

from .._ground import Field
from .blocks import Block

_CHECK_LABEL = re.compile(r"(?i)(?:check.matrix[^\n]{0,80}|\bH ?:?=)\s*$")
_DERIVED = re.compile(
    r"= ?(Dual|DualCode|(?:Extend|Puncture|Shorten|Augment|Expurgate|Lengthen)(?:e?d)?Code)\("
    r"|\.(dual_code|extended_code|punctured|shortened)\([^()\n]{0,80}\);? ?$",
    re.MULTILINE,
)


def doubts(
    text: str, block: Block, spellings: dict[str, int], F: Field, parity_check: bool
) -> Iterator[tuple[int, str]]:
    """Yield the place and the words of each warning on one matrix."""
    label = _CHECK_LABEL.search(text, max(0, block.start - 120), block.start)
    if label and not parity_check and "enerator" not in text[max(0, label.start() - 30) : block.start]:
        note = "this seems to be a parity-check matrix, but is read as a generator matrix"
        yield block.start, f"{note}; for the code that it checks, say parity_check=True or --parity-check"
    p = int(F.characteristic())
    digits = next((x for x in spellings if x.isdecimal() and int(x) >= p), None) if block.ring else None
    if digits:
        note = f"{digits} is read by its base-{p} digits, where Magma and Sage would reduce it modulo {p}"
        yield spellings[digits], note
    first = block.rows[0].entries if len(block.rows) > 1 and not (block.ring or block.header) else []
    if len(first) > 2 and all(entry == str(i) for i, entry in enumerate(first)):
        yield block.rows[0].at, "this line is read as a row; if it only numbers the columns, delete it"


def derived_code(text: str, start: int) -> tuple[int, str] | None:
    """Return a warning if, from this place on, a program makes one code from another."""
    match = _DERIVED.search(text, start)
    if match is None:
        return None
    return match.start(), f"{match[1] or match[2]} is not evaluated; only the matrices are read"

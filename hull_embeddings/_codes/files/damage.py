"""Telling a row with a typing error from prose, so that no row is dropped."""

from __future__ import annotations

import re
from typing import Collection, Iterable

from .blocks import Fault, quoted
from .entries import GENERATOR_NAMES, looks_like_entry
from .lines import Kind, Line, words

_WORD = re.compile(r"[^\W\d_]{3}")
_CAPTION = re.compile(
    r"[^\d\[]{3,80}[:=]|[^\[]*[A-Za-z]{3}[^\[]*\[ ?[1-9]\d*, ?[1-9]\d*(, ?\d+)?\]|.*?<\d+, ?\d+>"
)


def mark_damaged_rows(lines: list[Line], names: Collection[str]) -> None:
    """Turn each line of prose that is like the rows next to it into a row with a fault."""
    for order in (lines, reversed(lines)):
        _sweep(order, names)


def _sweep(lines: Iterable[Line], names: Collection[str]) -> None:
    neighbour = None
    for line in lines:
        if line.kind is Kind.PROSE and not _CAPTION.match(line.text[:300]):
            line.fault = _fault(line, neighbour, names)
            if line.fault:
                line.kind = Kind.ROW
                continue
        if line.kind is Kind.ROW:
            neighbour = neighbour if line.fault else line
        elif line.kind not in (Kind.BLANK, Kind.COMMENT, Kind.COMMA):
            neighbour = None


def _fault(line: Line, neighbour: Line | None, names: Collection[str]) -> Fault | None:
    text = line.text.strip()
    tokens = words(re.sub(r"[\[\]]|^[({ ]+|(?<![(\w]\w)[)}][ ,;]*$", " ", text))
    sound = [
        looks_like_entry(word, names) and (not word.isalpha() or word in GENERATOR_NAMES or word in names)
        for word in tokens
    ]
    if not tokens or not _is_like_a_row(text, tokens, sound, neighbour):
        return None
    culprit = next((word for word in tokens if not looks_like_entry(word, names)), None)
    if culprit is None:
        return Fault(line.at, f"the brackets of the row {quoted(text)} do not match")
    if "\ufffd" in culprit:
        return Fault(line.at, "a row holds a character in an unknown encoding; save the file as UTF-8")
    return Fault(line.at, f"this line looks like a row, but {quoted(culprit)} is no field element")


def _is_like_a_row(text: str, tokens: list[str], sound: list[bool], neighbour: Line | None) -> bool:
    good, count, wordy = sum(sound), len(tokens), bool(_WORD.search(text))
    opens_like_one = sound[0] or text.startswith("[")
    if opens_like_one and good >= 3 and (good > 4 * (count - good) or (not wordy and 2 * good > count)):
        return True
    if neighbour is None:
        return False
    if opens_like_one and good and not wordy:
        return True
    if neighbour.packed:
        n = len(neighbour.entries[0])
        runs = [word for word in tokens if abs(len(word) - n) <= 1 and n > 1]
        return any(2 * sum(map(str.isdigit, word)) > len(word) for word in runs if count == 1 or n > 4)
    n = len(neighbour.entries)
    if count == n and (not wordy and (good or "\ufffd" in text) or (sound[0] and 2 * good >= count)):
        return True
    if neighbour.bracketed and re.fullmatch(r"\[[^\[\]]*\],?", text) and count == n:
        return True
    return 2 * good > count and min(abs(count - n), abs(good - n)) <= 1

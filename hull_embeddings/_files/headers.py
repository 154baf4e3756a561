"""Lines that state the length and dimension of the code below them. A stated distance is ignored."""

from __future__ import annotations

import re

from .blocks import Header

_PARAMETERS = r"\[ ?(?P<n>\d{1,30}) ?, ?(?P<k>\d{1,30}) ?(?:,[^\[\],\n]{1,30})?\]"
_START = r"^[ #%/*>\"]{0,8}"
Q_EXTENSION = r"^ ?\? ?(?P<k>\d{1,30}) (?P<n>\d{1,30}) (?P<q>\d+)\b"
_KINDS = {
    "shape": Q_EXTENSION,
    "magma": rf"^ ?{_PARAMETERS}[^\n]{{0,200}}? Linear Code over ",
    "parameters": rf"(?i){_START}parameters ?[:=] ?{_PARAMETERS}",
    "title": rf"(?i){_START}{_PARAMETERS}(?:_\{{?\d|[^\n\[]{{0,80}}\bcode\b)",
}
_PATTERNS = {kind: re.compile(pattern, re.MULTILINE) for kind, pattern in _KINDS.items()}


def find_headers(text: str) -> dict[int, Header]:
    """Return the headers by the place where their line begins."""
    found: dict[int, Header] = {}
    for kind, pattern in _PATTERNS.items():
        for match in pattern.finditer(text):
            found.setdefault(match.start(), Header(match.start(), int(match["n"]), int(match["k"]), kind))
    return dict(sorted(found.items()))

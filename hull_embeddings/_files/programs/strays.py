"""Changes to a program's matrices, in the text that was not taken for statements."""

from __future__ import annotations

import re
from typing import Iterable, Iterator

from .splitting import Compound, Node
from .vocabulary import IN_PLACE

_SIGN = re.compile(r"[=~!]|\+\+|\.[a-z_]+\(")
_CHANGE = re.compile(
    r"(?:#|//|%(?!%?time)).*"  # a comment
    r"|(?:[(,] ?~|\w!\( ?)(\w+)"  # the argument of a procedure
    r"|\b(\w+)(?="
    r"(?:\[[^=\n]{0,99}\] ?\.?[-+*^]?| ?(?:\.|\.?[-+*^]| cat)):?=(?!=)"
    r"|\([^=\n]{0,99}[,:][^=\n]{0,99}\) ?=(?!=)|\+\+"
    r"|(?:\(\w+\))? ?:?=(?:[^=;\n]{1,200};|[^=;,\n]{0,200}(?:\b\2\b|[a-z]\())"  # else it is a formula
    rf"|(?:{IN_PLACE}|\.(?:append|extend|insert|pop|remove|reverse|sort|fill|resize|randomize))\()"
    r"|=[^=;\n]{0,200}?(?:Code|Dual|Join)\w*\((\w+)[,)]"  # another code is made of it
)


def _parsed_spans(nodes: list[Node]) -> Iterator[tuple[int, int]]:
    for node in nodes:
        if isinstance(node, Compound):
            yield from _parsed_spans(node.body)
        else:  # of any other statement, only the name at its start is accounted for
            yield node.at, node.end if node.tree else node.at + 1


def stray_changes(
    text: str, nodes: list[Node], comments: Iterable[tuple[int, int]], defined: dict[str, int]
) -> Iterator[tuple[int, str]]:
    """Yield one warning for each name that may be changed or used after the place where it is ``defined``."""
    defined, at = dict(defined), min(defined.values(), default=len(text))
    for start, end in sorted([*_parsed_spans(nodes), *comments, (len(text), len(text))]):
        while sign := _SIGN.search(text, at, start):
            first = max(at, text.rfind("\n", at, sign.start()) + 1)
            line_end = text.find("\n", sign.end(), start)
            at = start if line_end < 0 else line_end
            for match in _CHANGE.finditer(text, first, at):
                name = match[1] or match[2] or match[3]
                if name in defined and defined[name] < match.start():
                    del defined[name]
                    yield match.start(), f"{name} may be changed or used here, but the line is not understood"
        at = max(at, end)

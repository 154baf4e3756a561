"""All the matrices of a text, in order, each with its header."""

from __future__ import annotations

import re
from typing import Collection, Iterator

from .alist import find_alist
from .blocks import Block, Fault, Header
from .headers import find_headers
from .latex import find_latex
from .lists import find_lists
from .matrix_market import find_matrix_market
from .rows import find_rows


def find_blocks(text: str, names: Collection[str]) -> list[Block]:
    """Return the matrices of the tidy ``text``. ``names`` are known to stand for field elements."""
    whole_file = list(find_matrix_market(text)) or list(find_alist(text))
    if whole_file:
        return whole_file
    blocks = list(find_latex(text, names))
    text = _without(text, blocks)
    lists = list(find_lists(text))
    text = _without(text, lists)
    blocks += lists
    headers = find_headers(text)
    blocks += find_rows(text, headers, names, alone=not blocks)
    return list(_with_headers(sorted(blocks, key=lambda block: block.start), list(headers.values())))


def _without(text: str, blocks: list[Block]) -> str:
    """Return ``text`` with each of these matrices blotted out, and all else in its place."""
    pieces, at = [], 0
    for block in blocks:
        start = max(at, block.start)
        pieces += [text[at:start], re.sub(r"[^\n]+", lambda m: "\0" * len(m[0]), text[start : block.end])]
        at = block.end
    return "".join(pieces) + text[at:]


def _with_headers(blocks: list[Block], headers: list[Header]) -> Iterator[Block]:
    """Yield the blocks, and one more for each header of a program that no matrix follows."""
    # Where the parameters follow their matrices, each would be held against the wrong one.
    trailing = (
        bool(blocks and headers) and headers[0].at > blocks[0].start and headers[-1].at > blocks[-1].start
    )
    waiting = headers[::-1]
    for block in [*blocks, None]:
        above = []
        while waiting and (block is None or waiting[-1].at <= block.start):
            above.append(waiting.pop())
        firm = [header for header in above if header.kind in ("magma", "shape")]
        if block and firm and firm[-1].k:
            block.header = firm.pop()
        elif block and block.header and block.header.kind != "shape" and (trailing or firm):
            block.header = None
        elif block and not block.header and above and above[-1].kind == "parameters" and not trailing:
            block.header = above[-1]
        for header in firm:
            fault = Fault(header.at, f"no matrix follows the header of this [{header.n}, {header.k}] code")
            # The field comes later in the header's line.
            yield Block(header.at, header.at, header=header, fault=fault if header.k else None)
        if block:
            yield block

"""Matrices in LaTeX's environments."""

from __future__ import annotations

import re
from typing import Collection, Iterator

from .blocks import Block, Fault, Row
from .entries import cell, looks_like_entry

_EDGE = re.compile(r"\\(begin|end) ?\{((?:[pbBvV]?(?:small|Nice)?[mM]atrix|array)\*?)\}")
_OPTIONS = re.compile(r"\s*(?:\[[a-z|]{1,200}\])?")
_COLUMNS = re.compile(r"\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}")
_ROW_END = re.compile(r"\\\\(?: ?\[[^\]\n]{0,20}\])?|\\cr\b")
_LAYOUT = re.compile(
    r"\\(?:[hv]?phantom|[hv]space|cline|color|textcolor) ?\{[^{}]*\}|\\[,;:! ]|\$(?!\.1)|~(?![wα-ω])"
    r"|\\(?:hline|hdashline|vline|q?quad|math(?:bf|rm|tt|it|sf)|text(?:bf|tt)?|boldsymbol|bm|bf)(?![a-z])"
)
_BESIDE = re.compile(
    r"\bI(?:_\{?\w+\}?)?(?:\s|\\[,; ])*(?:&|\||\\mid|\\(?:middle|[bB]igg?) ?\|)(?:\s|\\[,; ])*$"
)
_POWER = re.compile(r"\s*(?:\\right ?\S\s*)?\^")


def find_latex(text: str, names: Collection[str]) -> Iterator[Block]:
    if not _EDGE.search(text):
        return
    text = re.sub(r"\\[\\%]|%.*", lambda m: m[0] if m[0][0] != "%" else " " * len(m[0]), text)
    edges: list[re.Match[str]] = []
    depth = 0
    for edge in _EDGE.finditer(text):
        if edge[1] == "end" and not depth:
            yield Block(*edge.span(), fault=Fault(edge.start(), f"the environment {edge[2]} is never begun"))
            continue
        edges.append(edge)
        depth += 1 if edge[1] == "begin" else -1
        if not depth:
            yield from _environment(text, edges, names)
            edges = []
    if edges:
        at = edges[0].start()
        yield Block(at, len(text), fault=Fault(at, f"the environment {edges[0][2]} is never ended"))


def _body(text: str, begin: re.Match[str], stop: int) -> int:
    """Return where the entries of an environment start, after its options."""
    at = begin.end()
    for pattern in (_OPTIONS, _COLUMNS) if begin[2] == "array" else (_OPTIONS,):
        match = pattern.match(text, at, stop)
        at = match.end() if match else at
    return at


def _environment(text: str, edges: list[re.Match[str]], names: Collection[str]) -> Iterator[Block]:
    block = Block(edges[0].start(), edges[-1].end())
    middle = len(edges) // 2
    for edge, following in zip(edges, edges[1:]):
        stop = following.start()
        at = _body(text, edge, stop) if edge[1] == "begin" else edge.end()
        if edge[1] == "begin" and following[1] == "end":
            block.rows += _rows(text, at, stop)
        if edge is not edges[middle - 1] and (text[at:stop].strip() or edge[1] != following[1]):
            block.fault = Fault(edge.start(), "a matrix made of blocks is not read; write out its entries")
    if _BESIDE.search(text[max(0, block.start - 60) : block.start]) or _POWER.match(text, block.end):
        block.fault = Fault(block.start, "the matrix is part of a formula, which is not evaluated")
    spellings = block.spellings()
    # A formula such as [I_k | A] has no entries at all.
    if any(looks_like_entry(word, names) and not re.match(r"-?[A-Z]", word) for word in spellings):
        if all(
            len(row.entries) == 1 and row.entries[0].isdecimal() for row in block.rows[1:] or [Row(0, [])]
        ):
            block.rows = [Row(at, list("".join(entries))) for at, entries in block.rows]
        yield block


def _rows(text: str, at: int, stop: int) -> Iterator[Row]:
    for end, following in [*(m.span() for m in _ROW_END.finditer(text, at, stop)), (stop, stop)]:
        raw = _LAYOUT.sub(lambda m: " " * len(m[0]), text[at:end])
        if raw.strip():
            cells = re.sub(r"[{}]", "", raw.replace("\n", " ").replace("\\cdot ", "*")).strip().split("&")
            cells[-1] = re.sub(r"(?<=\w)[.,]$", "", cells[-1])
            entries = [cell(entry) for entry in cells]
            yield Row(end - len(raw.lstrip()), entries)
        at = following

"""Matrices in source code: GAP's nested lists, Magma's ``Matrix`` and ``LinearCode``, Sage's ``matrix``."""

from __future__ import annotations

import re
from typing import Iterator

from .blocks import Block, Fault, Header, Row, integer, quoted
from .entries import cell, closed_up
from .lines import HASH

_RING = r"(?:[A-Za-z]\w{0,30}(?: ?\((?:[^()\[\]\n]|\([^()\n]{0,80}\)){0,700}\))?)"
_SIZES = r"(?P<sizes>(?:\w+\s*,\s*){0,2})"
_UNIVERSE = rf"(?:\s*(?P<universe>{_RING})\s*\|)?"
_START = re.compile(
    rf"\b(?P<call>[Mm]atrix)\(\s*(?:(?P<ring>{_RING})\s*,\s*)?{_SIZES}(?:(?=\\?\[)|(?P<name>[A-Za-z]\w*)\s*\))"
    rf"|\bLinearCode ?<\s*(?P<code_ring>{_RING})\s*,\s*(?P<length>\w+)\s*\|\s*(?=\[)"
    rf"|\b[KR]MatrixSpace\(\s*(?P<space>{_RING})\s*,(?P<shape>[\w, ]{{3,60}})\)\s*!\s*(?=\[)"
    r"|(?=\[\s*\[)"
)
_LEAF = re.compile(rf"\\?\[{_UNIVERSE}(?P<entries>[^\[\]]*)\]")
_OPEN = re.compile(rf"\[{_UNIVERSE}\s*(?=\[)")
_BETWEEN = re.compile(r"[\s,]*")
_ONE_MORE_ROW = re.compile(r"[\s,]*\[ ?(?:[-\dZ][^\[\]]*)\](?! ?\w)")
_TUPLE = re.compile(r"(?<!\w)\((?P<entries>[^(),]*,[^()]*)\)")
_SCALAR = r"\b[a-z]\^0|Z\([\d^, ]+\)(?:\^\d+)?|One\((?:\w+|GF\([\d^, ]+\))\)"
_TIMES = re.compile(rf"\s*\*\s*({_SCALAR})")
_TIMES_BEFORE = re.compile(rf"({_SCALAR})\s*\*\s*$")
_CODE_FIELD = rf"\s*,\s*(?:\"[^\"\n]{{0,200}}\"\s*,\s*)?(?P<ring>{_RING})\s*\)"
_CODE_OF_NAME = re.compile(rf"\b(?P<role>Generator|Check)MatCode\(\s*(?P<name>\w+){_CODE_FIELD}")
_ASSIGNED = r"\b(\w{1,40}) ?:?= ?"
_HARMLESS = re.compile(
    r"(?i)(linearcode|(generator|check)matcode|(immutable)?matrix|(as)?array|display|print|gf\d*)$"
)
_COMMENT = re.compile(rf"/\*(?:[^*/]|\*(?!/)|/(?!\*))*\*/|//.*|{HASH}.*")


def find_lists(text: str) -> Iterator[Block]:
    if "[" not in text:
        return
    source = _Source(_COMMENT.sub(lambda m: re.sub(r".", " ", m[0]), text))
    at = 0
    while start := _START.search(source.text, at):
        try:
            blocks, end = source.read(start)
        except Fault as fault:
            stop = re.compile(r";|\n ?\n|\Z").search(source.text, max(fault.at, start.end()))
            end = stop.end() if stop else len(text)
            blocks = [Block(start.start(), end, fault=fault)]
        yield from blocks
        at = max(end, start.start() + 1)


def _row(match: re.Match[str]) -> Row:
    text = closed_up(" ".join(match["entries"].replace("\\\n", "").split())).rstrip(",")
    return Row(match.start(), [cell(entry.strip("\"' ")) for entry in text.split(",")] if text else [])


class _Source:
    def __init__(self, text: str) -> None:
        self.text = text
        self.is_magma = ":=" in text
        self.flat_lists: dict[str, list[int]] = {}
        for match in re.finditer(rf"{_ASSIGNED}\s?(?=\[(?!\s*\[))", text):
            self.flat_lists.setdefault(match[1], []).append(match.end())
        self.codes = list(_CODE_OF_NAME.finditer(text))[::-1]

    def read(self, start: re.Match[str]) -> tuple[list[Block], int]:
        """Return the matrices that begin at ``start``, and the place where they end."""
        text, at = self.text, start.end()
        if not start[0]:
            return self._bare(at)
        block = Block(start.start(), at)
        ring = start["ring"] or start["code_ring"] or start["space"]
        if start["name"]:
            places = self.flat_lists.get(start["name"], [])
            if len(places) != 1 or not start["sizes"]:
                return [], at
            block.rows, universe = [self._leaf(places[0])[0]], None
            del self.flat_lists[start["name"]]
            nested = False
        else:
            leaf = _LEAF.match(text, at)
            universe, nested = leaf["universe"] if leaf else None, not leaf
            if start["length"] and leaf:
                block.rows, block.end = self._leaves(at, ">")
            elif leaf and re.fullmatch(r"[\s,]+|", _TUPLE.sub("", leaf["entries"])) and "(" in leaf[0]:
                rows = _TUPLE.finditer(text, at, leaf.end())
                block.rows, block.end, nested = [_row(row) for row in rows], leaf.end(), True
            elif leaf:
                row, block.end = self._leaf(at)
                block.rows = [row]
            else:
                block.rows, block.end = self._nested(at)
            closing = re.compile(r"\s*(?:, ?\w+ ?= ?\w+\s*)*\)").match(text, block.end)
            if start["call"] and not closing:
                raise Fault(block.end, "the matrix is not closed by ')' after its list of entries")
            block.end = closing.end() if closing and start["call"] else block.end
        ring = ring or universe
        block.ring = Row(block.start, [ring]) if ring else None
        self._shape(block, start, nested)
        self._surroundings(block)
        return [block], block.end

    def _leaf(self, at: int) -> tuple[Row, int]:
        leaf = _LEAF.match(self.text, at)
        if not leaf:
            raise Fault(at, f"expected a row in brackets, not {quoted(self.text[at : at + 50])}")
        return _row(leaf), leaf.end()

    def _skip(self, at: int) -> int:
        between = _BETWEEN.match(self.text, at)
        return between.end() if between else at

    def _leaves(self, at: int, closing: str) -> tuple[list[Row], int]:
        rows = []
        while not self.text.startswith(closing, at):
            if at >= len(self.text):
                raise Fault(at - 1, f"the text ends before the matrix is closed by '{closing}'")
            row, at = self._leaf(at)
            rows.append(row)
            at = self._skip(at)
        return rows, at + 1

    def _nested(self, at: int) -> tuple[list[Row], int]:
        opening = _OPEN.match(self.text, at)
        if not opening:
            raise Fault(at, "the brackets of this list do not match")
        return self._leaves(opening.end(), "]")

    def _bare(self, at: int) -> tuple[list[Block], int]:
        """Read a list of lists that no call holds, unless it is prose or has no commas."""
        text = self.text
        first = _LEAF.match(text, self._skip(at + 1))
        if not first:  # a list of matrices
            return [], at
        entries = closed_up(" ".join(first["entries"].split()))
        is_prose = (
            ";" in entries or text.startswith("(", first.end()) or not re.search(r"\d|^[waz]\b", entries)
        )
        if is_prose or ("," not in entries and " " in entries):
            return [], first.end()
        before = text[max(0, at - 80) : at]
        if text.startswith("]", self._skip(first.end())):  # one row, or the parameters of a quantum code
            end = self._skip(first.end()) + 1
            apart = re.search(r"(^|[\n=,*\[]|\w\(|\":)\s*$", before) and re.match(
                r" ?($|[\n;,)*\]}])", text[end : end + 2]
            )
            if not apart:
                return [], end
        rows, end = self._nested(at)
        if _ONE_MORE_ROW.match(text, end):
            raise Fault(end, "the brackets do not match: a row follows the end of the matrix")
        block = Block(at, end, rows)
        scalar = _TIMES_BEFORE.search(before) or _TIMES.match(text, end)
        if scalar:
            block.scalar = cell(closed_up(scalar[1]))
            if scalar.re is _TIMES:
                block.end = scalar.end()
            else:
                block.start -= len(scalar[0])
            if scalar[1].startswith("One"):
                block.ring = Row(at, [scalar[1][4:-1]])
        self._surroundings(block)
        return [block], block.end

    def _shape(self, block: Block, start: re.Match[str], nested: bool) -> None:
        """Cut a flat list into rows, and note the shape that the call states."""
        at = block.start
        words = re.findall(r"\w+", start["sizes"] or start["shape"] or start["length"] or "")
        sizes = [self._size(word, at) for word in words]
        if start["length"]:
            block.header = Header(at, sizes[0], len(block.rows), "shape")
        elif nested:
            block.header = Header(at, sizes[1], sizes[0], "shape") if len(sizes) == 2 else None
        else:
            place, flat = block.rows[0]
            if len(sizes) == 1 and sizes[0]:  # Magma's one number counts columns, and Sage's counts rows
                sizes.insert(0 if self.is_magma and start["call"] == "Matrix" else 1, len(flat) // sizes[0])
            k, n = sizes if len(sizes) == 2 else (1, len(flat))
            if k * n != len(flat) or not n:
                raise Fault(at, f"the matrix is stated to be {k} x {n}, but its list has {len(flat)} entries")
            places = self._places(place, n) if k else []
            block.rows = [Row(places[min(i, len(places) - 1)], flat[i * n : (i + 1) * n]) for i in range(k)]
            block.header = Header(at, n, k, "shape")

    def _places(self, at: int, n: int) -> list[int]:
        """Return the places of entries 0, n, 2n, ... of the flat list at ``at``."""
        starts = re.compile(r"(?:\[|,(?! ?\d+ ?\)))\s*").finditer(self.text, at, self.text.index("]", at))
        return [match.end() for i, match in enumerate(starts) if i % n == 0]

    def _size(self, word: str, at: int) -> int:
        if not word.isdecimal():
            values = re.findall(rf"\b{word} ?:?= ?([^;\n]*)", self.text[max(0, at - 2000) : at])
            if not values or not values[-1].strip().isdecimal():
                raise Fault(at, f"the size {quoted(word)} of the matrix is no number")
            word = values[-1].strip()
        return integer(word, at)

    def _surroundings(self, block: Block) -> None:
        """Take the field and the role from GUAVA's calls, and refuse a matrix that a formula changes."""
        before = re.split(r";|\n ?\n", self.text[max(0, block.start - 200) : block.start])[-1]
        calls = re.findall(r"(\w+)\(", re.sub(r"\w*\([^()]*\)", "", re.sub(r"\w*\([^()]*\)", "", before)))
        changed = re.compile(r" ?(?:[*+^']|\.(?:T\b|\w+\())").match(self.text, block.end)
        if changed or re.search(r"[\w)] ?[*+] ?$", before) or not all(map(_HARMLESS.match, calls)):
            block.fault = Fault(block.start, "the matrix is part of a formula, which is not evaluated")
        while self.codes and self.codes[-1].start() < block.end:
            self.codes.pop()
        name = re.search(rf"{_ASSIGNED}\s*$", before)
        if calls and calls[-1].endswith("MatCode"):
            role, use = calls[-1], re.compile(_CODE_FIELD).match(self.text, block.end)
            block.end = use.end() if use else block.end
        else:
            use = next((code for code in self.codes[:-50:-1] if name and code["name"] == name[1]), None)
            role = use["role"] if use else ""
        block.parity_check = role.startswith("Check")
        block.ring = Row(use.start("ring"), [use["ring"]]) if use else block.ring

"""Matrices with a row on each line: plain rows, CSV, Q-Extension, and what Magma, Sage and GAP print."""

from __future__ import annotations

import re
from typing import Collection, Iterator

from .blocks import Block, Fault, Header, Row, quoted
from .boundaries import continues, split_at_gaps
from .damage import mark_damaged_rows
from .lines import Kind, Line, split_lines

_TITLE = re.compile(r"(?i)\b(code|class|example|index|field|GF)(?![a-z])|matrix\W*\d|[:=][ ,;]*$|```|\0")
_WRAP_COLUMN = 60  # no program wraps a shorter line


def find_rows(text: str, headers: dict[int, Header], names: Collection[str], alone: bool) -> Iterator[Block]:
    """Yield the matrices. Unless they are ``alone`` in the file, a stray line of numbers is none."""
    lines = list(split_lines(text, names))
    for line in lines:
        if line.at in headers or (not alone and line.kind is Kind.ROW and "&" in line.text):
            line.kind, line.text = Kind.PROSE, "code:"
    _dismiss_lone_numbers(lines)
    mark_damaged_rows(lines, names)
    for header, run, gaps in _runs(lines, headers):
        if alone or header or sum(not line.fault for line in run) > 1:
            yield from _blocks(run, gaps, header)


def _dismiss_lone_numbers(lines: list[Line]) -> None:
    """A short number beside bracketed rows is a count or a distance that a program printed."""
    filled = [line for line in lines if line.kind is not Kind.BLANK]
    for pair in zip(filled, filled[1:]):
        for line, other in (pair, pair[::-1]):
            if line.packed and not line.bracketed and other.bracketed and not other.packed:  # noqa: SIM102
                if len(line.entries[0]) < len(other.entries):
                    line.kind, line.text = Kind.PROSE, "code:"


def _runs(
    lines: list[Line], headers: dict[int, Header]
) -> Iterator[tuple[Header | None, list[Line], list[int]]]:
    """Yield each run of rows that nothing surely divides, with its header and the gap above each row."""
    header: Header | None = None
    run: list[Line] = []
    gaps: list[int] = []
    gap, depth, in_set = 0, 0, False
    for i, line in enumerate(lines):
        if line.kind is Kind.BRACKET:
            depth = max(0, depth + (line.text in ("[", "{")) - (line.text in ("]", "}")))
            in_set = line.text == "{" or (in_set and depth > 0)
        if run and _ends_run(lines, i, run, in_set, depth > 0, bool(gap)):
            yield header, run, gaps
            header, run, gaps = None, [], []
        header = headers.get(line.at, header)
        if line.kind is Kind.ROW or (run and line.fault):
            run.append(line)
            gaps.append(gap)
            gap = 0
        elif line.kind is not Kind.COMMA:
            gap += 1
    if run:
        yield header, run, gaps


def _ends_run(lines: list[Line], i: int, run: list[Line], in_set: bool, in_list: bool, gap: bool) -> bool:
    line, after = lines[i], lines[i + 1] if i + 1 < len(lines) else Line(Kind.BLANK, 0)
    if line.kind is Kind.ROW:  # "G =" may also stand beside the middle row
        return line.labelled and (gap or any(row.labelled for row in run))
    if line.kind is Kind.COMMA:  # Magma puts one after each matrix of a set, and people after each row
        if "," in run[-1].text or (in_set and not run[-1].bracketed):
            return False
        only_here = len(run) > 1 and lines[i - 2].kind is not Kind.COMMA and not gap
        return in_set or (in_list and after.kind is Kind.BLANK) or (only_here and after.kind is Kind.BLANK)
    if line.kind is Kind.BLANK:
        return False
    if line.kind is Kind.BRACKET or _TITLE.search(line.text[:300]):
        return True
    if line.kind is Kind.COMMENT:
        return False
    if gap or after.kind is not Kind.ROW or len(after.entries) != len(run[-1].entries):
        return True
    goes_on = continues(_entries(run[-1]), _entries(after))
    if line.kind is Kind.RULE:
        return not goes_on
    two_below = i + 2 < len(lines) and lines[i + 2].kind is Kind.ROW
    if len(run) > 1 and two_below and not goes_on and len(line.text.split()) != len(after.entries):
        return True
    line.fault = Fault(
        line.at, f"{quoted(line.text)} stands between two rows; if it is a title, end it with a colon"
    )
    return False


def _entries(line: Line) -> list[str]:
    return list(line.entries[0]) if line.packed else line.entries


def _blocks(run: list[Line], gaps: list[int], header: Header | None) -> Iterator[Block]:
    if not header and len(run) > 1:
        header = _size_line(run)
        run, gaps = (run[1:], gaps[1:]) if header else (run, gaps)
    one_column = header is not None and header.n == 1
    rows = [Row(line.at, line.entries if one_column else _entries(line)) for line in run]
    faults = {line.at: line.fault for line in run if line.fault}
    if len(run) == 1 and run[0].parts and not (header and header.n == len(rows[0].entries)):
        parts = run[0].parts
        if parts[1].at - parts[0].at < _WRAP_COLUMN:
            rows, gaps = parts, [0] * len(parts)
        elif len({len(part.entries) for part in parts}) == 1:
            cause = "these lines may be one row or several; put each row in brackets of its own"
            faults[parts[0].at] = Fault(parts[0].at, cause)
    shared = {a.at for a, b in zip(run, run[1:]) if a.at == b.at and a.bracketed and "," not in a.text}
    if len(shared) > 1:
        faults[min(shared)] = Fault(min(shared), "matrices stand side by side; put one below the other")
    for block in split_at_gaps(rows, gaps, header):
        block.fault = next((faults[row.at] for row in block.rows if row.at in faults), None)
        yield block


def _size_line(run: list[Line]) -> Header | None:
    """Return the first line as a header if it gives the shape of the rest, as in "4 7" or "[7, 4, 3]"."""
    first, n, k = run[0].entries, len(_entries(run[1])), len(run) - 1
    if len(first) in (2, 3) and len(first) != n and sorted(first[:2]) == sorted([str(k), str(n)]):
        return Header(run[0].at, n, k, "shape")
    return None

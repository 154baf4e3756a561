"""The table as text, HTML and LaTeX: three ways to write the same cells."""

from __future__ import annotations

import html
import re
from itertools import groupby
from typing import NamedTuple, Sequence

from .._distance import Interval
from .._embedding import DISTANCE, Objective, Problem
from .rows import Row

_LATEX_SIGNS = {
    **{sign: "\\" + sign for sign in "#%&"},
    **{sign: rf"\texttt{{\char{ord(sign)}}}" for sign in '\\$^_{}~<>|"`'},
}


class Cell(NamedTuple):
    text: str
    latex: str


def _words(text: str) -> Cell:
    """Return a cell that LaTeX reads as plain text, whatever is in it."""
    signs = (_LATEX_SIGNS.get(x, x) if " " <= x <= "~" else f"(U+{ord(x):04X})" for x in text)
    return Cell(text, "".join(signs))


def _formula(text: str) -> Cell:
    return Cell(text, f"${text}$")


def _interval(interval: Interval) -> Cell:
    return Cell(str(interval), f"${interval.latex()}$")


def extra_columns(base: Problem) -> str:
    return f"{base.extra} extra column{'s' * (base.extra != 1)}"


def _title(base: Problem, searched: bool) -> str:
    kind = ("Best " if searched else "") + ("" if base.extra else "shortest ") + "embeddings"
    return (
        f"{kind.capitalize()} of a [{base.n}, {base.k}] code over GF({base.field.order()}) "
        f"with {base.form.name.title()} hull of dimension {base.l}"
        + f", with {extra_columns(base)}" * (base.extra > 0)
        + f", for the {base.objective.noun}" * (base.objective != DISTANCE)
        + ", by the paper's construction" * (not searched)
    )


def _symbol(objective: Objective) -> Cell:
    return _formula("d") if objective == DISTANCE else Cell("value", "value")


def _at_most(symbol: Cell, bound: object) -> Cell:
    latex = rf"$d \le {bound}$" if symbol.text == "d" else rf"{symbol.latex} $\le {bound}$"
    return Cell(f"no ({symbol.text} <= {bound})", f"no ({latex})")


def _cells(row: Row, objective: Objective, searched: bool, quantum: bool) -> list[tuple[Cell, Cell]]:
    """Return the headings and the cells of a row."""
    d, ceiling, symbol = row.distance, row.ceiling.d, _symbol(objective)
    proven = _words("yes") if row.is_proven else _at_most(symbol, ceiling)
    paper = Cell(f"paper's {symbol.text}", f"paper's {symbol.latex}")
    cells = [
        (_formula("t"), _formula(str(row.t))),
        (_formula("[n, k, d]"), Cell(f"[{row.n}, {row.k}, {d}]", f"$[{row.n}, {row.k}, {d.latex()}]$")),
        *[(_words(objective.noun), _interval(row.value))] * (objective != DISTANCE),
        *[(paper, _interval(row.paper))] * searched,
        (_words("bound"), _interval(Interval(row.bounds.lower, row.bounds.upper))),
        (_words("verdict"), _words(row.verdict.value.replace("_", " "))),
        (_words("proven best"), proven),
    ]
    for heading, Q in zip(("quantum code", "from the dual"), row.quantum if quantum else ()):
        cells.append((_words(heading), Cell(repr(Q), f"${Q._latex_()}$")))
    return cells


def _runs(numbers: list[int]) -> str:
    """Return increasing numbers as in "0, 2 to 5"."""
    runs = [[t for _, t in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def _notes(
    base: Problem, rows: Sequence[Row], searched: bool, quantum: bool, interrupted: bool
) -> list[Cell]:
    sources: dict[str, list[int]] = {}
    for row in rows:
        sources.setdefault(row.bounds.source, []).append(row.t)
    objective, symbol, notes = base.objective, _symbol(base.objective), []
    if objective != DISTANCE:
        words = (
            f"{'the dual' if objective.on_dual else 'the code'}{' outside the hull' * objective.spares_hull}"
        )
        notes.append(_words(f"{objective.noun}: the objective, which is the least weight in {words}"))
    padding = ", and zero columns" * (base.extra > 0)
    if searched:
        paper = "that of the paper's construction, in this package's choice of basis"
        notes.append(_words(f"paper's {symbol.text}: {paper}{padding}"))
    elif padding:
        notes.append(_words("the extra columns are zero"))
    notes.append(_words("bound: the largest distance among all linear codes of that length and dimension"))
    for source, hulls in sources.items():
        notes.append(_words(f"source{f' for t = {_runs(hulls)}' if len(sources) > 1 else ''}: {source}"))
    rivals = "embedding with that length and" if base.extra else "shortest embedding with that"
    better = "does better" if objective == DISTANCE else f"has a larger {objective.noun}"
    notes.append(_words(f"proven best: no {rivals} hull dimension {better}"))
    if not all(row.is_proven for row in rows):
        note, cell = (
            f": there is no proof, and no such embedding has a {objective.noun} above ",
            _at_most(symbol, "b"),
        )
        notes.append(Cell(f"{cell.text}{note}b", f"{cell.latex}{note}$b$"))
    distances = [
        d for row in rows for d in (row.distance, row.value, row.paper, *row.quantum_distances * quantum)
    ]
    if any(d.value is None for d in distances):
        note = ": a distance in this range, which was not settled in the time"
        notes.append(Cell("a..b" + note, r"$a\mbox{--}b$" + note))
    if interrupted:
        notes.append(_words("interrupted: the work on this table was cut short"))
    return notes


class Layout:
    """A title, headings, cells and notes."""

    def __init__(
        self, base: Problem, rows: Sequence[Row], searched: bool, quantum: bool, interrupted: bool
    ) -> None:
        pairs = [_cells(row, base.objective, searched, quantum) for row in rows]
        self.title = _words(_title(base, searched))
        self.headings = [heading for heading, _ in pairs[0]]
        self.lines = [[cell for _, cell in line] for line in pairs]
        self.notes = _notes(base, rows, searched, quantum, interrupted)

    def text(self) -> str:
        lines = [[cell.text for cell in line] for line in (self.headings, *self.lines)]
        widths = [max(map(len, column)) for column in zip(*lines)]
        lines.insert(1, ["-" * width for width in widths])
        body = ["  ".join([t.rjust(widths[0]), *map(str.ljust, rest, widths[1:])]) for t, *rest in lines]
        return "\n".join([self.title.text, *map(str.rstrip, body), *(note.text for note in self.notes)])

    def html(self) -> str:
        def element(tag: str, cell: Cell) -> str:
            text = re.sub(r"\]\]_(\d+)", r"]]<sub>\1</sub>", html.escape(cell.text)).replace("&lt;=", "≤")
            return f'<{tag} style="text-align: left">{text}</{tag}>'

        def line(tag: str, cells: list[Cell]) -> str:
            return "<tr>" + "".join(element(tag, cell) for cell in cells) + "</tr>"

        return "\n".join(
            [
                '<div class="tex2jax_ignore mathjax_ignore">',  # or a $ in a file's name starts a formula
                element("p", self.title),
                '<table cellpadding="4">',
                f"<thead>{line('th', self.headings)}</thead>",
                "<tbody>",
                *(line("td", cells) for cells in self.lines),
                "</tbody>",
                "</table>",
                "<p><small>" + "<br>".join(html.escape(note.text) for note in self.notes) + "</small></p>",
                "</div>",
            ]
        )

    def latex(self) -> str:
        def line(cells: list[Cell]) -> str:
            return " & ".join(cell.latex for cell in cells) + r" \\"

        # The outer tabular keeps the notes from widening the last column.
        return "\n".join(
            [
                f"% {self.title.latex}",
                r"\begin{tabular}{@{}l@{}}",
                rf"\begin{{tabular}}{{r{'l' * (len(self.headings) - 1)}}}",
                r"\hline",
                line(self.headings),
                r"\hline",
                *map(line, self.lines),
                r"\hline",
                r"\end{tabular} \\ \noalign{\smallskip}",
                *(rf"{{\footnotesize {note.latex}}} \\" for note in self.notes),
                r"\end{tabular}",
            ]
        )

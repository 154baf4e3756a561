"""The best codes for many lengths and dimensions, as a table."""

from __future__ import annotations

import os
import warnings
from numbers import Integral
from typing import Any, Iterable, Iterator

from .._algebra import form_over, matrix_record, recorded_matrix
from .._ground import checked_integer, describe, stored, zero_matrix
from .._parameters import BestCode, Cell, checked_field, code_record, recorded_code
from .._survey import Record, filled_cells
from .code_layout import Codes, code_layout, heat_map


@stored("code table")
class CodeTable:
    r"""What :func:`code_table` returns. ``T[n, k]`` is the code of that cell, and ``list(T)`` has them all.

    It prints as text, shows as HTML in a notebook, and ``latex(T)`` is a ``tabular`` that needs no package.

    EXAMPLES::

        sage: from hull_embeddings import code_table
        sage: T = code_table(2, 1, lengths=[7, 8], dimensions=[3, 4])
        sage: len(T), (8, 4) in T, [C.minimum_distance() for C in T]
        (4, True, [3, 2, 4, 3])
    """

    def __init__(self, codes: Codes, interrupted: bool) -> None:
        self._codes, self._interrupted, self._some = codes, interrupted, next(iter(codes))

    def _state(self) -> Record:
        cells = [(cell.n, cell.k, None if C is None else code_record(C)) for cell, C in self._codes.items()]
        _, _, t, form = self._some
        field = matrix_record(zero_matrix(form.field, 0, 0))
        return {**field, "form": form.name, "t": t, "cells": cells, "interrupted": self._interrupted}

    @classmethod
    def _restored(cls, state: Record, version: int) -> CodeTable:
        form = form_over(recorded_matrix(state).base_ring(), state["form"])
        records = {Cell(n, k, state["t"], form): record for n, k, record in state["cells"]}
        codes = {cell: recorded_code(record, cell) if record else None for cell, record in records.items()}
        return cls(codes, state["interrupted"])

    def __iter__(self) -> Iterator[BestCode]:
        return (C for C in self._codes.values() if C is not None)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def _cell(self, place: Any) -> Cell:
        if not isinstance(place, tuple) or len(place) != 2:
            raise TypeError(f"a cell is named as T[n, k], not by {describe(place)}")
        return self._some._replace(n=checked_integer(place[0], "n"), k=checked_integer(place[1], "k"))

    def __contains__(self, place: Any) -> bool:
        return self._codes.get(self._cell(place)) is not None

    def __getitem__(self, place: tuple[int, int]) -> BestCode:
        cell = self._cell(place)
        C = self._codes.get(cell)
        if C is None:
            why = "its search did not end" if cell in self._codes else cell.obstacle or "it was not asked for"
            raise KeyError(f"the table has no [{cell.n}, {cell.k}] code: {why}")
        return C

    def __repr__(self) -> str:
        return code_layout(self._codes, self._interrupted).text()

    def _repr_html_(self) -> str:
        return code_layout(self._codes, self._interrupted).html()

    def _latex_(self) -> str:
        return code_layout(self._codes, self._interrupted).latex()

    def plot(self) -> Any:
        r"""Return a heat map of the distances, coloured by how they compare with the published lower bounds.

        EXAMPLES::

            sage: from hull_embeddings import code_table
            sage: code_table(2, 1, lengths=[7, 8], dimensions=[3, 4]).plot()
            Graphics object consisting of 9 graphics primitives
        """
        return heat_map(self._codes)

    def was_interrupted(self) -> bool:
        """Return whether Ctrl-C cut short the work on this table."""
        return self._interrupted


def _checked_numbers(numbers: Any, name: str, least: int) -> list[int]:
    numbers = [numbers] if isinstance(numbers, Integral) else numbers
    if isinstance(numbers, (str, bytes)) or not isinstance(numbers, Iterable):
        raise TypeError(f"{name} must be a list or range of integers, not {describe(numbers)}")
    return sorted({checked_integer(number, f"each of the {name}", least) for number in numbers})


def _cells(q: Any, t: Any, form: Any, lengths: Any, dimensions: Any) -> list[Cell]:
    form, t = form_over(checked_field(q), form), checked_integer(t, "the hull dimension t", 0)
    wanted = None if dimensions is None else _checked_numbers(dimensions, "dimensions", 0)
    cells = []
    for n in _checked_numbers(lengths, "lengths", 1):
        Cell(n, 0, 0, form).check_searchable()
        cells += [Cell(n, k, t, form) for k in (range(1, n + 1) if wanted is None else wanted)]
    if all(cell.obstacle for cell in cells):
        why = f": for [{cells[-1].n}, {cells[-1].k}], {cells[-1].obstacle}" if cells else ""
        raise ValueError(f"no code of these lengths and dimensions has hull dimension {t}{why}")
    return [cell for cell in cells if not cell.obstacle]


def code_table(
    q: Any,
    t: int,
    form: str = "euclidean",
    *,
    lengths: Iterable[int],
    dimensions: Iterable[int] | None = None,
    time_limit: float | None = 10,
    store: str | os.PathLike[str] | None = None,
    executor: Any = None,
    seed: int = 0,
    threads: int | None = None,
    progress: bool | None = None,
) -> CodeTable:
    r"""Return :func:`best_code` for each length and dimension, as a table.

    Cells that hold no code are left blank. When all the searches have ended, each cell that is not proven
    best tries the shortened, punctured and lengthened codes of the others. Ctrl-C returns the cells that
    are finished, with a warning.

    INPUT:

    - ``q``, ``t``, ``form`` -- as for :func:`best_code`
    - ``lengths`` -- a list or range of lengths
    - ``dimensions`` -- a list or range of dimensions (default: all from 1)
    - ``time_limit`` -- seconds for each cell (default: 10)
    - ``store`` -- the path of a JSON Lines file (optional); each cell goes there as soon as it is found,
      and one that it holds for the same ``time_limit`` and ``seed`` is not computed again
    - ``executor``, ``seed``, ``threads``, ``progress`` -- as for :func:`survey`

    EXAMPLES::

        sage: from hull_embeddings import code_table
        sage: T = code_table(3, 2, lengths=range(4, 9)); T
        Largest distance of [n, k] codes over GF(3) with Euclidean hull of dimension 2
        n\k  2  3  4  5  6
        ---  -  -  -  -  -
          4  3
          5  3  1
          6  3  3  2
          7  3  3  3  2
          8  6  5  4  3  2
        one number: a code with this distance was found, and none has more
        sage: T[8, 4]
        [8, 4, 4] code over GF(3) with Euclidean hull of dimension 2
    """
    cells = _cells(q, t, form, lengths, dimensions)
    codes, interrupted = filled_cells(
        cells,
        time_limit=time_limit,
        store=store,
        executor=executor,
        seed=seed,
        threads=threads,
        progress=progress,
    )
    if interrupted:
        warnings.warn(
            f"the table was interrupted, and has {len(codes)} of its {len(cells)} cells", stacklevel=2
        )
    return CodeTable({cell: codes.get(cell) for cell in cells}, interrupted)

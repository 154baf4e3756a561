"""Letting a cell of a table profit from the codes of the others."""

from __future__ import annotations

from contextlib import suppress
from typing import Iterable

from .._ground import Budget, Watch
from .cell import Cell
from .code import BestCode, steps_of
from .derivation import Made, room
from .record import Record

_TRIES = 12  # for one neighbour
_NEAREST = 4  # neighbours that are tried


def improved(cell: Cell, C: BestCode, neighbours: Iterable[BestCode], budget: Budget) -> BestCode | None:
    """Return a better code than C that is derived from one of the neighbours, if the time finds one."""
    if C.is_proven_best():
        return None
    record = Record(cell, budget, Watch(budget.deadline, budget.threads, budget.tick), 0, C)
    d = record.next_target
    shapes = [(int(N.length()), int(N.dimension()), int(N.distance_range()[0]), N) for N in neighbours]
    useful = [shape for shape in shapes if room(cell, *shape[:3], d) >= 0]
    useful.sort(key=lambda shape: abs(shape[0] - cell.n) + shape[1] - cell.k)
    with suppress(TimeoutError):
        for _, _, D, N in useful[:_NEAREST]:
            record.derive(Made(record.space.field.array(N.generator_matrix()), D, steps_of(N)), d, _TRIES)
            if record.distance.lower >= d:
                return record.result()
    return None

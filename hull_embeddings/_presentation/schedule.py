"""Sharing one time limit among the rows of a table."""

from __future__ import annotations

import warnings
from typing import Callable, Iterable

from .._algebra.budget import Budget, Status
from .._codes.distance import distance_interval
from .._codes.user_table import UserTable
from .._embedding.problem import Problem
from .rows import Row

# Even with no time at all, a small code gets its distances: each may take a moment, and all a little more.
_MOMENT, _GRACE = 0.05, 0.75


def _share(
    rows: list[Row], step: Callable[[Row, Budget], bool], budget: Budget, report: Callable[[Row], None]
) -> None:
    """Give each row a short turn, and then divide what is left among those that need more."""
    for fraction in (0.2, 1) if len(rows) > 1 else (1,):
        unfinished = []
        for done, row in enumerate(rows):
            if budget.expired():
                return
            report(row)
            if not step(row, budget.within(max(_MOMENT, fraction * budget.remaining() / (len(rows) - done)))):
                unfinished.append(row)
        rows = unfinished


def _fill(
    base: Problem, rows: list[Row], budget: Budget, table: UserTable | None, seed: int | None, quantum: bool
) -> None:
    def part(fraction: float) -> Budget:
        return budget.grace(_GRACE).within(max(_GRACE, fraction * budget.remaining()))

    with Status(f"[{base.n}, {base.k}] code", budget) as status:

        def reporter(work: str) -> Callable[[Row], None]:
            return lambda row: status.show(
                f"{work}, t = {row.t}: d = {row.distance}, at most {row.ceiling.d}"
            )

        share = part(0.25)
        for row in rows:
            if not share.expired() or table and (row.n, row.k) in table.entries:
                row.look_up(table)
        share = part(0.25 if seed is not None else 0.5 if quantum else 1)
        distance = distance_interval(base.G, share.within(max(_MOMENT, share.remaining() / 5)))
        for row in rows:
            row.inherit(*distance)
        _share(rows, Row.measure, share, reporter("the paper's construction"))
        if seed is not None:
            share = budget.within(budget.remaining() * (0.75 if quantum else 1))
            open_rows = [row for row in rows if not row.is_proven]
            _share(open_rows, lambda row, turn: row.search(turn, seed), share, reporter("searching"))
        if quantum:
            _share(rows, Row.measure_quantum, part(1), reporter("quantum distances"))


def filled_rows(
    base: Problem,
    hulls: Iterable[int],
    budget: Budget,
    table: UserTable | None,
    seed: int | None,
    quantum: bool,
) -> tuple[list[Row], bool]:
    """Return the rows, and whether Ctrl-C cut the work short. With no ``seed`` there is no search."""
    _ = base.r, base.code_type  # once, for all the rows
    rows = [Row(base, t) for t in hulls]
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", category=UserWarning)  # the rows say what a search warns of
            _fill(base, sorted(rows, key=lambda row: row.n), budget, table, seed, quantum)
    except KeyboardInterrupt:
        return rows, True
    return rows, False

"""The classes of codes, by lengthening an identity matrix one column at a time.

The matrix generates the code, or checks it. Leaving out a column that is not zero on the hull lowers the
hull dimension by 1, and leaving out any other changes it by at most 1. So each code can be reached through
hull dimensions 0 and 1, never 1 twice in a row, and then 0, 1, ..., t in its last t columns.
"""

from __future__ import annotations

import math
from typing import Any, Iterator

import numpy as np

from .._algebra import Scalars
from .._distance import expected_words
from .._equivalence import Automorphisms, Canoniser, close_under
from .._ground import ZZ, TooLargeError
from .cell import Cell
from .counting import code_count
from .space import Space

_MOST_CLASSES = 300_000  # of one length
_MOST_COLUMNS = 1 << 21  # of bytes
_WORTH_A_GROUP = 4  # columns; a group costs about three canonical forms
_FORM = 1.5e6  # nanoseconds


def _too_many(log_classes: float, where: str) -> TooLargeError:
    size = f"{math.exp(log_classes):.0f}" if log_classes < 13.8 else f"10^{log_classes / math.log(10):.0f}"
    return TooLargeError(
        f"too large to classify: an estimated {size} classes {where}, and the limit is {_MOST_CLASSES}; "
        "a larger min_distance leaves fewer"
    )


class Chain:
    """One code of each class under the maps with these scalars, which must keep the form."""

    def __init__(self, cell: Cell, space: Space, d: int, scalars: Scalars) -> None:
        self._cell, self._space, self._d, self._scalars = cell, space, d, scalars
        self._canoniser, self.news = Canoniser(scalars, space.watch), "starting"
        # A parity-check matrix keeps the distance at each length, and so prunes better.
        checks = cell.n - cell.k
        self._is_check = (
            checks < cell.k or d > 2 and checks * math.log2(cell.q) <= 2 * cell.k + 8 and self._fits(checks)
        )
        self._m = checks if self._is_check else cell.k
        self.codes: list[np.ndarray] = []
        self._forecast()

    def _fits(self, m: int) -> bool:
        return m * math.log(self._cell.q) <= math.log(_MOST_COLUMNS / self._space.field.slowness)

    def _log_classes(self, n: int) -> float:
        """Return a rough logarithm of the number of classes of this length, on the low side."""
        cell, m, q = self._cell, self._m, self._cell.q
        k, t = n - m if self._is_check else m, max(0, cell.t - (cell.n - n))
        d = self._d if self._is_check else self._d - (cell.n - n)
        conditions = t * t / 2 if cell.form.fixed_order < q else t * (t + 1) / 2
        log_codes = (k * (n - k) - conditions) * math.log(q)
        by_mass = log_codes - math.lgamma(n + 1) - (n - 1) * math.log(self._scalars.order)
        points = math.exp(min(600, m * math.log(q))) / self._scalars.order
        few, many = sorted((points, n))
        multisets = (
            few * math.log1p(many / few) + many * math.log1p(few / many) - math.log(2 * math.pi * few) / 2
        )
        by_columns = multisets - (m * m + t * t) * math.log(q)
        return max(by_mass, by_columns) - expected_words(n, k, q, d - 1)

    def _forecast(self) -> None:
        n, m = self._cell.n, self._m
        lengths = range(n, m, -max(1, (n - m) // 50))
        size, length = max(((self._log_classes(length), length) for length in lengths), default=(0, n))
        if size > math.log(_MOST_CLASSES) and m:
            raise _too_many(size, f"have length {length}" + " on the way" * (length < n))
        if not self._fits(m):
            raise TooLargeError(
                f"too large to classify: each code would be lengthened by an estimated {self._cell.q}^{m} "
                f"columns, and the limit is {_MOST_COLUMNS // self._space.field.slowness}"
            )

    def _numbers(self, columns: np.ndarray) -> np.ndarray:
        return columns.astype(np.int64) @ self._cell.q ** np.arange(self._m)

    def _far(self, H: np.ndarray) -> np.ndarray:
        """Return for each syndrome whether it is no combination of d - 2 columns of H, or fewer."""
        space, q = self._space, self._cell.q
        pairs = np.column_stack([np.arange(q), np.ones(q, dtype=int)]).astype(H.dtype)
        depth = np.full(q**self._m, self._d, dtype=np.int16)
        depth[0] = 0
        for column in H.T:
            nearest = depth
            for multiple in space.field.times(pairs[1:, :1], column[None]):
                sums, places = (
                    space.product(pairs, np.array([np.ones_like(multiple), multiple])),
                    np.zeros(1, int),
                )
                for i in reversed(range(self._m)):
                    places = np.add.outer(places * q, sums[:, i].astype(int)).ravel()
                nearest = np.minimum(nearest, depth[places] + 1)
            depth = nearest
        return depth > self._d - 2

    def _keeping_distance(self, M: np.ndarray, columns: np.ndarray) -> np.ndarray:
        if self._d <= 1:
            return columns
        if self._is_check:
            return columns[self._far(M)[self._numbers(columns)]]
        space = self._space
        messages = space.field.points(self._m, 0, _MOST_COLUMNS)
        slack = np.count_nonzero(space.product(messages, M), axis=1) + self._cell.n - M.shape[1] - self._d
        urgent, start = messages[slack == 0], 0
        while start < len(urgent) and len(columns):
            stop = start + min(start + 4, 256)  # the first few words reject most
            columns, start = columns[(space.product(urgent[start:stop], columns.T) != 0).all(axis=0)], stop
        return columns if (slack >= 0).all() else columns[:0]

    def _keeping_chain(self, M: np.ndarray, columns: np.ndarray) -> np.ndarray:
        space, hull = self._space, self._space.hull_dimension(M)
        wanted = self._cell.t - (self._cell.n - M.shape[1] - 1)
        after = hull + space.changes(M, columns, space.minus_one)
        return columns[after == wanted if wanted >= 0 else after <= 1 - hull]

    def _one_of_each_orbit(self, M: np.ndarray, columns: np.ndarray) -> Iterator[np.ndarray]:
        space, moves, numbers = self._space, [], self._numbers(columns)
        if len(columns) > _WORTH_A_GROUP:
            for A in Automorphisms(M, self._scalars, space.watch).matrices():
                images = self._numbers(self._scalars.normalised(space.product(columns, A.T)))
                moves.append(np.searchsorted(numbers, images))
        done = np.zeros(len(columns), dtype=bool)
        while not done.all():
            first = int(done.argmin())
            yield columns[first]
            close_under(done, np.array([first]), moves)

    def steps(self) -> Iterator[float]:
        """Yield amounts of work. At the end ``codes`` has the generator matrices."""
        (n, _, _, _), m, space, q = self._cell, self._m, self._space, self._cell.q
        level = [np.eye(m, n if m == 0 else m, dtype=space.field.dtype)]
        columns = np.empty((q**m, m), dtype=space.field.dtype)
        for i in range(m):
            columns[:, i] = np.arange(q**m) // q**i % q
        columns = columns[(self._scalars.normalised(columns) == columns).all(axis=1)]
        for length in range(level[0].shape[1] + 1, n + 1):
            found: dict[Any, np.ndarray] = {}
            for done, M in enumerate(level, 1):
                for column in self._one_of_each_orbit(
                    M, self._keeping_chain(M, self._keeping_distance(M, columns))
                ):
                    longer = np.column_stack([M, column])
                    found.setdefault(self._canoniser.form(longer).key, longer)
                    self.news = f"length {length} of {n}, code {done} of {len(level)}, {len(found)} classes"
                    yield _FORM
                # A class comes from at most about one shorter code for each of its columns.
                foreseen = len(found) * max(1.0, len(level) / (done * length))
                if foreseen > _MOST_CLASSES:
                    raise _too_many(math.log(foreseen), f"have length {length}")
                yield 3 * _FORM + 5 * q**m * (length * (q - 1) if self._d > 1 else m)
            level = list(found.values())
        self.codes = [space.kernel(M) for M in level] if self._is_check else level

    def check_mass(self) -> None:
        """The classes of all the codes must add up to the number that the formula gives."""
        n, space, total = self._cell.n, self._space, ZZ(0)
        group = ZZ(n).factorial() * ZZ(self._scalars.order) ** n
        for number, G in enumerate(self.codes, 1):
            self.news = f"mass formula, class {number} of {len(self.codes)}"
            total += group // Automorphisms(G, self._scalars, space.watch).order()
        if total != code_count(self._cell):
            raise RuntimeError(
                f"the classes hold {total} codes, and the mass formula asks for {code_count(self._cell)}; "
                "this is a fault in hull_embeddings"
            )

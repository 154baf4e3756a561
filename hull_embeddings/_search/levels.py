"""The classes of partial embeddings, one appended column after another."""

from __future__ import annotations

import random
from collections import Counter
from typing import Any, Iterator

import numpy as np

from .._algebra import Scalars, arithmetic, scalars_of_order
from .._embedding import Problem, count_blocks
from .._equivalence import Automorphisms, Canoniser, NormalForm, close_under, scalars_of
from .._ground import Budget, Status, TooLargeError
from .extensions import Extensions

_MOST_CLASSES = 500_000  # on one level
_MOST_COLUMNS = 1 << 32  # of bytes, examined on one level
_MOST_SAMPLES = 100  # on one level of the forecast
_ENOUGH_COLLISIONS = 8
_WORTH_A_FORECAST = 10  # classes
_WORTH_A_GROUP = 8  # columns; the group of a partial code costs about three canonical forms


class Levels:
    """One classification. A block is an array whose rows are the columns appended so far."""

    def __init__(
        self, problem: Problem, least: int, equivalence: str, budget: Budget, status: Status
    ) -> None:
        F = problem.field
        self._problem, self._equivalence = problem, equivalence
        self._field, self._news = arithmetic(F), "starting"
        self._G = self._field.array(problem.G)
        self._empty = np.zeros((0, problem.k), dtype=self._field.dtype)
        # Only a map that keeps the form takes the completions of one partial code to those of another.
        isometries = scalars_of_order(F, 1 if equivalence == "permutation" else problem.form.unit_count())
        self._watch = status.watch(lambda: self._news)
        self._early = Canoniser(isometries, self._watch)
        self._last = Canoniser(scalars_of(F, equivalence), self._watch)
        self._extensions = Extensions(problem, least, budget, self._watch)

    def _canoniser(self, level: int) -> Canoniser:
        return self._last if level == self._problem.s else self._early

    def _column_scalars(self, level: int) -> Scalars:
        """Return the scalars by which an appended column can be multiplied without changing the outcome."""
        if self._problem.is_lowering:
            return self._last.scalars  # all that matters is which words of the hull vanish on it
        return self._canoniser(level).scalars

    def _tried_scalars(self, level: int) -> Scalars:
        """Return those of them whose multiples of a possible column are all possible."""
        return self._column_scalars(level) if self._problem.is_lowering else self._early.scalars

    def _code(self, block: np.ndarray) -> np.ndarray:
        return np.hstack([self._G, block.T])

    def _form(self, block: np.ndarray) -> NormalForm:
        return self._canoniser(len(block)).form(self._code(block))

    def _check_columns(self, block: np.ndarray, blocks: int) -> None:
        count, slowness = self._extensions.work(block, self._tried_scalars(len(block) + 1))
        if blocks * count * slowness > _MOST_COLUMNS:
            raise TooLargeError(
                f"too large to classify: about {_rough(blocks * count)} candidates would have to be examined "
                f"for appended column {len(block) + 1} of {self._problem.s}"
            )

    def _check_classes(self, classes: float, level: int) -> None:
        if classes > _MOST_CLASSES:
            raise TooLargeError(
                f"too large to classify: an estimated {_rough(int(classes))} or more classes have {level} of "
                f"the {self._problem.s} appended columns, and the limit is {_MOST_CLASSES}; "
                "a larger min_distance leaves fewer"
            )

    def _forecast(self, blocks: list[np.ndarray]) -> None:
        """Refuse if the branching along one random path foretells too many classes (Knuth's estimate)."""
        self._news = "estimating the size"
        generator = random.Random(0)
        block, classes = generator.choice(blocks), float(len(blocks))
        for level in range(len(block) + 1, self._problem.s + 1):
            self._check_columns(block, int(classes))
            columns = self._extensions.after(block, self._tried_scalars(level))
            if not len(columns):
                return
            sample = columns[generator.sample(range(len(columns)), min(len(columns), _MOST_SAMPLES))]
            # The same columns in another order give the same class.
            classes = max(1.0, classes * self._branching(block, sample, len(columns)) / level)
            self._check_classes(classes, level)
            block = np.vstack([block, sample[0]])

    def _branching(self, block: np.ndarray, sample: np.ndarray, columns: int) -> float:
        """Estimate, on the low side, the classes among the columns from how often two of a sample agree."""
        keys: Counter[Any] = Counter()
        pairs = collisions = 0
        for earlier, column in enumerate(sample):
            key = self._form(np.vstack([block, column])).key
            pairs, collisions = pairs + earlier, collisions + keys[key]
            keys[key] += 1
            if collisions >= _ENOUGH_COLLISIONS or pairs >= 2 * columns * (collisions + 1):
                break
        return min(columns, max(len(keys), pairs / (collisions + 1)))

    def _symmetries(self, parent: np.ndarray, scalars: Scalars) -> list[np.ndarray]:
        """Return matrices A that keep the partial code, so that the columns c and A c give one class."""
        try:
            return Automorphisms(self._code(parent), scalars, self._watch).matrices()
        except TooLargeError:
            return []

    def _children(self, parent: np.ndarray, seen: set[Any]) -> Iterator[tuple[Any, np.ndarray]]:
        """Yield longer blocks with their keys. Each one left out is equivalent to an earlier one."""
        field, level = self._field, len(parent) + 1
        scalars = self._column_scalars(level)
        columns = self._extensions.after(parent, self._tried_scalars(level))
        names, old_names = (field.row_keys(scalars.normalised(rows)) for rows in (columns, parent))
        fresh = [tuple(sorted([*old_names, name])) for name in names]
        done, moves = np.zeros(len(columns), dtype=bool), []
        if sum(unordered not in seen for unordered in fresh) > _WORTH_A_GROUP:
            positions = {name: i for i, name in enumerate(names)}
            for A in self._symmetries(parent, self._canoniser(level).scalars):
                images = field.row_keys(scalars.normalised(field.product(columns, A.T, self._watch)))
                moves.append(np.array([positions.get(image, j) for j, image in enumerate(images)]))
        for i, unordered in enumerate(fresh):
            if done[i]:
                continue
            if unordered not in seen:
                seen.add(unordered)
                block = np.vstack([parent, columns[i]])
                yield self._form(block).key, block
            close_under(done, np.array([i]), moves)

    def _next_level(self, parents: list[np.ndarray]) -> list[np.ndarray]:
        level, s = len(parents[0]) + 1, self._problem.s
        self._check_columns(parents[0], len(parents))
        found: dict[Any, np.ndarray] = {}
        seen: set[Any] = set()
        for done, parent in enumerate(parents, 1):
            self._news = place = f"column {level} of {s}, partial code {done} of {len(parents)}"
            for key, block in self._children(parent, seen):
                found.setdefault(key, block)
                self._news = f"{place}, {len(found)} classes"
                # A class comes from about one parent for each of its columns.
                self._check_classes(len(found) * max(1.0, len(parents) / (done * level)), level)
        return list(found.values())

    def blocks(self) -> list[np.ndarray]:
        """Return one complete block of each class."""
        self._check_columns(self._empty, 1)
        blocks, may_be_large = [self._empty], count_blocks(self._problem) > _MOST_CLASSES
        while blocks and len(blocks[0]) < self._problem.s:
            if may_be_large and (not len(blocks[0]) or len(blocks) >= _WORTH_A_FORECAST):
                self._forecast(blocks)
            blocks = self._next_level(blocks)
        if self._equivalence == "semilinear" and self._problem.field.degree() > 1:
            self._news = f"applying the automorphisms of the field to {len(blocks)} classes"
            blocks = list({self._last.semilinear_key(self._code(D)): D for D in reversed(blocks)}.values())
        return blocks


def _rough(count: int) -> str:
    return str(count) if count < 10**9 else f"10^{int((count.bit_length() - 1) * 0.30103)}"

"""Brouwer-Zimmermann: the words that are light on one of several information sets."""

from __future__ import annotations

import heapq
import random
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from typing import Callable, Sequence

import numpy as np

from .._algebra import kernels
from .costs import CALL, NEVER, combinations
from .method import Method, Plan, Quarry

_CACHE_BYTES = 1 << 26
_TERMS_BYTES = 1 << 29


def _echelon_cost(quarry: Quarry) -> float:
    q, k, n = quarry.field.q, quarry.k, quarry.n
    vectorised = quarry.field.p in (2, q)
    return CALL + 40 * n + k * n * (min(k, q) + k * (0.05 if vectorised else 1))


def _level_costs(quarry: Quarry, goal: int) -> Callable[[int], float]:
    q, k, rest = quarry.field.q, quarry.k, quarry.n - quarry.k
    each = 0.05 * (1 + min(rest, 3 * goal) // 32) if q <= 4 else 0.05 + 0.02 * min(rest, 2 * goal)
    terms = k * (q - 1) * rest

    @lru_cache(maxsize=None)
    def cost(level: int) -> float:
        if level == 1:
            return 2 * k * quarry.n
        if terms * (0.25 if q <= 4 else 2) > _TERMS_BYTES:
            return NEVER
        words = combinations(k, level, q - 1, level - 1)
        is_sifted = q <= 4 and words > 4e6 and goal - level < 16  # see native/screen.h
        return 2 * terms + each * words / (2 if is_sifted else 1)

    return cost


@dataclass
class _InformationSet:
    columns: list[int]
    deficiency: int  # how many of its columns belong to earlier sets
    generator: np.ndarray | None
    level: int = 1  # the words with at most this weight on it have been offered


def _share(deficiency: int, level: int) -> int:
    """Return the least weight, on a set's own columns, of a word that it has not offered."""
    return max(0, level + 1 - deficiency)


class InformationSets(Method):
    """It adds a set, or raises the level of one, whichever lifts the lower bound most cheaply.

    Raising the first set to level k is plain enumeration, and it does that where that is cheaper.
    """

    def __init__(self, quarry: Quarry) -> None:
        super().__init__(quarry)
        self._sets: list[_InformationSet] = []
        self._groups: Counter[tuple[int, int]] = Counter()  # of sets, by deficiency and level
        self._unused = np.flatnonzero(quarry.G.any(axis=0)).tolist()
        self._used: list[int] = []
        self._next_rank = quarry.k

    def _echelon(self, order: Sequence[int]) -> tuple[np.ndarray, list[int]]:
        return kernels.echelon(self.quarry.field, self.quarry.G, order, self.quarry.watch)

    def start(self) -> None:
        """Take the first set, whose rows give an upper bound."""
        quarry = self.quarry
        plain = combinations(1, 1, quarry.field.q, quarry.k - 1)
        if plain > 1e7 and quarry.n < 6 * quarry.k and _echelon_cost(quarry) < 1e6:
            self._order_columns()
        self._add_set()
        quarry.systematic = self._sets[0].generator, self._sets[0].columns

    def _order_columns(self) -> None:
        """Look for an order of the columns whose sets overlap least: each shared column costs a level."""
        generator, order, k, best = random.Random(0), self._unused.copy(), self.quarry.k, [0]
        ideal = [min(k, len(order) - start) for start in range(0, len(order), k)]
        for _ in range(12):
            ranks, rest = [], order
            while rest:
                taken = set(self._echelon(rest)[1])
                ranks.append(len(taken))
                rest = [j for j in rest if j not in taken]
            if ranks > best:
                best, self._unused = ranks, order.copy()
            if ranks == ideal:
                return
            generator.shuffle(order)

    def _add_set(self) -> None:
        quarry = self.quarry
        generator, columns = self._echelon(self._unused + self._used)
        taken = set(columns).intersection(self._unused)
        self._unused = [j for j in self._unused if j not in taken]
        self._used += sorted(taken)
        self._next_rank = len(taken)
        quarry.collector.levels(generator, columns, 1, 1, quarry.watch)
        keep = len(self._sets) * generator.size <= _CACHE_BYTES
        added = _InformationSet(columns, quarry.k - len(taken), generator if keep else None)
        self._sets.append(added)
        self._count(added, 1)

    def _count(self, one: _InformationSet, sign: int) -> None:
        self._groups[one.deficiency, one.level] += sign
        self.lower += sign * _share(one.deficiency, one.level)
        if one.level == self.quarry.k and sign > 0:
            self.lower = self.quarry.n + 1

    def _raise(self, group: tuple[int, int], level: int) -> None:
        one = next(one for one in self._sets if (one.deficiency, one.level) == group)
        generator = self._echelon(one.columns)[0] if one.generator is None else one.generator
        self.quarry.collector.levels(generator, one.columns, one.level + 1, level, self.quarry.watch)
        self._count(one, -1)
        one.level = level
        self._count(one, 1)

    def plan(self, lower: int, goal: int) -> Plan:
        k, cost = self.quarry.k, _level_costs(self.quarry, goal)
        top = max(group for group, count in self._groups.items() if count and group[0] == 0)
        rest = sum(cost(level) for level in range(top[1] + 1, k + 1)) + CALL if k < 100 else NEVER
        if rest < 4 * CALL:
            return Plan(rest, rest, lambda: self._raise(top, k))
        total, first = self._cheapest_moves(goal, cost)
        if rest <= total:
            first = top
        if first is None:
            return Plan(NEVER, NEVER, self._add_set)
        if first[1] == 0:
            return Plan(total, _echelon_cost(self.quarry), self._add_set)
        group = first
        return Plan(min(rest, total), CALL + cost(group[1] + 1), lambda: self._raise(group, group[1] + 1))

    def _cheapest_moves(
        self, goal: int, cost: Callable[[int], float]
    ) -> tuple[float, tuple[int, int] | None]:
        """Return the greedy cost of reaching the goal, and the group to move first. Level 0 is a new set."""
        k = self.quarry.k
        heap: list[tuple[float, int, int, int, int, int]] = []

        def push(deficiency: int, level: int, count: int) -> None:
            after = max(level + 1, deficiency)
            if count and after <= min(k, level + 64):
                price = sum(CALL + cost(i) for i in range(level + 1, after + 1))
                gain = _share(deficiency, after) - (_share(deficiency, level) if level else 0)
                price += 0 if level else _echelon_cost(self.quarry)
                heapq.heappush(heap, (price / gain, deficiency, level, after, gain, count))

        for (deficiency, level), count in self._groups.items():
            push(deficiency, level, count)
        whole, last = divmod(len(self._unused), self._next_rank)
        push(k - self._next_rank, 0, whole)
        push(k - last, 0, last > 0)
        first = heap[0][1:3] if heap else None
        total, missing = 0.0, goal - self.lower
        while missing > 0 and heap and total < 1e40:
            price, deficiency, level, after, gain, count = heapq.heappop(heap)
            total += price * gain * min(count, -(-missing // gain))
            missing -= gain * count
            push(deficiency, after, count)
        return total, first


class Probes(Method):
    """Low levels of random information sets. They prove nothing, but find light words soonest."""

    def __init__(self, quarry: Quarry) -> None:
        super().__init__(quarry)
        self._order = list(range(quarry.n))
        self._random: random.Random | None = None

    def plan(self, lower: int, goal: int) -> Plan:
        cost, setup, level = (
            _level_costs(self.quarry, goal),
            _echelon_cost(self.quarry) + 300 * self.quarry.n,
            1,
        )
        while level < self.quarry.k and cost(level + 1) < 10 * setup:
            level += 1
        return Plan(NEVER, setup + cost(level), lambda: self._probe(level))

    def _probe(self, level: int) -> None:
        quarry = self.quarry
        self._random = self._random or random.Random(1)
        self._random.shuffle(self._order)
        generator, columns = kernels.echelon(quarry.field, quarry.G, self._order, quarry.watch)
        quarry.collector.levels(generator, columns, 1, level, quarry.watch)

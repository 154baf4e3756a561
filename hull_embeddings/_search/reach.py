"""Deciding one distance: find columns that reach it, or show that there are none."""

from __future__ import annotations

import math
import random
from contextlib import suppress
from typing import Any

import numpy as np

from .._ground import TooLargeError
from .cover import Coordinates, Cover
from .exact import ExactSearch
from .local import Learning, LocalSearch, Sampling, Tabu

_MOST_WORDS = 200000
_MOST_TABU_WORDS = 40000
_MOST_ENTRIES = 10**8


def _lightest_words(coordinates: Coordinates, target: int) -> tuple[np.ndarray, bool]:
    """Return the words lighter than the target, and ``True``; or, if they are too many, the lightest."""
    weight, step = target - 1, 1
    while True:
        try:
            return coordinates.light_words(None, weight, _MOST_WORDS, 5e9), weight == target - 1
        except TooLargeError:
            weight, step = weight - step, step + (target - weight) // 8


def _local_search(cover: Cover, complete: bool, *arguments: Any) -> LocalSearch:
    if not complete or len(cover.words) > _MOST_TABU_WORDS:
        with suppress(TooLargeError):
            return Learning(*arguments)
    return Tabu(*arguments) if complete else Sampling(*arguments)


def reach(
    coordinates: Coordinates, target: int, start: np.ndarray, lanes: int, generator: random.Random
) -> np.ndarray | None:
    """Return columns that give a distance of ``target`` or more, or ``None`` if it is proven that none do.

    The exact search and a local one take turns, by amounts of work and never by the clock. If the
    exact search has only some of the light words, its "no" stands, and its "yes" is put to the test.
    """
    words, complete = _lightest_words(coordinates, target)
    cover = coordinates.demanding(coordinates.empty_cover, words, target)
    exact, local, work = ExactSearch(coordinates, cover, lanes), None, 50000
    while not cover.is_plainly_impossible():
        coordinates.watch.check()
        # Equal shares where the exact search would take an hour; else most of it to the likelier.
        share = 1.0
        if exact.is_possible and cover.words.size < _MOST_ENTRIES:
            columns = exact.run(work)
            if columns is None and exact.exhausted:
                break
            if columns is not None:
                if complete:
                    return columns
                short = coordinates.short_words(columns, target, 100 + len(cover.words) // 4)
                if len(short) == 0:
                    return columns
                cover = coordinates.demanding(cover, short, target)
                exact = ExactSearch(coordinates, cover, lanes)
            share = min(max(2 ** (math.log10(exact.remaining + 1) - 12), 0.25), 6)
        local = local or _local_search(cover, complete, coordinates, target, lanes, generator, start, cover)
        columns = local.run(int(work * share))
        if columns is not None:
            return columns
        work = min(work * 3 // 2, 10**7)
    return None

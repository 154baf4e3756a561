"""Deciding one target: find columns that reach it, or show that there are none."""

from __future__ import annotations

import math
import random

import numpy as np

from .demands import Demands
from .exact import ExactSearch
from .local import local_search

_MOST_ENTRIES = 10**8


def reach(demands: Demands, start: np.ndarray, lanes: int, generator: random.Random) -> np.ndarray | None:
    """Return columns that meet the demands, or ``None`` if it is proven that none do.

    The exact search and a local one take turns, by amounts of work and never by the clock. If the
    exact search has only some of the demands, its "no" stands, and its "yes" is put to the test.
    """
    coordinates = demands.coordinates
    cover, complete = demands.first_cover()
    exact, local, work = ExactSearch(coordinates, cover, lanes), None, 50000
    while not cover.hopeless:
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
                short = demands.short_words(columns, 100 + min(len(cover.words) // 4, 50000))
                if len(short) == 0:
                    return columns
                cover = demands.with_words(cover, short)
                exact = ExactSearch(coordinates, cover, lanes)
            share = min(max(2 ** (math.log10(exact.remaining + 1) - 12), 0.25), 6)
        local = local or local_search(demands, lanes, generator, start, cover, complete)
        columns = local.run(int(work * share))
        if columns is not None:
            return columns
        work = min(work * 3 // 2, 10**7)
    return None

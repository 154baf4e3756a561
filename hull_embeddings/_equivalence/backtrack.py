"""The least normal form over the column orders that singling out and refining lead to."""

from __future__ import annotations

import math
from typing import Any, Iterator

import numpy as np

from .._algebra import Scalars
from .._ground import Watch
from .colours import Hashes, cells, close_under, is_discrete, refined, split
from .normal_form import NormalForm, normal_form


class Backtrack:
    """A search in trees whose nodes are colourings and whose leaves are orders of the columns of G."""

    def __init__(self, G: np.ndarray, scalars: Scalars, watch: Watch) -> None:
        self._G, self._scalars, self._watch = G, scalars, watch
        self._leaves: dict[Any, tuple[NormalForm, list[int]]] = {}
        self.symmetries: list[np.ndarray] = []  # once all is explored, they generate the whole group
        self._roots: list[np.ndarray] = []

    def best_order(self) -> np.ndarray:
        return min((form for form, _ in self._leaves.values()), key=lambda form: form.key).order

    def group_order(self) -> int:
        """Return the product of the lengths of the orbits along the first path.

        All that lies below a node of that path is explored before anything else, so the symmetries that
        fix the node generate its stabiliser.
        """
        root, (_, path) = self._roots[0], next(iter(self._leaves.values()))
        orbit, seen = [root], {root.tobytes()}
        for colours in orbit:
            for image in (colours[images] for images in self.symmetries):
                if image.tobytes() not in seen:
                    seen.add(image.tobytes())
                    orbit.append(image)
        order, fixing = len(orbit), [images for images in self.symmetries if (root[images] == root).all()]
        for j in path[1:]:
            reached = np.zeros(len(root), dtype=bool)
            close_under(reached, np.array([j]), fixing)
            order, fixing = order * int(reached.sum()), [images for images in fixing if images[j] == j]
        return order

    def explore(self, root: np.ndarray, hashes: Hashes, most_leaves: float = math.inf) -> bool:
        """Search the tree below these colours, and return whether it has at most so many leaves.

        Leaves that a symmetry exchanges count once, so equivalent codes get the same answer.
        """
        self._roots.append(root)
        stack = [iter([(root, [-len(self._roots)])])]
        while stack and len(self._leaves) <= most_leaves:
            self._watch.check()
            node = next(stack[-1], None)
            if node is None:
                stack.pop()
                continue
            colours, path = refined(node[0], hashes), node[1]
            if is_discrete(colours):
                del stack[self._visit(root, colours, path) + 1 :]
            else:
                stack.append(self._children(colours, path))
        return len(self._leaves) <= most_leaves

    def _children(self, colours: np.ndarray, path: list[int]) -> Iterator[tuple[np.ndarray, list[int]]]:
        """Single out each column of one cell, unless a known symmetry takes an earlier one to it."""
        done = np.zeros(len(colours), dtype=bool)
        for j in max(cells(colours), key=len).tolist():
            if not done[j]:
                yield split(colours, np.arange(len(colours)) != j), [*path, j]
                done[j] = True
                usable = [images for images in self.symmetries if (colours[images] == colours).all()]
                close_under(done, np.flatnonzero(done), usable)

    def _visit(self, root: np.ndarray, places: np.ndarray, path: list[int]) -> int:
        """Record a leaf, and return how many steps of its path are still worth following."""
        form = normal_form(self._G, np.argsort(places), self._scalars, self._watch)
        name = form.key, root[form.order].tobytes(), places[path[1:]].tobytes()
        twin, twin_path = self._leaves.setdefault(name, (form, path))
        if twin is not form:
            # A symmetry takes this path to the earlier one: from where they part, all has been seen.
            self.symmetries.append(twin.order[places])
            return next(i for i, (a, b) in enumerate(zip(path, twin_path)) if a != b)
        return len(path)

"""The permutations of the columns that automorphisms make, as they turn up on the way to a canonical form."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np

Bundles = Sequence[Sequence[int]]  # lists of columns that move together, each onto another in order


class ColumnGroup:
    """It is built in layers, each the quotient by those before, so that their orders multiply."""

    def __init__(self, n: int) -> None:
        self._n, self._factorials = n, 1
        self._cores: list[Sequence[np.ndarray]] = []
        self.generators: list[np.ndarray] = []

    def _add(self, bundles: Bundles, images: Sequence[int]) -> None:
        generator = np.arange(self._n)
        generator[[j for bundle in bundles for j in bundle]] = [j for i in images for j in bundles[i]]
        self.generators.append(generator)

    def add_symmetric(self, bundles: Bundles) -> None:
        """Take note that these bundles can be permuted at will."""
        self._factorials *= math.factorial(len(bundles))
        if len(bundles) > 1:
            self._add(bundles[:2], [1, 0])
        if len(bundles) > 2:
            self._add(bundles, [*range(1, len(bundles)), 0])

    def add_generated(self, bundles: Bundles, permutations: Sequence[np.ndarray]) -> None:
        """Take note of the group that these permutations of the bundles generate."""
        moving = [images for images in permutations if (images != np.arange(len(images))).any()]
        if moving:
            self._cores.append(moving)
        for images in moving:
            self._add(bundles, images.tolist())

    def order(self) -> int:
        """Return the order. GAP is started only if some core has a symmetry."""
        order = self._factorials
        for permutations in self._cores:
            from sage.libs.gap.libgap import libgap

            generators = [libgap.PermList((images + 1).tolist()) for images in permutations]
            order *= int(libgap.Group(generators).Size())
        return order

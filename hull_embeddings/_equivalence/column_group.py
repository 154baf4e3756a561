"""The permutations of the columns that automorphisms make, as they turn up on the way to a canonical form."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np

Bundles = Sequence[Sequence[int]]  # lists of columns that move together, each onto another in order


class ColumnGroup:
    """It is built in layers, each the quotient by those before, so that their orders multiply."""

    def __init__(self, n: int) -> None:
        self._n, self.order = n, 1
        self.generators: list[np.ndarray] = []

    def _add(self, bundles: Bundles, images: Sequence[int]) -> None:
        generator = np.arange(self._n)
        generator[[j for bundle in bundles for j in bundle]] = [j for i in images for j in bundles[i]]
        self.generators.append(generator)

    def add_symmetric(self, bundles: Bundles) -> None:
        """Take note that these bundles can be permuted at will."""
        self.order *= math.factorial(len(bundles))
        if len(bundles) > 1:
            self._add(bundles[:2], [1, 0])
        if len(bundles) > 2:
            self._add(bundles, [*range(1, len(bundles)), 0])

    def add_generated(self, bundles: Bundles, permutations: Sequence[np.ndarray], order: int) -> None:
        """Take note of the group of this order that these permutations of the bundles generate."""
        self.order *= order
        for images in permutations:
            if (images != np.arange(len(images))).any():
                self._add(bundles, images.tolist())

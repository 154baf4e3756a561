"""The canonical form: reduce a code to indecomposable cores, order those, and put them together."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._algebra import Scalars
from .._ground import Watch
from .colours import ranks
from .core import Core
from .normal_form import NormalForm, forest, normal_form


class Canoniser:
    """Canonical forms under column permutations and these scalars.

    The key of a form is the echelon form of an equivalent code, so equal keys prove equivalence.
    Keys depend on the installation: compare them within one process, and never store them.
    """

    def __init__(self, scalars: Scalars, watch: Watch) -> None:
        self.scalars, self.field, self.watch = scalars, scalars.field, watch

    def form(self, G: np.ndarray) -> NormalForm:
        """Return the canonical form of the code that the independent rows G generate."""
        self.watch.check()
        return normal_form(G, self._order(G, np.zeros(G.shape[1], dtype=int)), self.scalars, self.watch)

    def semilinear_key(self, G: np.ndarray) -> Any:
        """Return the least key among the images of the code under the automorphisms of the field."""
        F = self.field.F
        frobenius = self.field.elementwise(lambda x: x ** F.characteristic())
        images = [G]
        while len(images) < F.degree():
            images.append(frobenius(images[-1]))
        return min(self.form(image).key for image in images)

    def _order(self, G: np.ndarray, colours: np.ndarray) -> list[int]:
        """Return a canonical order of the coloured columns."""
        groups = [[j] for j in range(G.shape[1])]  # the columns for which each one left stands
        while len(groups) > 1:
            copies = self._copies(G, colours)
            if len(copies) < len(groups):
                groups = [[j for i in same for j in groups[i]] for same in copies]
                G, shades = G[:, [same[0] for same in copies]], colours.tolist()
                colours = ranks([tuple(shades[i] for i in same) for same in copies])
                continue
            G, leading = self.field.echelon(G, self.watch)
            summands = [(tree.rows(), tree.columns()) for tree in forest(G)]
            if len(summands[0][1]) < len(groups):
                return [j for i in self._order_of_sum(G, colours, summands) for j in groups[i]]
            if 2 * len(G) <= len(groups):
                order = Core(G, leading, self.scalars, self.watch).order(ranks(colours.tolist()))
                return [j for i in order for j in groups[i]]
            G = self.field.dual(G, leading)  # an order that is canonical for the dual is so for the code
        return groups[0]

    def _copies(self, G: np.ndarray, colours: np.ndarray) -> list[list[int]]:
        """Return the sets of columns that differ by allowed scalars, each sorted by colour."""
        keys = self.field.row_keys(self.scalars.normalised(G.T))
        copies: dict[Any, list[int]] = {}
        for j in np.argsort(colours, kind="stable").tolist():
            copies.setdefault(keys[j], []).append(j)
        return list(copies.values())

    def _order_of_sum(
        self, R: np.ndarray, colours: np.ndarray, summands: list[tuple[np.ndarray, np.ndarray]]
    ) -> list[int]:
        """Return the zero column, if there is one, and then the summands in the order of their keys."""
        parts = []
        for rows, columns in summands:
            self.watch.check()
            part = R[np.ix_(rows, columns)]
            form = normal_form(part, self._order(part, colours[columns]), self.scalars, self.watch)
            order = columns[form.order]
            parts.append((form.key, colours[order].tolist(), order.tolist()))
        return np.flatnonzero((R == 0).all(axis=0)).tolist() + [
            j for *_, order in sorted(parts) for j in order
        ]

"""The one matrix that stands for a code with its columns in a given order, whatever their scalars."""

from __future__ import annotations

from typing import Any, Iterator, NamedTuple, Sequence

import numpy as np

from .._algebra import Scalars
from .._ground import Watch


class NormalForm(NamedTuple):
    """Column j is ``scales[j]`` times column ``order[j]`` of the code; ``key`` is their echelon form."""

    key: tuple[Any, ...]
    order: np.ndarray
    scales: np.ndarray


class Tree(NamedTuple):
    """A breadth-first tree from a row. Its layers are columns and rows in turn, each with their parents."""

    root: int
    layers: list[tuple[np.ndarray, np.ndarray]]

    def rows(self) -> np.ndarray:
        return np.concatenate([[self.root], *(rows for rows, _ in self.layers[1::2])])

    def columns(self) -> np.ndarray:
        return np.concatenate([columns for columns, _ in self.layers[::2]])


def forest(R: np.ndarray) -> Iterator[Tree]:
    """Yield a tree for each direct summand of the code with echelon form R. The edges are nonzero entries."""
    support = R != 0
    new_rows, new_columns = np.ones(R.shape[0], dtype=bool), np.ones(R.shape[1], dtype=bool)
    sides = (support, new_columns), (support.T, new_rows)
    while new_rows.any():
        tree = Tree(int(new_rows.argmax()), [])
        new_rows[tree.root] = False
        layer = np.array([tree.root])
        while True:
            edges, new = sides[len(tree.layers) % 2]
            edges = edges[layer]
            (reached,) = (edges.any(axis=0) & new).nonzero()
            if not len(reached):
                break
            new[reached] = False
            tree.layers.append((reached, layer[edges[:, reached].argmax(axis=0)]))
            layer = reached
        yield tree


def normal_form(
    G: np.ndarray, order: Sequence[int] | np.ndarray, scalars: Scalars, watch: Watch
) -> NormalForm:
    """Scale the reordered columns so that each edge of the forest is the least element of its coset.

    That leaves free only one scalar for each summand, which does not change the code.
    """
    field, columns = scalars.field, np.asarray(order)
    R, _ = field.echelon(G[:, columns], watch)
    row_scales, scales = (np.ones(size, dtype=field.dtype) for size in R.shape)
    if scalars.order > 1:
        sides = (R, row_scales, scales), (R.T, scales, row_scales)
        for tree in forest(R):
            for depth, (layer, parents) in enumerate(tree.layers):
                entries, known, wanted = sides[depth % 2]
                wanted[layer] = scalars.normaliser(field.times(entries[parents, layer], known[parents]))
        R = field.times(field.times(R, scales), row_scales[:, None])
    return NormalForm((R.shape, *field.row_keys(R.reshape(1, R.size))), columns, scales)

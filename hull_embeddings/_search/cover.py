"""One target as a problem on arrays, for the compiled searches. See native/cover.h."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._algebra import FieldTables
from . import loops, wide_loops


@dataclass(frozen=True)
class Cover:
    """Wanted: s columns, of which each word is nonzero on as many as it needs.

    If it is ``avoiding``, no combination of fewer columns than a word needs may give that word instead.
    """

    field: FieldTables
    s: int
    conjugates: np.ndarray
    gram: np.ndarray
    inverse: np.ndarray
    radical: np.ndarray
    hull: int
    longer: bool
    raising: bool
    excess: int
    avoiding: bool
    words: np.ndarray
    needs: np.ndarray
    excusable: np.ndarray
    hopeless: bool = False  # whether some words show at a glance that there are no such columns

    @property
    def loops(self) -> Any:
        """The compiled searches for elements of this width."""
        return loops if self.field.dtype is np.uint8 else wide_loops

    @property
    def is_plain(self) -> bool:
        """Whether each word is simply to be covered."""
        return not (self.avoiding or self.excusable.any())

    def with_words(self, words: np.ndarray, needs: np.ndarray, excusable: np.ndarray | bool = False) -> Cover:
        """Return the cover that also has these words, with the greatest needs first."""
        flags = np.concatenate([self.excusable, np.broadcast_to(excusable, len(words))]).astype(np.uint8)
        words, needs = np.vstack([self.words, words]), np.concatenate([self.needs, needs]).astype(np.intc)
        order = np.argsort(-needs, kind="stable")
        return replace(self, words=words[order], needs=needs[order], excusable=flags[order])

    def without_repeats(self) -> Cover:
        """Return the cover that has only the first of each set of multiples."""
        first = np.sort(np.unique(self.keys(self.words), return_index=True)[1])
        return replace(
            self, words=self.words[first], needs=self.needs[first], excusable=self.excusable[first]
        )

    def keys(self, words: np.ndarray) -> np.ndarray:
        """Return strings that are equal just where the words are multiples of each other."""
        leading = words[np.arange(len(words)), (words != 0).argmax(axis=1)]
        scaled = np.ascontiguousarray(self.field.mul[self.field.inv[leading][:, None], words])
        return scaled.view(f"S{scaled.itemsize * scaled.shape[1]}").ravel()

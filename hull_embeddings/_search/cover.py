"""The search as a covering problem on arrays, over a field of order at most 256.

A block is D = P Z, with the paper's P. A codeword xG gains the weight of (xP) Z, so it is kept as
xP. The first r coordinates belong to the nondegenerate part and the last l to the hull; when the
hull grows, those last rows of Z are zero and are left out. Arrays hold the columns of Z as rows.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .._algebra import FieldTables, arithmetic, from_array, kernels, tables, to_array
from .._distance import Hunt, light_rows, lighter_word
from .._embedding import Problem
from .._ground import Matrix, Watch


@dataclass(frozen=True)
class Cover:
    """Wanted: s columns, of which each word is nonzero on as many as it needs. See native/cover.h."""

    field: FieldTables
    s: int
    conjugates: np.ndarray
    raising: bool
    excess: int
    matrix: np.ndarray
    words: np.ndarray
    needs: np.ndarray

    def with_words(self, words: np.ndarray, needs: np.ndarray) -> Cover:
        """Return the cover that also has these words, each once, with the greatest needs first."""
        words, needs = np.vstack([self.words, words]), np.concatenate([self.needs, needs]).astype(np.intc)
        order = np.argsort(-needs, kind="stable")
        words, needs = words[order], needs[order]
        if self.raising and len(words):  # words that differ by a word of the hull are alike
            leading = words[np.arange(len(words)), (words != 0).argmax(axis=1)]
            words = self.field.mul[self.field.inv[leading][:, None], words]
            first = np.sort(np.unique(words.view(f"S{words.shape[1]}"), return_index=True)[1])
            words, needs = words[first], needs[first]
        return replace(self, words=words, needs=needs)

    def is_plainly_impossible(self) -> bool:
        """Return whether some word needs more than any columns can give."""
        return bool((self.needs > self.s).any() or not self.words.any(axis=1).all())


class Coordinates:
    """The way between a problem's codewords and blocks, and the words and columns of a ``Cover``."""

    def __init__(self, problem: Problem, watch: Watch) -> None:
        self.problem, self.watch = problem, watch
        self.field = field = tables(problem.field)
        self.G, P = to_array(problem.G), to_array(problem.congruence.P)
        raising = problem.t > problem.l
        self.m = m = problem.r if raising else problem.k
        self._P, self._P_inverse = P[:, :m], self.inverse(P)[:m]
        reduced, self._information = kernels.echelon(field, np.hstack([self.G, P]), range(problem.n), watch)
        self._to_words = reduced[:, problem.n : problem.n + m]
        conjugates = arithmetic(problem.field).elementwise(problem.form.conjugate)(np.arange(field.q))
        self.empty_cover = Cover(
            field,
            problem.s,
            conjugates,
            raising,
            excess=int(problem.needs_extra_column),
            matrix=self._inverse_form() if raising else np.eye(m, dtype=np.uint8)[problem.r :],
            words=np.zeros((0, m), dtype=np.uint8),
            needs=np.zeros(0, dtype=np.intc),
        )
        # The code's own columns change few light words, which makes them the small moves of a local search.
        self.own_columns = self.empty_cover.words if raising else self.columns_of(self.G[:, :4096])

    def _inverse_form(self) -> np.ndarray:
        """Return the inverse of the nondegenerate part of P^-1 B P^-*, which has one entry in each row."""
        N = to_array(self.problem.congruence.canonical_form())[: self.m, : self.m]
        return self.field.inv[self.field.mul[self.problem.form.sign % self.field.p, N]]

    def inverse(self, A: np.ndarray) -> np.ndarray:
        return arithmetic(self.problem.field).reduction(A, self.watch)[0]

    def multiply(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        if right.shape[1] < min(len(left), 64):  # the loop is fast along long rows
            return np.ascontiguousarray(kernels.multiply(self.field, right.T, left.T, self.watch).T)
        return kernels.multiply(self.field, left, right, self.watch)

    def columns_of(self, D: np.ndarray) -> np.ndarray:
        return self.multiply(D.T, self._P_inverse.T)

    def block(self, columns: np.ndarray) -> np.ndarray:
        return self.multiply(self._P, columns.T)

    def sage_block(self, columns: np.ndarray) -> Matrix:
        return from_array(self.problem.field, self.block(columns))

    def light_words(
        self, columns: np.ndarray | None, max_weight: int, limit: int, allowance: float
    ) -> np.ndarray:
        """List the light words of the code, with these columns appended if there are any."""
        G = self.G if columns is None else np.hstack([self.G, self.block(columns)])
        limit = max(1, min(limit, 10**8 // (G.shape[1] + 12 * self.problem.s)))
        return light_rows(self.field, G, max_weight, self.watch, limit, allowance)

    def reaches(self, columns: np.ndarray, target: int) -> bool:
        """Return whether the embedding has no word lighter than the target."""
        return lighter_word(self.field, np.hstack([self.G, self.block(columns)]), target, self.watch) is None

    def short_words(self, columns: np.ndarray, target: int, limit: int) -> np.ndarray:
        """Return the embedding's words that are lighter than the target, or the first ``limit`` found."""
        hunt = Hunt(self.field, np.hstack([self.G, self.block(columns)]), target, capacity=limit)
        hunt.run(Watch(self.watch.deadline, 1, self.watch.tick))  # one thread finds them in one order
        return hunt.collector.words()

    def demanding(self, cover: Cover, codewords: np.ndarray, target: int) -> Cover:
        """Return ``cover`` with the demand that these codewords, less any new entries, reach the target."""
        needs = target - np.count_nonzero(codewords[:, : self.problem.n], axis=1)
        wanted = codewords[needs > 0][:, self._information]
        return cover.with_words(self.multiply(wanted, self._to_words), needs[needs > 0])

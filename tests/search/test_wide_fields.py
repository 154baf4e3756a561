"""The compiled search over fields of order 257 to 65536."""

import random

import numpy as np
import pytest
from objective_oracles import brute
from oracles import random_generator
from sage.all import GF, matrix

from hull_embeddings import best_embedding, hull_dimension, minimum_distance, shortest_embeddings

FIELDS = [(257, "euclidean"), (289, "euclidean"), (289, "hermitian")]


def best_with_one_column(G, form):
    """For each t, the best distance and dual distance over all q^2 columns, for a code of dimension 2."""
    B = brute(G.base_ring(), form)
    A, c = B.array(G), B.vectors(2)
    gram = B.add[B.product(A, B.bar[A].T), B.mul[c[:, :, None], B.bar[c][:, None]]]
    singular = B.mul[gram[:, 0, 0], gram[:, 1, 1]] == B.mul[gram[:, 0, 1], gram[:, 1, 0]]
    t = singular.astype(int) + ~gram.any(axis=(1, 2))
    # A word is zero on the columns that are multiples of one vector.
    columns = np.concatenate([np.broadcast_to(A.T, (len(c), *A.T.shape)), c[:, None]], axis=1)
    x, y, is_zero = columns[:, :, 0], columns[:, :, 1], ~columns.any(axis=2)
    alike = (B.mul[x[:, :, None], y[:, None]] == B.mul[y[:, :, None], x[:, None]]).sum(axis=2)
    zeros = np.where(is_zero, 0, alike).max(axis=1)
    values = {"distance": columns.shape[1] - zeros, "dual_distance": 3 - (zeros > 1)}
    values["dual_distance"][is_zero.any(axis=1)] = 1
    return {int(h): {name: int(v[t == h].max()) for name, v in values.items()} for h in np.unique(t)}


def small_codes(F, form, rng):
    """Codes of dimension 2, with each dimension of the hull."""
    power = F.order().isqrt() if form == "hermitian" else 1
    i = next(x for x in F if x * x**power == -1)
    a, b = rng.sample([x for x in F if x], 2)
    yield matrix(F, [[1, i, 0, 0], [0, 0, 1, i]])
    yield matrix(F, [[1, i, 1, i, 0, 0], [0, 0, a, a * i, b, b * i]])
    yield matrix(F, [[1, i, 0], [0, 0, a]])
    yield matrix(F, [[1, i, 0, 0], [1, i, 1, a]])
    yield random_generator(F, 2, 3, rng)
    yield random_generator(F, 2, 5, rng, 0.6)


@pytest.mark.parametrize("q, form", FIELDS)
def test_one_column_against_brute_force(q, form):
    for G in small_codes(GF(q, "w"), form, random.Random(q)):
        for t, values in best_with_one_column(G, form).items():
            for objective, value in values.items():
                E = best_embedding(G, t, form, length=G.ncols() + 1, objective=objective, time_limit=None)
                assert E.is_proven_best() and E.objective_range() == (value, value)
                assert hull_dimension(E.generator_matrix(), form) == t


@pytest.mark.parametrize("rows", [[[1, 0], [0, 1]], [[1, 1, 0], [0, 0, 1]], [[1, 1, 0, 0], [0, 0, 1, 1]]])
def test_two_columns_against_all_embeddings(rows):
    G = matrix(GF(257), rows)
    E = best_embedding(G, 2, time_limit=None)
    best = max(minimum_distance(X.generator_matrix()) for X in shortest_embeddings(G, 2))
    assert E.is_proven_best() and E.minimum_distance() == best


@pytest.mark.parametrize("q, form", [*FIELDS, (65521, "euclidean"), (65536, "hermitian")])
def test_several_columns_reach_the_target(q, form):
    G = matrix.identity(GF(q, "w"), 5)
    E = best_embedding(G, 5, form, time_limit=None, target=6)
    assert minimum_distance(E.generator_matrix()) >= 6
    assert hull_dimension(E.generator_matrix(), form) == 5

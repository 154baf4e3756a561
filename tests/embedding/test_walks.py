"""Counting and sampling at any length. tests/search has the counts against brute force."""

import random
from collections import Counter

import pytest
from oracles import FORMS, blocks_of, hull_dimension_of, one_code_of_each_class, random_generator
from sage.all import GF, codes, set_random_seed

from hull_embeddings import (
    count_embeddings,
    count_shortest_embeddings,
    random_embedding,
    random_shortest_embedding,
    shortest_embedding_length,
)
from hull_embeddings._embedding import Problem, all_blocks, random_block
from hull_embeddings._embedding.walks import Walks

LARGE = [
    (16, "hermitian"),
    (27, "euclidean"),
    (2**64, "euclidean"),
    (2**61 - 1, "euclidean"),
    (257**2, "hermitian"),
]


@pytest.mark.parametrize("q, form", FORMS)
def test_the_walks_agree_with_the_products_at_the_shortest_length(q, form):
    for G in one_code_of_each_class(q, form, 5):
        for t in range(6):
            assert Walks(Problem.of(G, t, form)).count() == count_shortest_embeddings(G, t, form)


@pytest.mark.parametrize("q, form", FORMS + LARGE)
def test_the_counts_add_up_to_all_blocks_and_samples_have_the_hull(q, form):
    G = random_generator(GF(q, "w"), 4, 6, random.Random(q))
    assert sum(count_embeddings(G, t, form, length=13) for t in range(5)) == q ** (4 * 7)
    for t in range(5):
        M = random_embedding(G, t, form, length=13, seed=t).generator_matrix()
        assert (M[:, :6], M.ncols(), hull_dimension_of(M, form)) == (G, 13, t)


@pytest.mark.parametrize("q, form", FORMS)
def test_lists_are_whole_and_samples_are_uniform(q, form):
    rng, excess, freedom = random.Random(0), 0, 0
    for k in {2: (2, 3), 3: (1, 2), 4: (1, 2)}.get(q, (1,)):
        for G in one_code_of_each_class(q, form, k):
            for t in range(k + 1):
                problem = Problem.of(G, t, form, extra=1)
                if count_embeddings(G, t, form, length=problem.length) > 30 or q ** (k * problem.s) > 1000:
                    continue
                blocks = [tuple(D.list()) for D in blocks_of(G, t, form, problem.s)]
                assert Counter(tuple(D.list()) for D in all_blocks(problem)) == Counter(blocks)
                drawn = Counter(tuple(random_block(problem, rng).list()) for _ in range(12 * len(blocks)))
                assert set(drawn) == set(blocks)
                excess += sum((count - 12) ** 2 / 12 for count in drawn.values()) - (len(blocks) - 1)
                freedom += len(blocks) - 1
    assert freedom and excess < 4 * (2 * freedom) ** 0.5  # chi-squared, within four deviations


def test_counting_lists_nothing():
    C = codes.HammingCode(GF(2), 8)
    length = shortest_embedding_length(C, 100) + 40
    assert 0 < count_embeddings(C, 100, length=length) < 2 ** (247 * (length - 255))


def test_seeds():
    C = codes.HammingCode(GF(3), 3)
    assert random_embedding(C, 5, seed=3) == random_shortest_embedding(C, 5, seed=3)
    drawn = []
    for seed in (1, 1, 2):
        set_random_seed(seed)
        drawn.append(random_embedding(C, 5, length=18))
    assert drawn[0] == drawn[1] != drawn[2]

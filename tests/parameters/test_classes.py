"""Counts and classes, against all the codes of small lengths and against published numbers."""

import pytest
from equivalence_oracles import EQUIVALENCES, Classes
from oracles import distance_of, hull_dimension_of
from parameter_oracles import SMALL, all_codes
from sage.all import GF, gaussian_binomial, prod

from hull_embeddings import classify_codes, count_codes
from hull_embeddings._parameters import chain


@pytest.mark.parametrize("q, form, n, k", SMALL)
def test_counts_and_classes_against_all_codes(q, form, n, k):
    F, codes = GF(q, "w"), all_codes(q, form, n, k)
    assert [count_codes(n, k, q, t, form) for t in range(k + 2)] == [len(codes[t]) for t in range(k + 2)]
    for equivalence in EQUIVALENCES[: 1 if q == 2 else 2 if F.degree() == 1 else 3]:
        for t in range(k + 1):
            classes = Classes(equivalence)
            distances = {classes.number(G): d for G, d in codes[t]}
            for least in (None, 2, 3, 4):
                found = classify_codes(n, k, F, t, form, min_distance=least, equivalence=equivalence)
                numbers = [classes.number(C.generator_matrix()) for C in found]
                assert sorted(numbers) == sorted(i for i, d in distances.items() if d >= (least or 1))
                assert [C.minimum_distance() for C in found] == sorted(
                    map(distances.get, numbers), reverse=True
                )
                assert all(hull_dimension_of(C.generator_matrix(), form) == t for C in found)


@pytest.mark.parametrize("q, form", [(2, "euclidean"), (7, "euclidean"), (9, "euclidean"), (16, "hermitian")])
def test_the_counts_add_up_to_all_subspaces(q, form):
    for n, k in [(12, 6), (14, 7), (14, 5), (15, 9), (3, 0), (40, 20)]:
        counts = [count_codes(n, k, q, t, form) for t in range(k + 1)]
        assert sum(counts) == gaussian_binomial(n, k, q) and min(counts) >= 0


def test_the_numbers_of_self_dual_codes():
    assert count_codes(24, 12, 2, 12) == prod(2**i + 1 for i in range(1, 12))
    assert count_codes(12, 6, 3, 6) == 2 * prod(3**i + 1 for i in range(1, 6))
    assert count_codes(12, 6, 4, 6, "hermitian") == prod(2 ** (2 * i + 1) + 1 for i in range(6))


@pytest.mark.parametrize(
    "arguments, options, classes",
    [
        ((12, 6, 2, 4), {}, 159),
        ((13, 6, 2, 2), {"min_distance": 4}, 199),
        ((9, 4, 3, 2), {}, 88),
        ((12, 6, 4, 6, "hermitian"), {"equivalence": "semilinear"}, 10),
    ],
)
def test_published_numbers_of_classes(arguments, options, classes):
    assert len(classify_codes(*arguments, **options)) == classes


def test_a_long_code_of_low_dimension_is_pruned_through_its_generator_matrix():
    everything = [distance_of(C.generator_matrix()) for C in classify_codes(15, 2, 2, 1)]
    for least in (7, 8, 9, 10):
        assert len(classify_codes(15, 2, 2, 1, min_distance=least)) == sum(d >= least for d in everything)


def test_the_zero_code_and_the_whole_space():
    assert [C.dimension() for k in (0, 5) for C in classify_codes(5, k, 1009, 0)] == [0, 5]


def test_the_mass_formula_notices_a_missing_class(monkeypatch):
    orbits = chain.Chain._one_of_each_orbit
    monkeypatch.setattr(chain.Chain, "_one_of_each_orbit", lambda *arguments: list(orbits(*arguments))[1:])
    with pytest.raises(RuntimeError, match="mass formula"):
        classify_codes(6, 3, 2, 0)


@pytest.mark.parametrize(
    "arguments", [(30, 15, 2, 0), (20, 10, 3, 1), (200, 4, 2, 1), (6, 3, 65537, 0), (10**6, 1000, 2, 3)]
)
def test_a_large_job_is_refused_with_its_size(arguments):
    with pytest.raises(ValueError, match="too large to classify.*estimated"):
        classify_codes(*arguments)


def test_a_time_out_returns_no_partial_list():
    with pytest.raises(TimeoutError, match="complete"):
        classify_codes(13, 6, 2, 1, time_limit=0.05)

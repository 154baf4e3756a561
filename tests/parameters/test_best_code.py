"""The best code of a cell, against all the codes of small lengths and against published values."""

import pickle
import random
from itertools import islice
from pathlib import Path

import pytest
from oracles import distance_of, hull_dimension_of
from parameter_oracles import SMALL, all_codes, replayed
from sage.all import GF, LinearCode, Zmod, latex, polygen

from hull_embeddings import best_code, distance_bounds, minimum_distance, optimality
from hull_embeddings._bounds import hulls
from hull_embeddings._ground import Budget, Watch
from hull_embeddings._parameters import Cell, search
from hull_embeddings._parameters.record import Record


def check(C, n, k, t, form="euclidean"):
    G, q = C.generator_matrix(), C.base_ring().order()
    assert (
        (G.ncols(), G.rank(), hull_dimension_of(G, form))
        == (n, k, t)
        == (C.length(), C.dimension(), C.hull_dimension())
    )
    assert C.minimum_distance() == (distance_of(G) if q ** (k - 1) < 2000 else minimum_distance(G))
    assert replayed(C.base_ring(), C.construction()) == G, C.construction()


@pytest.mark.parametrize("q, form, n, k", SMALL)
def test_against_all_codes(q, form, n, k):
    for t in range(k + 2):
        distances = [d for _, d in all_codes(q, form, n, k)[t]]
        if not distances:
            with pytest.raises(ValueError, match="at most|self-dual"):
                best_code(n, k, q, t, form)
            with pytest.raises(ValueError, match="at most|self-dual"):
                distance_bounds(n, k, q, hull=t, form=form)
            continue
        C, bounds = best_code(n, k, q, t, form, time_limit=None), distance_bounds(n, k, q, hull=t, form=form)
        check(C, n, k, t, form)
        assert C.minimum_distance() == C.distance_upper_bound() == max(distances) and C.proof()
        assert bounds.lower <= max(distances) <= bounds.upper


@pytest.mark.parametrize("method", [search._systematic, search._classification])
@pytest.mark.parametrize(
    "q, t, form, n",
    [(2, 0, "euclidean", 10), (2, 3, "euclidean", 10), (3, 1, "euclidean", 8), (4, 1, "hermitian", 7)],
)
def test_each_exact_search_alone_finds_the_published_values(method, q, t, form, n):
    for k in range(max(t, 2), n - max(t, 2) + 1):
        bounds = distance_bounds(n, k, q, hull=t, form=form)
        for d in (bounds.lower, bounds.upper + 1):
            record = Record(Cell.of(n, k, q, t, form), Budget(), Watch(float("inf"), 1), 0)
            record.refute = lambda d, record=record: setattr(record, "refuted", True)
            list(method(record, int(d)))
            assert (record.distance.lower >= d) == (d == bounds.lower) != hasattr(record, "refuted")


@pytest.mark.parametrize(
    "n, k, q, t, form, d",
    [
        (24, 12, 2, 12, "euclidean", 8),  # Golay
        (12, 6, 3, 6, "euclidean", 6),
        (32, 16, 2, 16, "euclidean", 8),
        (30, 15, 2, 0, "euclidean", 7),
        (31, 26, 2, 5, "euclidean", 3),
        (62, 44, 2, 17, "euclidean", 7),
        (70, 4, 2, 2, "euclidean", 36),
        (14, 7, 4, 1, "hermitian", 6),
        (10, 7, 8, 1, "euclidean", 4),
        (12, 6, 5, 2, "euclidean", 6),
        (17, 6, 16, 3, "euclidean", 12),
        (12, 5, 49, 2, "hermitian", 8),
        (14, 6, 257, 2, "euclidean", 9),
        (9, 4, 2**31 - 1, 1, "euclidean", 6),
        (8, 5, 2**64, 2, "euclidean", 4),
    ],
)
def test_known_distances_are_reached_by_steps_that_can_be_followed(n, k, q, t, form, d):
    C = best_code(n, k, q, t, form, target=d, time_limit=300)
    check(C, n, k, t, form)
    assert C.minimum_distance() >= d


@pytest.mark.parametrize(
    "method", [search._algebraic, search.exchanges, search.quasi_twisted, search._reembeddings]
)
@pytest.mark.parametrize(
    "q, form", [(2, "euclidean"), (3, "euclidean"), (4, "hermitian"), (4, "euclidean"), (9, "hermitian")]
)
def test_each_method_alone_gives_true_codes_and_steps(method, q, form):
    rng, gains = random.Random(q), 0
    for _ in range(6):
        n = rng.randint(10, 18)
        k, t = rng.randint(3, n - 6), rng.randint(0, 3)
        record = Record(Cell.of(n, k, q, t, form), Budget(), Watch(float("inf"), 1), n)
        record.consider(record.best._replace(d=0))
        for _ in range(3):
            d = record.next_target
            gains += (
                any(record.distance.lower >= d for _ in islice(method(record, d), 3))
                or record.distance.lower >= d
            )
            check(record.result(), n, k, t, form)
    assert gains


def test_the_seed_alone_decides():
    first, again, other = (
        best_code(26, 12, 2, 1, target=7, time_limit=None, seed=s, threads=c)
        for s, c in [(1, 1), (1, 3), (2, 1)]
    )
    assert first.construction() == again.construction() and first == again != other


def test_a_proof_names_the_claim_that_it_rests_on():
    assert (
        "published bound" in best_code(8, 4, 2, 0).proof() and "Harada-Saito" in best_code(8, 4, 2, 0).proof()
    )
    assert "published" not in best_code(10, 4, 2, 0).proof()
    C = best_code(40, 20, 2, 0, target=4)
    assert (C.proof(), C.is_proven_best()) == (None, False) and C.distance_upper_bound() >= 9


def test_a_published_bound_that_a_code_beats_is_dropped(monkeypatch):
    claim = hulls.Bound(1, "a slip")
    record = Record(Cell.of(10, 4, 2, 0, "euclidean"), Budget(), Watch(float("inf"), 1), 0)
    monkeypatch.setitem(hulls._records(), (10, 4, 2, 0, "euclidean"), (claim, claim))
    wrong = Record(record.cell, Budget(), Watch(float("inf"), 1), 0)
    search.seek(record, 3)
    wrong.consider(record.best)
    assert wrong.result().distance_upper_bound() == 4


def test_the_shipped_bounds_are_the_published_ones_and_agree_with_the_theorems():
    assert len(hulls._records()) == 1875
    for (n, k, q, t, form), (lower, upper) in hulls._records().items():
        bounds = distance_bounds(n, k, q, hull=t, form=form)
        assert (bounds.lower, bounds.upper) == (lower.d, upper.d) and lower.source in bounds.source
        assert lower.d <= min(upper.d, hulls.hull_upper(n, k, q, t, form).d)


def test_a_time_out_and_ctrl_c_return_a_true_code(ctrl_c_after):
    check(best_code(40, 10, 3, 4, time_limit=0), 40, 10, 4)
    ctrl_c_after(0.5)
    with pytest.warns(UserWarning, match="interrupted"):
        C = best_code(49, 20, 2, 2, time_limit=None)
    assert C.was_interrupted() and hull_dimension_of(C.generator_matrix(), "euclidean") == 2


def test_a_distance_that_is_not_settled_is_an_interval():
    with pytest.warns(UserWarning, match="not settled"):
        C = best_code(400, 200, 2, 3, time_limit=3)
    assert C.distance_range()[0] < C.distance_range()[1] and ".." in repr(C) and not C.is_proven_best()


@pytest.mark.parametrize("F", [Zmod(3), GF(9, "i", modulus=polygen(GF(3)) ** 2 + 1), GF(4, "x")])
def test_the_field_is_the_callers_and_a_pickle_keeps_all(F):
    C = best_code(11, 4, F, 1, target=6)
    back = pickle.loads(pickle.dumps(C))
    assert isinstance(C, LinearCode) and (C.base_ring() is F or F is Zmod(3)) and optimality(C)
    assert back == C and hash(back) == hash(C) and back.base_ring() is C.base_ring()
    assert (repr(back), latex(back), back.proof(), back.construction()) == (
        repr(C),
        latex(C),
        C.proof(),
        C.construction(),
    )


def test_a_pickle_of_format_1_opens():
    C = pickle.loads((Path(__file__).parents[1] / "stored" / "best_code_1.pickle").read_bytes())
    check(C, 10, 5, 1, "hermitian")
    assert C.is_proven_best() and C.form() == "hermitian"


def test_the_zero_code_and_the_whole_space():
    assert [(C.minimum_distance(), C.is_proven_best()) for C in (best_code(4, k, 5, 0) for k in (0, 4))] == [
        (4, True),
        (1, True),
    ]


@pytest.mark.parametrize(
    "arguments, options, error, cause",
    [
        ((4, 5, 2, 0), {}, ValueError, "at most the length"),
        ((8, 4, 6, 0), {}, ValueError, "prime power"),
        ((8, 4, 2, -1), {}, ValueError, "hull dimension t"),
        ((8, 4, 8, 0, "hermitian"), {}, ValueError, "square"),
        ((8, 4, 2, 0, "symplectic"), {}, ValueError, "form must be"),
        ((8, 6, 2, 3), {}, ValueError, "n - k = 2"),
        ((10**6, 4, 2, 0), {}, ValueError, "at most 1024"),
        ((8.5, 4, 2, 0), {}, TypeError, "length"),
        ((8, 4, 2, 0), {"target": "big"}, TypeError, "target"),
    ],
)
def test_bad_arguments(arguments, options, error, cause):
    with pytest.raises(error, match=cause):
        best_code(*arguments, **options)


def test_a_long_code_is_shortened_at_many_coordinates_at_once():
    C = best_code(490, 481, 2, 1, target=3, time_limit=None)
    assert C.minimum_distance() == 3 and "Shorten at coordinates" in C.construction()
    assert replayed(GF(2), C.construction()) == C.generator_matrix()
    assert C.dimension() - (C.generator_matrix() * C.generator_matrix().T).rank() == 1

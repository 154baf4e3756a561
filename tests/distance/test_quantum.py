import random

import pytest
from oracles import FORMS, codewords, random_generator, star
from sage.all import GF, codes, identity_matrix, latex, matrix

from hull_embeddings import quantum_codes, shortest_embedding


def parameters(Q):
    return Q.n, Q.k, Q.d, Q.c, Q.q


def by_definition(G, form):
    n, k, q = G.ncols(), G.nrows(), G.base_ring().order()
    H = star(G, form).left_kernel().basis_matrix()
    sides = [{tuple(word) for word in codewords(M)} for M in (G, H)]
    hull = sides[0] & sides[1]
    h = G.row_space().intersection(H.row_space()).dimension()
    d1, d2 = (min(sum(map(bool, word)) for word in side - hull or hull) for side in sides)
    q = q.isqrt() if form == "hermitian" else q
    return [(n, k - h, d1, n - k - h, q), (n, n - k - h, d2, k - h, q)]


@pytest.mark.parametrize("q, form", FORMS)
def test_against_the_definition(q, form):
    rng, k = random.Random(f"{q}{form}"), 3 if q < 5 else 2
    for _ in range(3):
        G = random_generator(GF(q, "w"), k, k + 1 + (q < 5), rng, 0.7)
        for t in range(k + 1):
            E = shortest_embedding(G, t, form)
            found = quantum_codes(E, form)
            assert list(map(parameters, found)) == by_definition(E.generator_matrix(), form)
            assert all(Q.is_exact for Q in found)


def test_published_codes():
    assert parameters(quantum_codes(codes.HammingCode(GF(2), 3).dual_code())[1]) == (7, 1, 3, 0, 2)
    five = codes.HammingCode(GF(4), 2)
    assert parameters(quantum_codes(five, "hermitian")[0]) == (5, 1, 3, 0, 2)
    hexacode = shortest_embedding(five, 3, "hermitian")
    assert [parameters(Q) for Q in quantum_codes(hexacode, "hermitian")] == [(6, 0, 4, 0, 2)] * 2


def test_light_words_of_the_hull_do_not_count():
    steane = codes.HammingCode(GF(2), 3).generator_matrix()
    Q, _ = quantum_codes(steane.block_sum(matrix(GF(2), [[1, 1]])))
    assert parameters(Q) == (9, 1, 3, 0, 2)


def test_the_zero_code_and_the_whole_space():
    expected = [(3, 0, 3, 3, 5), (3, 3, 1, 0, 5)]
    assert list(map(parameters, quantum_codes(matrix(GF(5), 1, 3)))) == expected
    assert list(map(parameters, quantum_codes(identity_matrix(GF(5), 3)))) == expected[::-1]


def test_a_distance_out_of_reach_is_marked():
    for Q in quantum_codes(random_generator(GF(2), 150, 300, random.Random(1)), time_limit=0.2):
        assert not Q.is_exact and 1 <= Q.d < Q.d_upper
        assert f"{Q.d}..{Q.d_upper};" in repr(Q) and rf"{Q.d}\mbox{{--}}{Q.d_upper};" in latex(Q)

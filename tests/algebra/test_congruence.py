import random

import pytest
from oracles import random_entries, random_generator, star
from sage.all import GF, QQ, ZZ, Zmod, block_diagonal_matrix, identity_matrix, matrix, polygen, zero_matrix

from hull_embeddings import congruence_form

FIELDS = [(q, "euclidean") for q in (2, 3, 4, 5, 8, 9, 27, 2**64, 2**61 - 1)]
FIELDS += [(q, "hermitian") for q in (4, 9, 16, 25, 81, 2**64, (2**61 - 1) ** 2)]


def check(A, form):
    before = A.__copy__()
    P, N = congruence_form(A, form)
    F, r, m = A.base_ring(), A.rank(), A.nrows()
    assert before == A
    assert P.rank() == m and P * N * star(P, form) == A
    expected = zero_matrix(F, m).__copy__()
    alternating = form == "euclidean" and F.characteristic() == 2 and not any(A.diagonal())
    for i in range(r):
        expected[i, i ^ 1 if alternating else i] = 1
    if r and not alternating and N[r - 1, r - 1] != 1:
        assert form == "euclidean" and not N[r - 1, r - 1].is_square()
        expected[r - 1, r - 1] = N[r - 1, r - 1]
    assert expected == N


def samples(F, form, m, rng):
    X = random_entries(F, m, m, rng)
    hollow = X + star(X, form)
    for i in range(m):
        hollow[i, i] = 0
    yield hollow
    yield X * star(X, form)
    Y = random_entries(F, m, m // 2, rng, density=0.4)
    yield Y * star(Y, form)
    # No principal submatrix in the top left corner is invertible.
    Z = random_generator(F, m // 2, m // 2, rng)
    split = matrix.block([[0 * Z, Z], [star(Z, form), 0 * Z]], subdivide=False)
    yield split
    yield block_diagonal_matrix(split, identity_matrix(F, 1), zero_matrix(F, 2), subdivide=False)


@pytest.mark.parametrize("q, form", FIELDS)
def test_small_matrices(q, form):
    rng = random.Random(q)
    for m in range(2, 9):
        for A in samples(GF(q, "a"), form, m, rng):
            check(A, form)


@pytest.mark.parametrize("q, form", [(2, "euclidean"), (3, "euclidean"), (8, "euclidean"), (4, "hermitian")])
def test_matrices_large_enough_for_blocks(q, form):
    for A in samples(GF(q, "a"), form, 130, random.Random(q)):
        check(A, form)


@pytest.mark.parametrize("form", ["euclidean", "hermitian"])
def test_another_modulus(form):
    F = GF(9, "i", modulus=polygen(GF(3)) ** 2 + 1)
    for A in samples(F, form, 52, random.Random(0)):
        check(A, form)


def test_empty_and_zero_matrices():
    for m in (0, 3):
        P, N = congruence_form(zero_matrix(GF(3), m))
        assert identity_matrix(GF(3), m) == P and N.is_zero()


@pytest.mark.parametrize(
    "A, form, error, words",
    [
        (matrix(GF(3), [[1, 1], [0, 1]]), "euclidean", ValueError, "symmetric"),
        (matrix(GF(4, "w"), [[GF(4, "w").gen()]]), "hermitian", ValueError, "conjugate transpose"),
        (matrix(GF(3), 2, 3), "euclidean", ValueError, "square"),
        (matrix(ZZ, [[1]]), "euclidean", ValueError, "finite field"),
        (matrix(QQ, [[1]]), "euclidean", ValueError, "finite field"),
        (matrix(Zmod(4), [[1]]), "euclidean", ValueError, "finite field"),
        ([[1]], "euclidean", TypeError, "Sage matrix"),
    ],
)
def test_errors(A, form, error, words):
    with pytest.raises(error, match=words):
        congruence_form(A, form)

import json
import pickle
import random

import pytest
from oracles import FORMS, blocks_of, hull_dimension_of, one_code_of_each_class, random_generator, star
from sage.all import GF, ZZ, LinearCode, Zmod, codes, identity_matrix, latex, matrix, polygen, zero_matrix

from hull_embeddings import (
    code_type,
    congruence_form,
    hull,
    is_hull_embedding,
    lcd_embedding,
    random_shortest_embedding,
    self_orthogonal_embedding,
    shortest_embedding,
    shortest_embedding_length,
)
from hull_embeddings.examples import PAPER_EXAMPLES, hamming_7_4_gf2, optimal_9_6_gf5

P61 = 2**61 - 1


def check_every_t(G, form="euclidean"):
    k, n = G.dimensions()
    for t in range(k + 1):
        E = shortest_embedding(G, t, form)
        M = E.generator_matrix()
        assert M.dimensions() == (k, shortest_embedding_length(G, t, form))
        assert M[:, :n] == G and M[:, n:] == E.appended_columns()
        assert hull_dimension_of(M, form) == t == E.hull_dimension()
        assert is_hull_embedding(E, G, t, form)
        assert shortest_embedding(G, t, form).generator_matrix() == M


@pytest.mark.parametrize("q, form", FORMS)
def test_no_shorter_block_exists(q, form):
    for k in {2: (1, 2, 3, 4), 3: (1, 2, 3)}.get(q, (1, 2)):
        for G in one_code_of_each_class(q, form, k):
            check_every_t(G, form)
            for t in range(k + 1):
                s = shortest_embedding_length(G, t, form) - G.ncols()
                # A zero column may be added to a block, so it is enough to rule out s - 1 columns.
                assert s == 0 or next(blocks_of(G, t, form, s - 1), None) is None


@pytest.mark.parametrize("q, form", FORMS)
def test_larger_codes(q, form):
    for G in one_code_of_each_class(q, form, 9):
        check_every_t(G, form)


@pytest.mark.parametrize(
    "F",
    [
        GF(2**64, "a"),
        GF(P61),
        GF(P61**2, "a"),
        GF(2**10, "a"),
        GF(3**12, "a"),
        GF(9, "i", modulus=polygen(GF(3)) ** 2 + 1),
        GF(16, "b", modulus=polygen(GF(2)) ** 4 + sum(polygen(GF(2)) ** i for i in range(4))),
    ],
    ids=str,
)
def test_any_field(F):
    rng = random.Random(1)
    for form in ("euclidean", "hermitian")[: 2 - F.degree() % 2]:
        for _ in range(4):
            G = random_generator(F, 4, 6, rng)
            check_every_t(G, form)
            check_every_t(random_shortest_embedding(G, 2, form, seed=0).generator_matrix(), form)
            check_every_t(G.augment(-sum(G.columns()).column()), form)


def test_any_input_that_is_a_code():
    check_every_t(matrix(Zmod(7), [[1, 2, 0], [0, 3, 0]]))
    check_every_t(matrix(GF(3), [[1, 1, 1, 0], [0, 0, 0, 1]], sparse=True))
    check_every_t(identity_matrix(GF(7), 3))
    for C in (
        codes.GolayCode(GF(3), False),
        codes.BCHCode(GF(2), 15, 5),
        codes.ReedSolomonCode(GF(7), ZZ(6), ZZ(3)),
    ):
        check_every_t(C.generator_matrix())
        assert lcd_embedding(C).original_code() == C
    dependent = matrix(GF(2), [[1, 1, 0, 0], [0, 0, 0, 0], [1, 1, 1, 1], [0, 0, 1, 1]])
    assert lcd_embedding(dependent).generator_matrix()[:, :4] == dependent.echelon_form()[:2]
    for nothing in (matrix(GF(3), 0, 4), matrix(GF(4, "w"), 2, 4)):
        E = self_orthogonal_embedding(nothing)
        assert (E.length(), E.dimension(), E.minimum_distance(), E.is_proven_best()) == (4, 0, 4, True)
        assert pickle.loads(pickle.dumps(E)).generator_matrix().dimensions() == (0, 4)


def test_arguments_are_not_changed():
    G, P = hamming_7_4_gf2.G.__copy__(), hamming_7_4_gf2.P.__copy__()
    E = shortest_embedding(G, 3, basis_change=P)
    assert G.is_mutable() and P.is_mutable()
    G[0, 0] = 0
    assert E.generator_matrix() == hamming_7_4_gf2.G


@pytest.mark.parametrize("q, form", FORMS)
def test_the_existence_construction(q, form):
    F, k = GF(q, "w"), 4
    G = random_generator(F, k, 6, random.Random(q))
    for t in range(k + 1):
        M = matrix.block([[G] * int(F.characteristic())], subdivide=False)
        M = M.augment(identity_matrix(F, k)[:, : k - t]) if t < k else M
        assert is_hull_embedding(M, G, t, form) and not is_hull_embedding(M, G, (t + 1) % (k + 1), form)
        assert M.ncols() >= shortest_embedding_length(G, t, form)


@pytest.mark.parametrize("q, form", FORMS)
def test_the_corollaries_on_the_ranks_of_d1_and_d2(q, form):
    for G in one_code_of_each_class(q, form, 4):
        H = hull(G, form).generator_matrix()
        l = H.nrows()
        both = H.stack(G) if l else G
        hull_first = both.matrix_from_rows(both.pivot_rows())
        for t in set(range(5)) - {l}:
            for E in [shortest_embedding(hull_first, t, form)] + [
                random_shortest_embedding(hull_first, t, form, seed=seed) for seed in range(3)
            ]:
                D = E.appended_columns()
                if t < l:
                    assert D[:l].rank() == l - t
                else:
                    assert D[l:].rank() - (t - l) in (0, code_type(G, form) == "even_alternating")


def test_the_examples_and_their_columns_are_the_published_ones(shared_data):
    records = json.loads((shared_data / "paper_examples.json").read_text())
    for example, record in zip(PAPER_EXAMPLES, records):
        F = example.G.base_ring()
        entries = {
            "w": F.gen(),
            **{f"w^{i}": F.gen() ** i for i in range(9)},
            **{str(i): i for i in range(5)},
        }
        for name in "GP":
            assert getattr(example, name) == matrix(
                F, [[entries[x] for x in r.split()] for r in record[name]]
            )
        for row in record["rows"]:
            columns = [
                sum((F.gen() if "w" in x else 1) * example.P.column(int(x[-1]) - 1) for x in text.split("+"))
                for text in row["columns"].split(",")
            ]
            E = shortest_embedding(example.G, row["t"], example.form, basis_change=example.P)
            assert E.appended_columns().columns() == columns
            assert (E.length(), E.minimum_distance()) == (row["n"], row["d"])


@pytest.mark.parametrize("q, form", FORMS)
def test_any_valid_basis_change_serves(q, form):
    for G in one_code_of_each_class(q, form, 3):
        B = G * star(G, form)
        P, _ = congruence_form(B if form == "hermitian" else -B, form)
        if q % 2 and form == "euclidean" and B.rank():  # Algorithm 2 allows any nonzero z
            P.rescale_col(B.rank() - 1, G.base_ring().multiplicative_generator())
        for t in range(4):
            E = shortest_embedding(G, t, form, basis_change=P)
            assert hull_dimension_of(E.generator_matrix(), form) == t
            assert E.length() == shortest_embedding_length(G, t, form)


@pytest.mark.parametrize(
    "P, error, words",
    [
        (identity_matrix(GF(5), 6), ValueError, "-G G\\* = P diag"),
        (zero_matrix(GF(5), 6), ValueError, "invertible"),
        (identity_matrix(GF(5), 5), ValueError, "6 x 6"),
        (identity_matrix(GF(7), 6), ValueError, "field"),
        (identity_matrix(ZZ, 6), ValueError, "finite field"),
        ("P", TypeError, "matrix"),
    ],
)
def test_a_wrong_basis_change(P, error, words):
    with pytest.raises(error, match=words):
        shortest_embedding(optimal_9_6_gf5.G, 2, basis_change=P)


@pytest.mark.parametrize("t, error", [(-1, ValueError), (5, ValueError), (1.0, TypeError), ("1", TypeError)])
def test_a_wrong_hull_dimension(t, error):
    with pytest.raises(error, match="hull dimension t"):
        shortest_embedding(hamming_7_4_gf2.G, t)


def test_what_is_no_embedding():
    G = hamming_7_4_gf2.G
    M = lcd_embedding(G).generator_matrix()
    assert not is_hull_embedding(M.matrix_from_columns(range(9, -1, -1)), G, 0)
    assert not is_hull_embedding(M[:3], G, 0)
    assert not is_hull_embedding(G[:, :6], G, 0)
    assert not is_hull_embedding(M.change_ring(GF(4, "w")), G, 0)


def test_an_embedding_is_a_sage_code():
    E = self_orthogonal_embedding(hamming_7_4_gf2.G)
    plain = LinearCode(E.generator_matrix())
    assert isinstance(E, LinearCode) and plain == E and hash(E) == hash(pickle.loads(pickle.dumps(E)))
    assert E.weight_distribution() == [1, 0, 0, 0, 14, 0, 0, 0, 1]
    assert E.is_self_dual() and E.dual_code() == E and E.original_code() == E.punctured([7])
    assert E.decode_to_code(E[3] + E.ambient_space().gen(0)) == E[3]
    assert E.permutation_automorphism_group().order() == 1344
    assert "[8, 4]_{2}" in latex(E)


@pytest.mark.parametrize(
    "F", [GF(4), GF(9, "a"), GF(3**12), GF(P61**2, "a"), GF(7), GF(7, modulus="primitive")], ids=str
)
def test_a_pickle_keeps_its_field(F):
    E = self_orthogonal_embedding(matrix(F, [[1, F.gen()]]))
    copy = pickle.loads(pickle.dumps(E))
    assert copy == E and copy.generator_matrix() == E.generator_matrix() and copy.hull_dimension() == 1


def test_a_whole_fraction_is_an_integer():
    G = identity_matrix(GF(2), 4)
    assert shortest_embedding(G, G.nrows() / GF(2).order()).hull_dimension() == 2
    with pytest.raises(TypeError, match="integer, not 3/2"):
        shortest_embedding(G, 3 / GF(2).order())

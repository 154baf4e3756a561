import itertools
import math
import random
import subprocess
import sys

import pytest
from equivalence_cases import METHODS, glued_tetrads, reed_solomon, use
from equivalence_oracles import EQUIVALENCES, frobenius, random_image
from oracles import codewords, random_generator
from sage.all import GF, LinearCode, PermutationGroup, block_diagonal_matrix, codes, identity_matrix, matrix

from hull_embeddings import automorphism_group_order, automorphisms
from hull_embeddings._algebra import scalars_of_order
from hull_embeddings._equivalence import Automorphisms
from hull_embeddings._ground import TooLargeError, Watch

WATCH = Watch(math.inf, 1)


def count_maps(G, scalars, powers=(0,)):
    """Try each permutation, each choice of scalars and each power of the Frobenius map."""
    n, count = G.ncols(), 0
    words = {tuple(a * word) for word in codewords(G) for a in G.base_ring()}
    for power, order in itertools.product(powers, itertools.permutations(range(n))):
        rows = [list(row) for row in frobenius(G, power).matrix_from_columns(order)]
        for factors in itertools.product(scalars, repeat=n):
            count += all(tuple(a * x for a, x in zip(factors, row)) in words for row in rows)
    return count


def generated_order(maps, F, n):
    """The order of the group that the maps generate, from its action on the words of weight 1."""
    points = {pair: i + 1 for i, pair in enumerate(itertools.product(range(n), [x for x in F if x]))}
    permutations = []
    for f in maps:
        sigma, places, factors = f.field_map(), f.permutation(), f.scalars()
        permutations.append([points[places[j], factors[j] * sigma(x)] for j, x in points])
    return PermutationGroup(permutations).order() if maps else 1


def check(G, equivalence, order):
    maps = automorphisms(G, equivalence)
    assert all(f(G).row_space() == G.row_space() for f in maps)
    assert automorphism_group_order(G, equivalence) == order
    assert generated_order(maps, G.base_ring(), G.ncols()) == order


@pytest.fixture(scope="module", params=[(2, 6), (3, 5), (4, 4), (5, 4), (9, 3)], ids=str)
def small_codes(request):
    """Codes with their orders by brute force. The sparse ones have zero and repeated columns."""
    q, n = request.param
    rng, F = random.Random(q), GF(q, "w")
    units = [x for x in F if x]
    ways = ([F.one()], (0,)), (units, (0,)), (units, range(F.degree()))
    found = [random_generator(F, k, n, rng, density) for k in range(1, min(n, 4)) for density in (0.5, 1)]
    found.append(reed_solomon(list(F)[:n], 2))
    return [(G, [count_maps(G, *way) for way in ways]) for G in found]


@pytest.mark.parametrize("method", METHODS)
def test_agrees_with_brute_force(small_codes, method, monkeypatch):
    use(method, monkeypatch)
    for G, orders in small_codes:
        for equivalence, order in zip(EQUIVALENCES, orders):
            check(G, equivalence, order)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("q, order", [(5, 2), (7, 2), (9, 2), (9, 4)])
def test_a_subgroup_of_scalars(q, order, method, monkeypatch):
    use(method, monkeypatch)
    rng, F = random.Random(q), GF(q, "w")
    scalars, allowed = scalars_of_order(F, order), [x for x in F if x**order == 1]
    for G in (reed_solomon(list(F)[1:5], 2), *(random_generator(F, 2, 4, rng, d) for d in (0.6, 1))):
        group = Automorphisms(scalars.field.array(G), scalars, WATCH)
        assert group.order() == count_maps(G, allowed) == generated_order(group.maps(), F, 4)
        for A in group.matrices():
            images = (scalars.field.matrix(A) * G).columns()
            lines = [sorted(min(tuple(a * c) for a in allowed) for c in X) for X in (images, G.columns())]
            assert lines[0] == lines[1]


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9])
def test_agrees_with_sage(q):
    rng, F = random.Random(q), GF(q, "w")
    for _ in range(4):
        A = matrix.circulant(rng.choices(list(F), k=3)).change_ring(F)
        G = identity_matrix(F, 3).augment(A).augment(matrix(F, 3, 1, [1] * 3))
        if all(G.columns()):
            for ours, theirs in (("monomial", "linear"), ("semilinear", "semilinear")):
                check(G, ours, LinearCode(G).automorphism_group_gens(theirs)[1])


def quadratic_residue(p):
    squares = {x * x % p for x in range(1, p)}
    return matrix.circulant([int(j in squares) for j in range(p)]).change_ring(GF(2)).row_space().matrix()


def known_orders():
    F = GF(4, "w")
    w = F.gen()
    hexacode = matrix(F, [[1, 0, 0, 1, w, w], [0, 1, 0, w, 1, w], [0, 0, 1, w, w, 1]])
    tetracode = codes.HammingCode(GF(3), 2).generator_matrix()
    golay = {(2, True): 244823040, (2, False): 10200960, (3, True): 190080, (3, False): 15840}
    for (q, extended), order in golay.items():
        yield codes.GolayCode(GF(q), extended).generator_matrix(), "monomial", order
    yield from ((hexacode, "monomial", 1080), (hexacode, "semilinear", 2160))
    for q, r in ((2, 3), (2, 6), (3, 3), (4, 3)):
        order = math.prod(q**r - q**i for i in range(r))
        yield codes.HammingCode(GF(q, "w"), r).generator_matrix(), "monomial", order
    for r in (1, 2):
        yield codes.BinaryReedMullerCode(r, 5).generator_matrix(), "permutation", 32 * 9999360
    yield from ((quadratic_residue(p), "monomial", p * (p // 2)) for p in (17, 31))
    yield glued_tetrads(24), "monomial", 2**11 * math.factorial(12)
    yield block_diagonal_matrix([tetracode] * 3, subdivide=False), "monomial", 48**3 * 6
    yield tetracode.augment(-tetracode).augment(matrix(GF(3), 2, 3)), "monomial", 48 * 2**4 * 6 * 2**3
    yield identity_matrix(GF(5), 7), "monomial", 4**7 * 5040
    yield matrix(GF(9, "w"), 0, 3), "semilinear", 8**3 * 6 * 2
    line = list(GF(16, "w"))
    yield from ((reed_solomon(line, 7), name, 240 * x) for name, x in zip(EQUIVALENCES, (1, 15, 60)))
    yield (
        reed_solomon(line, 5).augment(matrix(GF(16, "w"), 5, 1, [0, 0, 0, 0, 1])),
        "monomial",
        17 * 16 * 15 * 15,
    )


@pytest.mark.parametrize("G, equivalence, order", list(known_orders()), ids=lambda x: str(x)[:12])
def test_known_orders(G, equivalence, order):
    check(random_image(G, equivalence, random.Random(0)) if G.nrows() else G, equivalence, order)


@pytest.mark.parametrize("q", [257, 289, 512, 65537])
def test_fields_past_a_byte(q):
    """The roots of unity of order n are kept by the maps x -> a x and x -> a / x."""
    F = GF(q, "w")
    n = {257: 16, 289: 12, 512: 7, 65537: 16}[q]
    G = reed_solomon([F.multiplicative_generator() ** ((q - 1) // n * i) for i in range(n)], 3)
    assert automorphism_group_order(G) == 2 * n * (q - 1)
    assert automorphism_group_order(G, "permutation") == n
    assert all(f(G).row_space() == G.row_space() for f in automorphisms(G))


def test_the_graph_gives_the_same_group(monkeypatch):
    use("graph", monkeypatch)
    check(codes.GolayCode(GF(3)).generator_matrix(), "monomial", 190080)
    check(glued_tetrads(16), "monomial", 2**7 * math.factorial(8))


def test_plain_cases_do_not_start_gap():
    program = """
import random, sys, hull_embeddings as h
from hull_embeddings._ground import GF, matrix
G = matrix(GF(2), 15, 40, random.Random(0).choices([0, 1], k=600))
before = "sage.libs.gap.libgap" in sys.modules
assert h.automorphisms(G) == [] and h.automorphism_group_order(G) == 1
H = matrix(GF(2), [[j >> i & 1 for j in range(1, 16)] for i in range(4)])
assert h.automorphism_group_order(H) == 20160
assert before or "sage.libs.gap.libgap" not in sys.modules
"""
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


def test_bad_arguments_and_limits():
    G = random_generator(GF(2), 150, 300, random.Random(0))
    for function in (automorphisms, automorphism_group_order):
        with pytest.raises(ValueError, match="'linear'"):
            function(G, "linear")
        with pytest.raises(TypeError):
            function([[1, 1]])
        with pytest.raises(TimeoutError):
            function(G, time_limit=0.05)
    scalars = scalars_of_order(GF(2), 1)
    with pytest.raises(TooLargeError):
        Automorphisms(scalars.field.array(G), scalars, WATCH, reach=1e7)

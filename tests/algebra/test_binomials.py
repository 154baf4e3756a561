"""The factors of x^r - a, against Sage and against the cyclotomic cosets."""

import math
from collections import Counter

import pytest
from sage.all import GF, polygen

from hull_embeddings._algebra import binomial_factors


@pytest.mark.parametrize("q", [2, 4, 8, 9, 16])
def test_short_binomials_as_sage_factors_them(q):
    F = GF(q, "w")
    for r in range(2, 25):
        for a in {F.one(), F.multiplicative_generator()}:
            f = polygen(F) ** r - a
            assert Counter(binomial_factors(f, r, a)) == dict(f.factor())


@pytest.mark.parametrize(("q", "r"), [(4, 109), (4, 127), (4, 147), (4, 255), (8, 185), (256, 51)])
def test_long_binomials_have_a_factor_for_each_cyclotomic_coset(q, r):
    a = GF(q, "w").multiplicative_generator()
    f, order = polygen(a.parent()) ** r - a, r * (q - 1)
    cosets = {frozenset(i * pow(q, j, order) % order for j in range(r)) for i in range(1, order, q - 1)}
    factors = list(binomial_factors(f, r, a))
    assert math.prod(factors) == f
    assert sorted(factor.degree() for factor in factors) == sorted(map(len, cosets))


def test_a_divisor_of_a_binomial():
    ring = GF(4, "w")["x"]
    f = ring(ring.cyclotomic_polynomial(63))
    assert Counter(binomial_factors(f, 63, ring.base_ring().one())) == dict(f.factor())

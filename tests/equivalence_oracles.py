"""Equivalence from its definition, for the tests of equivalence and of classification."""

import itertools

from oracles import disguised, random_element
from sage.all import diagonal_matrix

EQUIVALENCES = ("permutation", "monomial", "semilinear")


def frobenius(G, power):
    return G.parent()([x ** (G.base_ring().characteristic() ** power) for x in G.list()])


def random_image(G, equivalence, rng):
    """An equivalent code, in another basis."""
    F, G = G.base_ring(), disguised(G, rng)
    if equivalence != "permutation":
        scalars = [random_element(F, rng) or F.one() for _ in range(G.ncols())]
        G = G * diagonal_matrix(F, scalars, sparse=False)
    return frobenius(G, rng.randrange(F.degree())) if equivalence == "semilinear" else G


def _column_sets(G, equivalence):
    """The columns, up to order and allowed scalars, in each basis that k of them give."""
    F, k = G.base_ring(), G.nrows()
    scalars = [F.one()] if equivalence == "permutation" else [x for x in F if x]
    for chosen in itertools.permutations(range(G.ncols()), k):
        basis = G.matrix_from_columns(chosen)
        if not basis.is_invertible():
            continue
        columns = [tuple(column) for column in (~basis * G).columns()]
        for factors in itertools.product([F.one()], *[scalars] * (k - 1)):
            scaled = ([a * x for a, x in zip(factors, column)] for column in columns)
            if len(scalars) > 1:
                scaled = ([x / next(filter(None, column), 1) for x in column] for column in scaled)
            yield tuple(sorted(map(tuple, scaled)))


class Classes:
    """Numbers the classes of the codes that it is shown, by trying every change of basis that could serve."""

    def __init__(self, equivalence):
        self.equivalence, self.count, self._numbers = equivalence, 0, {}

    def number(self, G):
        name = next(_column_sets(G, self.equivalence))
        if name not in self._numbers:
            for power in range(G.base_ring().degree() if self.equivalence == "semilinear" else 1):
                names = _column_sets(frobenius(G, power), self.equivalence)
                self._numbers.update(dict.fromkeys(names, self.count))
            self.count += 1
        return self._numbers[name]

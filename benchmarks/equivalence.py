"""Monomial equivalence of a code and a scrambled copy, with the certificate."""

from __future__ import annotations

import random

from inputs import disguised, random_generator
from sage.all import GF, codes, diagonal_matrix, matrix
from sage.structure.element import Matrix
from timing import duration, print_machine, print_table, timed

from hull_embeddings import are_equivalent

RANDOM = [(2, 52, 26), (3, 20, 8), (4, 21, 10), (9, 11, 4)]
REED_SOLOMON = [(256, 255, 223), (256, 256, 128), (1024, 544, 514), (1024, 1023, 511)]
SEEDS = range(5)


def scrambled(G: Matrix, seed: int) -> Matrix:
    F = G.base_ring()
    scalars = random.Random(seed).choices([x for x in F if x], k=G.ncols())
    return disguised(G, seed + 1) * diagonal_matrix(F, scalars).dense_matrix()


def reed_solomon(q: int, n: int, k: int) -> Matrix:
    F = GF(q, "w")
    points = [*(F.multiplicative_generator() ** i for i in range(q - 1)), F(0)][:n]
    return matrix(F, [[x**i for x in points] for i in range(k)])


def bicycle(size: int, weight: int, seed: int) -> Matrix:
    """Return the code of [A | A^T] for a circulant A, in echelon form, which hides its sparse rows."""
    ones = set(random.Random(seed).sample(range(size), weight))
    A = matrix(GF(2), [[int((j - i) % size in ones) for j in range(size)] for i in range(size)])
    return A.augment(A.transpose()).row_space().matrix()


def row(name: str, matrices: list[Matrix]) -> list[str]:
    runs = [timed(are_equivalent, G, scrambled(G, seed)) for seed, G in enumerate(matrices)]
    if not all(answer for answer, _ in runs):
        raise SystemExit(f"{name}: a scrambled copy was not recognised")
    times = sorted(seconds for _, seconds in runs)
    return [name, duration(times[len(times) // 2]), duration(times[-1])]


if __name__ == "__main__":
    print_machine()
    rows = [row("Golay [24, 12]", [codes.GolayCode(GF(2)).generator_matrix()] * len(SEEDS))]
    for q, n, k in RANDOM:
        rows.append(
            row(f"random [{n}, {k}] over GF({q})", [random_generator(q, k, n, seed) for seed in SEEDS])
        )
    print_table("Equivalence, five pairs each (target: under a second)", ["code", "median", "slowest"], rows)
    rows = [row(f"bicycle, length 682, rows of weight {2 * w}", [bicycle(341, w, 1)]) for w in (3, 5, 7)]
    for q, n, k in REED_SOLOMON:
        rows.append(row(f"Reed-Solomon [{n}, {k}] over GF({q})", [reed_solomon(q, n, k)]))
    print_table("Long codes, one pair each (target: under 10 s)", ["code", "time"], [x[:2] for x in rows])

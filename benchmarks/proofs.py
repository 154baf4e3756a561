"""How many new columns a random [2k, k] code can take, with the best embedding still proven quickly."""

from __future__ import annotations

from inputs import random_generator
from timing import print_machine, print_table

from hull_embeddings import best_embedding, hull_dimension, random_shortest_embedding

SECONDS = 5
DIMENSIONS = (4, 8, 12, 16, 24)
FORMS = [(2, "euclidean"), (3, "euclidean"), (4, "hermitian"), (9, "hermitian")]


def is_proven(q: int, form: str, k: int, start: int, t: int) -> bool:
    """Take a random code with a hull of dimension ``start`` to one of dimension ``t``."""
    seeds = (random_generator(q, k, 2 * k - start, seed) for seed in range(100))
    G = next(G for G in seeds if hull_dimension(G, form) == 0)
    C = random_shortest_embedding(G, start, form, seed=0)
    return best_embedding(C, t, form, time_limit=SECONDS).is_proven_best()


def cell(q: int, form: str, k: int) -> str:
    shrinking = next((s - 1 for s in range(1, k + 1) if not is_proven(q, form, k, s, 0)), k)
    growing = next((s - 1 for s in range(1, k + 1) if not is_proven(q, form, k, 0, s)), k)
    return f"{shrinking} / {growing}"


if __name__ == "__main__":
    print_machine()
    print_table(
        f"Changes of the hull dimension, down / up, that are all proven within {SECONDS} s",
        ["field", *(f"k = {k}" for k in DIMENSIONS)],
        [[f"GF({q}), {form}", *(cell(q, form, k) for k in DIMENSIONS)] for q, form in FORMS],
    )

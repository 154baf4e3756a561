"""Seeded codes for the benchmarks, and the public data beside the checkout."""

from __future__ import annotations

import json
import random
from pathlib import Path
from typing import Any

from sage.all import GF, matrix
from sage.structure.element import Matrix

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


def random_generator(q: int, k: int, n: int, seed: int = 0) -> Matrix:
    """Return a uniform k x n matrix of rank k, the same in every Sage."""
    F, generator = GF(q, "w"), random.Random(seed)
    elements = [F.zero(), *(F.primitive_element() ** i for i in range(q - 1))]
    while True:
        G = matrix(F, k, n, generator.choices(elements, k=k * n))
        if G.__copy__().rank() == k:  # G itself must remember nothing
            return G


def disguised(G: Matrix, seed: int = 1) -> Matrix:
    """Return the same code in another basis and column order."""
    k, n = G.dimensions()
    change = random_generator(int(G.base_ring().order()), k, k, seed)
    return change * G.matrix_from_columns(random.Random(seed).sample(range(n), n))


def public_records(name: str, folder: Path = DATA) -> list[dict[str, Any]]:
    """Return the records of a data file, or none, with a notice, where it is absent."""
    path = folder / name
    if not path.is_file():
        print(f"\nskipped: {path} is absent")
        return []
    return json.loads(path.read_text())


def parsed_matrix(q: int, rows: list[str]) -> Matrix:
    """Return the matrix of rows such as "1 0 w^2", where w is a root of the Conway polynomial."""
    F = GF(q, "w")
    entries = {f"w^{i}": F.gen() ** i for i in range(q)}
    entries.update({"w": F.gen(), **{str(i): F(i) for i in range(F.characteristic())}})
    return matrix(F, [[entries[x] for x in row.split()] for row in rows])

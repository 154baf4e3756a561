"""The self-orthogonal embedding of a random [2k, k] code, against Sage's Gram rank plus LinearCode."""

from __future__ import annotations

import ctypes
import re
from pathlib import Path

from inputs import random_generator
from sage.all import LinearCode
from sage.structure.element import Matrix
from timing import duration, print_machine, print_table, timed

from hull_embeddings import self_orthogonal_embedding

TARGETS = [(2, 2000, "euclidean"), (3, 1000, "euclidean"), (4, 1000, "hermitian"), (9, 150, "hermitian")]
GROWTH = (200, 500, 1000, 2000)


def baseline(G: Matrix) -> None:
    (G * G.T).rank()
    LinearCode(G)


def megabytes(field: str) -> float:
    match = re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())
    return int(match[1]) / 1024 if match else float("nan")


def peak_megabytes(G: Matrix, form: str) -> tuple[float, float]:
    """Return the resident size of a copy of G, and how far the embedding raises the peak. Linux only."""
    trim = ctypes.CDLL(None).malloc_trim
    trim(0)
    before = megabytes("VmRSS")
    copies = [G + G for _ in range(50)]
    size = (megabytes("VmRSS") - before) / len(copies)
    del copies
    trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    before = megabytes("VmRSS")
    self_orthogonal_embedding(G, form)
    return size, megabytes("VmHWM") - before


def compare(q: int, k: int, form: str) -> list[str]:
    G = random_generator(q, k, 2 * k)
    self_orthogonal_embedding(random_generator(q, 20, 40), form)  # loads what both need
    theirs = min(timed(baseline, G.__copy__())[1] for _ in range(3))
    ours = min(timed(self_orthogonal_embedding, G.__copy__(), form)[1] for _ in range(3))
    try:
        memory = [f"{size:.1f} MB" for size in peak_megabytes(G, form)]
    except (OSError, AttributeError):
        memory = ["unknown"] * 2
    return [f"GF({q}), {form}", str(k), duration(ours), duration(theirs), f"{ours / theirs:.1f}", *memory]


def growth(q: int, form: str) -> list[str]:
    times = [timed(self_orthogonal_embedding, random_generator(q, k, 2 * k), form)[1] for k in GROWTH]
    return [f"GF({q}), {form}", *map(duration, times)]


if __name__ == "__main__":
    print_machine()
    print_table(
        "Construction, best of three (target: a ratio of at most 10)",
        ["field", "k", "ours", "Sage", "ratio", "G", "added peak"],
        [compare(*target) for target in TARGETS],
    )
    print_table("Growth", ["field", *(f"k = {k}" for k in GROWTH)], [growth(q, f) for q, _, f in TARGETS[:3]])

"""Codes with large groups, and a switch among the methods that order columns."""

import random

from sage.all import GF, matrix

from hull_embeddings._equivalence import core, word_lists

METHODS = ("chosen", "graph", "cross ratios", "backtracking", "light words", "points")


def use(method, monkeypatch):
    """Leave one method to do all the work."""
    if method in ("graph", "backtracking"):
        monkeypatch.setattr(core.CrossRatios, "cost", lambda self: core.NEVER)
    if method == "graph":
        monkeypatch.setattr(core.Core, "_backtracked", lambda *_: None)
        monkeypatch.setattr(core, "refined", lambda colours, hashes: colours)
    if method == "backtracking":
        monkeypatch.setattr(core.WordGraph, "cost", lambda self: core.NEVER)
    if method == "cross ratios":
        monkeypatch.setattr(core, "is_small", lambda F: False)
    if method == "points":
        monkeypatch.setattr(core, "_SHORT", 0)
    if method == "light words":
        monkeypatch.setattr(word_lists, "_FEW_ENTRIES", 0)


def glued_tetrads(n):
    """The self-dual code d_n^+, whose words of weight 4 fall one short of spanning it."""
    tetrads = [[int(2 * i <= j < 2 * i + 4) for j in range(n)] for i in range(n // 2 - 1)]
    return matrix(GF(2), [*tetrads, [j % 2 for j in range(n)]])


def reed_solomon(points, k):
    return matrix([[x**i for x in points] for i in range(k)])


def bicycle(size, weight, seed, q=2):
    """The rows [A | A^T] of a random circulant A of this weight that has full rank with its transpose."""
    rng = random.Random(seed)
    while True:
        first = {j: rng.randrange(1, q) for j in rng.sample(range(size), weight)}
        A = matrix(GF(q), [[first.get((j - i) % size, 0) for j in range(size)] for i in range(size)])
        G = A.augment(A.transpose())
        if weight % 2 == 0 or G.rank() == size:
            return G

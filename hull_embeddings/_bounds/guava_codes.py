"""What needs GAP running, with GUAVA: its best codes, and its distance."""

from __future__ import annotations

from typing import Any

from .._codes import generator_of
from .._distance import distance_interval
from .._ground import ZZ, Budget, Field, Matrix, linear_code, matrix
from .guava_table import guava_bounds, guava_folders

_CHECK_SECONDS = 2

# An entry is its place in the list 0, 1, Z(q), Z(q)^2.
_BUILD = """function(n, k, q)
    local bounds, elements;
    bounds := BoundsMinimumDistance(n, k, q);
    if bounds.construction = false then return []; fi;
    elements := Concatenation([0 * Z(q)], List([0 .. q - 2], i -> Z(q)^i));
    return List(GeneratorMat(BestKnownLinearCode(bounds)), row -> List(row, x -> Position(elements, x) - 1));
end"""


def gap_with_guava() -> Any:
    """Return Sage's ``libgap``, with GUAVA loaded. Sage's own test for GUAVA can miss it."""
    folders = guava_folders()
    if folders:
        from sage.libs.gap.libgap import libgap

        if not len(libgap.PackageInfo("guava")):
            libgap.SetPackagePath("guava", str(folders[0]))
        if libgap.LoadPackage("guava", False) != libgap.eval("fail"):
            return libgap
    raise RuntimeError("this needs GUAVA, a package for GAP, which is not installed")


def sages_distance(G: Matrix, algorithm: str) -> int:
    """Return Sage's own answer. Where Sage overlooks an installed GUAVA, ask that directly."""
    from sage.features import FeatureNotPresentError

    try:
        return linear_code(G).minimum_distance(algorithm)
    except FeatureNotPresentError:
        if algorithm != "guava" or not guava_folders():
            raise
    return ZZ(gap_with_guava()(G).GeneratorMatCode(G.base_ring()).MinimumDistance())


def guava_generator(n: int, k: int, F: Field) -> Matrix:
    """Return a generator matrix of GUAVA's best [n, k] code over ``F``."""
    q = int(F.order())
    if q > 4 or k == 0:
        raise ValueError(f"GUAVA lists codes for q = 2, 3, 4 and k > 0, not for q = {q} and k = {k}")
    libgap = gap_with_guava()
    bounds = guava_bounds(n, k, q)
    if bounds is None:
        raise ValueError(f"GUAVA's table for GF({q}) ends before length {n}")
    d = bounds[0].d
    refusal = ValueError(f"GUAVA lists a [{n}, {k}, {d}] code over GF({q}), but cannot build it")
    try:
        rows = libgap.eval(_BUILD)(n, k, q).sage()
    except ValueError as error:  # as Sage's GAPError is
        raise ValueError(f"{refusal}: GAP says {' '.join(str(error).split())[:200]}") from None
    if not rows:
        raise refusal
    elements = [F.zero(), *(F.multiplicative_generator() ** i for i in range(q - 1))]
    G = generator_of(matrix(F, [[elements[x] for x in row] for row in rows]))
    if G.dimensions() != (k, n) or distance_interval(G, Budget.of(_CHECK_SECONDS))[1] < d:
        raise refusal
    return G

"""Factors of x^r - a, which define the cyclic and constacyclic codes.

Over GF(2^e) with e > 1, Sage's ``factor`` can run for ever (docs/sage.rst). There the method of Cantor and
Zassenhaus is used. It is quick, because modulo x^r - a the square of a monomial is a monomial.
"""

from __future__ import annotations

import random
from itertools import islice, tee
from typing import Any, Iterator

from .._ground import Element, to_integer
from .fields import from_integer


def _squares(c: Element, i: int, r: int, a: Element) -> Iterator[tuple[Element, int]]:
    """Yield c x^i, its square, the square of that, and so on, modulo x^r - a."""
    while True:
        yield c, i
        c, i = c * c * a ** (2 * i // r), 2 * i % r


def _traces(ring: Any, degree: int, r: int, a: Element) -> Iterator[Any]:
    """Yield polynomials that are 0 or 1 at each root of x^r - a that has this degree."""
    F, generator = ring.base_ring(), random.Random(0)
    while True:
        trace = [F.zero()] * r
        start = from_integer(F, generator.randrange(int(F.order()))), generator.randrange(r)
        for c, i in islice(_squares(*start, r, a), degree * int(F.degree())):
            trace[i] += c
        yield ring(trace)


def _split(f: Any, degree: int, traces: Iterator[Any]) -> Iterator[Any]:
    """Yield the factors of f, which are distinct and all have this degree."""
    while f.degree() > degree:
        part = f.gcd(next(traces))
        if 0 < part.degree() < f.degree():
            traces, same = tee(traces)
            yield from _split(part, degree, same)
            f //= part
    if f.degree():
        yield f


def binomial_factors(f: Any, r: int, a: Element) -> Iterator[Any]:
    """Yield the irreducible factors, with repeats, of a monic f that divides x^r - a, for r > 1.

    Their order is the same in every Sage.
    """
    F, x = f.base_ring(), f.parent().gen()
    if F.characteristic() != 2 or F.degree() == 1:
        factors = (factor for factor, power in f.factor() for _ in range(power))
        yield from sorted(factors, key=lambda factor: list(map(to_integer, factor)))
        return
    e = int(F.degree())
    for degree, (c, i) in enumerate(islice(_squares(F.one(), 1, r, a), e, None, e), 1):
        if f.degree() < 2 * degree:
            break
        for factor in _split(f.gcd(c * x**i - x), degree, _traces(f.parent(), degree, r, a)):
            while not f % factor:
                yield factor
                f //= factor
    if f.degree():
        yield f

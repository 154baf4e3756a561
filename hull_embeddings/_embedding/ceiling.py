"""Upper bounds on the distance of all the shortest embeddings of a problem."""

from __future__ import annotations

from typing import Iterator, NamedTuple

from .._bounds import upper_bound
from .._codes import hull_basis
from .._distance import distance_interval
from .._ground import Budget
from .problem import Problem

# The weights of a self-orthogonal code are multiples of these, since there x x* is 1 for each nonzero x.
_DIVISORS = {(2, "euclidean"): 2, (3, "euclidean"): 3, (4, "hermitian"): 2}


class Ceiling(NamedTuple):
    """No shortest embedding has a distance above ``d``, for this reason."""

    d: int
    reason: str


def weight_divisor(problem: Problem) -> int:
    """Return a number that divides each weight of each shortest embedding."""
    return _DIVISORS.get((problem.field.order(), problem.form.name), 1) if problem.t == problem.k > 0 else 1


def rounded(problem: Problem, ceiling: Ceiling) -> Ceiling:
    """Lower a ceiling to a weight that can occur."""
    divisor = weight_divisor(problem)
    if ceiling.d % divisor == 0:
        return ceiling
    reason = f"{ceiling.reason}, and all weights are multiples of {divisor}"
    return Ceiling(ceiling.d - ceiling.d % divisor, reason)


def _from_parameters(problem: Problem) -> Iterator[Ceiling]:
    q, n, k, s = int(problem.field.order()), problem.n, problem.k, problem.s
    d, source = upper_bound(n + s, k, q, use_guava=True)
    yield Ceiling(int(d), f"no [{n + s}, {k}] code has distance above {d} ({source})")
    if 0 < s < k:
        d, source = upper_bound(n, k - s, q, use_guava=True)
        yield Ceiling(
            int(d), f"an [{n}, {k - s}] subcode gains no weight, and has distance at most {d} ({source})"
        )


def _from_words(problem: Problem, budget: Budget) -> Iterator[Ceiling]:
    s = problem.s
    _, d = distance_interval(problem.G, budget.within(budget.remaining() / 2))
    if s == 0:
        yield Ceiling(d, "the code itself is the only shortest embedding")
    else:
        yield Ceiling(d + s, f"the code has a word of weight {d}, which gains at most {s}")
    if problem.t > problem.l > 0:
        _, d = distance_interval(hull_basis(problem.G, problem.form), budget)
        yield Ceiling(d, f"the hull has a word of weight {d}, which gains no weight")


def table_ceiling(problem: Problem) -> Ceiling:
    """Return the bound that follows from the parameters alone."""
    if problem.k == 0:
        return Ceiling(problem.n, "the zero code is its own only shortest embedding")
    return rounded(problem, min(_from_parameters(problem), key=lambda ceiling: ceiling.d))


def ceiling_of(problem: Problem, budget: Budget) -> Ceiling:
    """Return the least of the bounds. With less time it may be larger, but it is never wrong."""
    ceilings = [rounded(problem, ceiling) for ceiling in _from_words(problem, budget)]
    return min([*ceilings, table_ceiling(problem)], key=lambda ceiling: ceiling.d)

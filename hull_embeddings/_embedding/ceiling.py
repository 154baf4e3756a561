"""Upper bounds on the objective over all the embeddings of a problem. Each says when it applies."""

from __future__ import annotations

from typing import Iterator, NamedTuple

from .._bounds import self_orthogonal_divisor, upper_bound
from .._codes import hull_basis
from .._distance import distance_interval
from .._ground import Budget
from .problem import Problem


class Ceiling(NamedTuple):
    """No embedding of the problem has a value above ``d``, for this reason."""

    d: int
    reason: str


def weight_divisor(problem: Problem) -> int:
    """Return a number that divides the weight of each word that counts, in each embedding."""
    is_all_hull = problem.t == problem.measure.dimension(problem.length, problem.k) > 0
    return self_orthogonal_divisor(problem.field.order(), problem.form.name) if is_all_hull else 1


def rounded(problem: Problem, ceiling: Ceiling) -> Ceiling:
    """Lower a ceiling to a weight that can occur."""
    divisor = weight_divisor(problem)
    if ceiling.d % divisor == 0:
        return ceiling
    reason = f"{ceiling.reason}, and all weights are multiples of {divisor}"
    return Ceiling(ceiling.d - ceiling.d % divisor, reason)


def only_embedding(problem: Problem, d: int) -> Ceiling:
    """Return the bound where no column is appended."""
    return Ceiling(d, "the code itself is the only shortest embedding")


def _from_parameters(problem: Problem) -> Iterator[Ceiling]:
    measure, n, s, t = problem.measure, problem.length, problem.s, problem.t
    k = measure.dimension(n, problem.k)

    def bound(n: int, k: int, reason: str) -> Ceiling:
        d, source = upper_bound(n, k, int(problem.field.order()), use_guava=True)
        return Ceiling(int(d), f"{reason.format(f'[{n}, {k}]', d)} ({source})")

    if measure.spares_hull:  # the words that are zero on an information set of the hull
        yield bound(n - t, k - t, "a shortened {} code lies outside the hull, and has distance at most {}")
    else:
        yield bound(n, k, "no {} code has distance above {}")
    if not (measure.spares_hull or measure.on_dual) and 0 < s < k:
        yield bound(n - s, k - s, "an {} subcode gains no weight, and has distance at most {}")


def _from_words(problem: Problem, budget: Budget) -> Iterator[Ceiling]:
    measure, s, l = problem.measure, problem.s, problem.l
    word = "a word outside its hull" if measure.spares_hull else "a word"

    def lightest(budget: Budget) -> int:
        return measure.interval(problem.G, problem.form, budget).upper

    if s == 0:
        yield only_embedding(problem, lightest(budget))
    elif measure.on_dual:
        # With zeros after it, it is in the embedding's dual; and in the embedding only if it is in the code.
        if problem.n - problem.k > l * measure.spares_hull:
            d = lightest(budget)
            yield Ceiling(d, f"the code's dual has {word} of weight {d}, which stays so")
    elif not measure.spares_hull or problem.is_lowering and l < problem.k:  # then no word enters the hull
        d = lightest(budget.within(budget.remaining() / 2))
        yield Ceiling(d + s, f"the code has {word} of weight {d}, which gains at most {s}")
    if s and l and problem.keeps_hull_words and not measure.spares_hull:  # they are in the dual too
        _, d = distance_interval(hull_basis(problem.G, problem.form), budget)
        yield Ceiling(d, f"the hull has a word of weight {d}, which gains no weight")


def table_ceiling(problem: Problem) -> Ceiling:
    """Return the bound that follows from the parameters alone."""
    if problem.measure.dimension(problem.length, problem.k) == 0:
        return Ceiling(problem.length, "the distance of the zero code is its length")
    return rounded(problem, min(_from_parameters(problem), key=lambda ceiling: ceiling.d))


def ceiling_of(problem: Problem, budget: Budget) -> Ceiling:
    """Return the least of the bounds. With less time it may be larger, but it is never wrong."""
    ceilings = [rounded(problem, ceiling) for ceiling in _from_words(problem, budget)]
    return min([*ceilings, table_ceiling(problem)], key=lambda ceiling: ceiling.d)

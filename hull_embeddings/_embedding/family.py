"""Counting, listing and sampling the shortest embeddings."""

from __future__ import annotations

import random
from functools import reduce
from typing import Any, Callable, Iterator

from .._algebra import above, beside, scattered
from .._codes import Code
from .._ground import ZZ, Matrix, checked_integer, sage_seed, zero_matrix
from .code import HullEmbedding
from .frames import Frames, Nonsquare, frames_of, open_columns
from .problem import Problem


def _choices(frames: Frames, state: Any, step: int) -> Iterator[tuple[Matrix, Any]]:
    return filter(None, (frames.choose(state, step, number) for number in scattered(frames.numbers(step))))


def all_blocks(problem: Problem) -> Iterator[Matrix]:
    """Yield each block D once."""
    frames = frames_of(problem)
    if frames.steps == 0:
        yield zero_matrix(problem.field, problem.k, 0)
        return
    stack: list[tuple[Any, Iterator[tuple[Matrix, Any]]]] = [(None, _choices(frames, frames.start(), 0))]
    while stack:
        earlier, choices = stack[-1]
        choice = next(choices, None)
        if choice is None:
            stack.pop()
            continue
        rows = choice[0] if earlier is None else above(earlier, choice[0])
        if len(stack) == frames.steps:
            yield frames.block(rows)
        else:
            stack.append((rows, _choices(frames, choice[1], len(stack))))


def random_block(
    problem: Problem, generator: random.Random, check: Callable[[], None] = lambda: None
) -> Matrix:
    """Return a uniformly random block D. Between steps it calls ``check``, which may raise to stop it."""
    frames = frames_of(problem)
    if frames.steps == 0:
        return zero_matrix(problem.field, problem.k, 0)
    state = frames.start()
    rows: list[Matrix] = []
    while len(rows) < frames.steps:
        check()
        choice = frames.choose(state, len(rows), generator.randrange(frames.numbers(len(rows))))
        if choice is not None:
            row, state = choice
            rows.append(row)
    return frames.block(reduce(above, rows))


def next_columns(problem: Problem) -> Iterator[Matrix]:
    """Yield each column that a shortest embedding can have first."""
    frames = frames_of(problem)
    if isinstance(frames, Nonsquare):
        for column in open_columns(problem):
            if Problem(beside(problem.G, column), problem.form, problem.t).s == problem.s - 1:
                yield column
    elif frames.steps:
        for row, _ in _choices(frames, frames.start(), 0):
            yield frames.block(row)


def count_next_columns(problem: Problem) -> int:
    """Return the length of ``next_columns``, or for the type odd_nonsquare with t = k about twice that."""
    frames = frames_of(problem)
    if isinstance(frames, Nonsquare):
        return frames.q**problem.r
    return frames.choices(0) if frames.steps else 0


def count_shortest_embeddings(C: Code, t: int, form: str = "euclidean") -> int:
    r"""Return the number of blocks `D` that make `[G \mid D]` a shortest embedding.

    Blocks that differ in the order of their columns, or by scalars, count separately.

    INPUT:

    - ``C`` -- a linear code, or a matrix over a finite field
    - ``t`` -- the hull dimension, an integer from 0 to the dimension of ``C``
    - ``form`` -- ``"euclidean"`` (default) or ``"hermitian"``

    ALGORITHM:

    A product over the columns: how many may come next depends only on the type and the rank
    of the Gram matrix.

    EXAMPLES::

        sage: from hull_embeddings import count_shortest_embeddings
        sage: [count_shortest_embeddings(codes.HammingCode(GF(2), 3), t) for t in range(5)]
        [1344, 168, 14, 1, 1]
    """
    return ZZ(frames_of(Problem.of(C, t, form)).count())


def shortest_embeddings(C: Code, t: int, form: str = "euclidean") -> Iterator[HullEmbedding]:
    r"""Return a lazy iterator over the shortest embeddings of ``C``, one for each block `D`.

    INPUT:

    - ``C`` -- a linear code, or a matrix over a finite field
    - ``t`` -- the hull dimension, an integer from 0 to the dimension of ``C``
    - ``form`` -- ``"euclidean"`` (default) or ``"hermitian"``

    EXAMPLES::

        sage: from hull_embeddings import shortest_embeddings
        sage: from collections import Counter
        sage: embeddings = shortest_embeddings(codes.HammingCode(GF(2), 3), 0)
        sage: sorted(Counter(E.minimum_distance() for E in embeddings).items())
        [(3, 1176), (4, 168)]
    """
    problem = Problem.of(C, t, form)
    return (HullEmbedding(problem, D) for D in all_blocks(problem))


def random_shortest_embedding(
    C: Code, t: int, form: str = "euclidean", *, seed: int | None = None
) -> HullEmbedding:
    r"""Return a shortest embedding of ``C`` whose block `D` is uniformly random.

    INPUT:

    - ``C`` -- a linear code, or a matrix over a finite field
    - ``t`` -- the hull dimension, an integer from 0 to the dimension of ``C``
    - ``form`` -- ``"euclidean"`` (default) or ``"hermitian"``
    - ``seed`` -- an integer (optional); without it the choice follows ``set_random_seed``

    EXAMPLES::

        sage: from hull_embeddings import is_self_dual, random_shortest_embedding
        sage: E = random_shortest_embedding(codes.HammingCode(GF(2), 4), 11, seed=1); E
        [22, 11] embedding over GF(2) with Euclidean hull of dimension 11
        sage: is_self_dual(E)
        True
    """
    generator = random.Random(checked_integer(ZZ.random_element(2**128) if seed is None else seed, "seed"))
    # Sage draws random numbers when it first builds a space, which would shift later calls.
    with sage_seed(0):
        problem = Problem.of(C, t, form)
        return HullEmbedding(problem, random_block(problem, generator))

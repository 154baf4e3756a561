"""The entanglement-assisted quantum codes that a linear code gives."""

from __future__ import annotations

from dataclasses import dataclass, replace

from .._algebra import Form, rank
from .._codes import Code, dual_basis, generator_and_form, hull_basis
from .._ground import ZZ, Budget, Matrix, stored
from .interval import Interval
from .minimum import distance_interval

# The dual of a long code can be too large to write down. Its distance is then left open.
_LARGEST_DUAL = 2**26


@stored("quantum code")
@dataclass(frozen=True, repr=False)
class QuantumCode:
    """An [[n, k, d; c]] code over GF(q). Unless ``is_exact``, its distance is from ``d`` to ``d_upper``."""

    n: int
    k: int
    d: int
    c: int
    q: int
    d_upper: int

    @property
    def is_exact(self) -> bool:
        return bool(self.d == self.d_upper)

    def __repr__(self) -> str:
        return f"[[{self.n}, {self.k}, {Interval(self.d, self.d_upper)}; {self.c}]]_{self.q}"

    def _latex_(self) -> str:
        return f"[[{self.n}, {self.k}, {Interval(self.d, self.d_upper).latex()}; {self.c}]]_{{{self.q}}}"

    def _state(self) -> tuple[int, ...]:
        return tuple(map(int, (self.n, self.k, self.d, self.c, self.q, self.d_upper)))

    @classmethod
    def _restored(cls, state: tuple[int, ...], version: int) -> QuantumCode:
        return cls(*map(ZZ, state))


def open_distances(n: int, k: int) -> list[Interval]:
    """Return what the parameters alone say of the distances on the side of the code and of its dual."""
    return [Interval(1, n - m + 1) if m else Interval(n, n) for m in (k, n - k)]


def narrowed_distances(G: Matrix, form: Form, known: list[Interval], budget: Budget) -> list[Interval]:
    """Narrow the two least weights outside the hull. Where the hull is everything, they are its distance."""
    n, k, hull = int(G.ncols()), int(G.nrows()), hull_basis(G, form)

    def narrowed(interval: Interval, basis: Matrix, budget: Budget) -> Interval:
        outside = hull if hull.nrows() < basis.nrows() else None
        return interval.meet(*distance_interval(basis, budget, outside=outside))

    first, second = known
    wants_second = second.value is None and n * (n - k) <= _LARGEST_DUAL
    if hull.nrows() == k == n - k:  # self-dual
        return [narrowed(first, G, budget)] * 2
    if first.value is None:
        half = replace(budget.within(budget.remaining() / 2), progress=budget.progress)
        first = narrowed(first, G, half if wants_second else budget)
    if wants_second and not budget.expired():
        second = narrowed(second, dual_basis(G, form), budget)
    return [first, second]


def quantum_pair(n: int, k: int, h: int, form: Form, distances: list[Interval]) -> tuple[QuantumCode, ...]:
    """Return the two codes of an [n, k] code with hull dimension h."""
    sizes = ((k - h, n - k - h), (n - k - h, k - h))
    return tuple(
        QuantumCode(*map(ZZ, (n, logical, d.lower, ebits, form.fixed_order, d.upper)))
        for (logical, ebits), d in zip(sizes, distances)
    )


def quantum_codes(
    C: Code, form: str = "euclidean", *, time_limit: float | None = 60
) -> tuple[QuantumCode, ...]:
    r"""Return the two entanglement-assisted quantum codes that ``C`` gives.

    For an `[n, k]` code with hull dimension `h` they are `[[n, k - h, d_1; n - k - h]]` and
    `[[n, n - k - h, d_2; k - h]]`: over `GF(q)` for the Euclidean form, and over `GF(\sqrt q)` for the
    Hermitian. Here `d_1` is the least weight in ``C`` outside the hull, and `d_2` the least in the
    dual outside the hull. A code of dimension zero takes the distance of the hull.

    Each has ``n``, ``k``, ``d``, ``c`` and ``q``. If the time runs out, ``is_exact`` is false, ``d`` is
    only a lower bound, and the code prints with the interval from ``d`` to ``d_upper``.

    INPUT:

    - ``C`` -- a linear code, or a matrix over a finite field
    - ``form`` -- ``"euclidean"`` (default) or ``"hermitian"``
    - ``time_limit`` -- seconds for both distances (default: 60), or ``None`` for no limit

    EXAMPLES::

        sage: from hull_embeddings import quantum_codes
        sage: quantum_codes(codes.HammingCode(GF(2), 3).dual_code())
        ([[7, 0, 4; 1]]_2, [[7, 1, 3; 0]]_2)
        sage: Q, _ = quantum_codes(codes.HammingCode(GF(4), 2), "hermitian")
        sage: Q.n, Q.k, Q.d, Q.c, Q.q, Q.is_exact
        (5, 1, 3, 0, 2, True)
    """
    budget = Budget.of(time_limit, None, None)
    G, inner = generator_and_form(C, form)
    n, k = int(G.ncols()), int(G.nrows())
    distances = narrowed_distances(G, inner, open_distances(n, k), budget)
    return quantum_pair(n, k, k - rank(inner.gram(G)), inner, distances)

"""Checks on the arguments that many public functions share."""

from __future__ import annotations

import math
import numbers
import operator
from typing import Any, Iterable

from .cores import usable_cores
from .installation import GF, Matrix, Rational


def describe(value: object) -> str:
    """Return a short account of ``value`` for an error message."""
    text = " ".join(repr(value).split())
    return f"{text if len(text) <= 60 else text[:57] + '...'} (of type {type(value).__name__})"


def checked_integer(value: Any, name: str, least: int | None = None) -> int:
    """Return ``value``, a Python or Sage integer that is not below ``least``, as an ``int``."""
    if isinstance(value, Rational) and value.is_integral():  # in Sage, k/2 is a fraction
        value = value.numerator()
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be an integer, not {describe(value)}")
    if least is not None and value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return operator.index(value)


def checked_flag(value: Any, name: str) -> bool:
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {describe(value)}")
    return bool(value)


def checked_choice(value: Any, name: str, choices: Iterable[str]) -> str:
    """Return ``value``, one of these words in any letter case, in lower case."""
    *others, last = words = list(choices)
    if isinstance(value, str) and value.lower() in words:
        return value.lower()
    wanted = f"{name} must be " + ", ".join(f'"{word}"' for word in others) + f' or "{last}"'
    if isinstance(value, str):
        raise ValueError(f"{wanted}, not {value!r}")
    raise TypeError(f"{wanted}, not {describe(value)}")


def checked_seconds(time_limit: Any) -> float:
    """Return a time limit in seconds; ``None`` is no limit."""
    if time_limit is None:
        return math.inf
    if isinstance(time_limit, (bool, str, bytes)) or not hasattr(time_limit, "__float__"):
        raise TypeError(f"time_limit must be a number of seconds or None, not {describe(time_limit)}")
    if not float(time_limit) >= 0:
        raise ValueError(f"time_limit must be at least 0 seconds, not {time_limit}")
    return float(time_limit)


def checked_threads(threads: Any) -> int:
    """Return a number of threads; ``None`` is all the cores that this process may use."""
    if threads is not None:
        return min(checked_integer(threads, "threads", 1), 1024)
    return usable_cores()


def checked_matrix(A: Any, name: str = "the matrix") -> Matrix:
    """Return a dense copy of ``A``, a matrix over a finite field. ``Zmod(p)`` becomes ``GF(p)``."""
    if not isinstance(A, Matrix):
        raise TypeError(f"{name} must be a Sage matrix over a finite field, not {describe(A)}")
    R = A.base_ring()
    if not (R.is_finite() and R.is_field()):
        raise ValueError(
            f"{name} must be over a finite field, not over {R}; choose a field with .change_ring(GF(q))"
        )
    if not hasattr(R, "primitive_element"):
        if not R.order().is_prime():
            raise ValueError(f"{name} must be over a field made by GF(q), not over {R}")
        A = A.change_ring(GF(R.order()))
    copy = A.dense_matrix().__copy__()
    if any(copy.subdivisions()):
        copy.subdivide()
    return copy

"""A distance that may not be settled."""

from __future__ import annotations

from typing import NamedTuple


class Interval(NamedTuple):
    """The integers from ``lower`` to ``upper``. It prints as one number only where the two are equal."""

    lower: int
    upper: int

    @property
    def value(self) -> int | None:
        """The number, if it is settled."""
        return int(self.lower) if self.lower == self.upper else None

    def meet(self, lower: int, upper: int) -> Interval:
        """Return what is known once these bounds are known too."""
        return Interval(int(max(self.lower, lower)), int(min(self.upper, upper)))

    def __str__(self) -> str:
        return str(self.lower) if self.lower == self.upper else f"{self.lower}..{self.upper}"

    def latex(self) -> str:
        return str(self).replace("..", r"\mbox{--}")

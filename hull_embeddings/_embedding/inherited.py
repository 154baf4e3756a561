"""What an embedding inherits from Sage's ``LinearCode``, where Sage gets it wrong or cannot run it."""

from __future__ import annotations

from .._ground import LinearCode, linear_code


class MendedCode(LinearCode):
    """A ``LinearCode`` whose methods are right, and run, on every Sage."""

    def __hash__(self) -> int:
        # Sage's codes are equal when they have the same words, and so is this.
        return hash(linear_code(self._generator_matrix.echelon_form()))

"""A base for answers that are one of a few words."""

from __future__ import annotations

from enum import Enum


class StringEnum(str, Enum):
    """An enum whose members equal their words, and print as them."""

    def __str__(self) -> str:
        return str(self.value)

    def __repr__(self) -> str:
        return repr(self.value)

    def _state(self) -> str:
        return str(self.value)

    @classmethod
    def _restored(cls, state: str, version: int) -> StringEnum:
        return cls(state)

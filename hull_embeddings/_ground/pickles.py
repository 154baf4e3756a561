"""Pickles that name no private module, so that classes may move.

Each is a call ``hull_embeddings._unpickle(kind, version, state)``. A stored class gives its state as plain
data with ``_state()``, and is rebuilt by the class method ``_restored(state, version)``, which reads every
earlier version too.
"""

from __future__ import annotations

from typing import Any, Callable, TypeVar

Class = TypeVar("Class")

_KINDS: dict[str, tuple[Any, int]] = {}


def _unpickle(kind: str, version: int, state: Any) -> Any:
    cls, latest = _KINDS.get(kind, (None, 0))
    if version > latest:
        raise ValueError(f"this {kind} was saved in format {version}, by a later hull_embeddings; upgrade")
    return cls._restored(state, version)


_unpickle.__module__ = __name__.partition(".")[0]
unpickle = _unpickle


def stored(kind: str, version: int = 1) -> Callable[[Class], Class]:
    """Make a class pickle as this kind, a name that must never change."""

    def reduce(self: Any, protocol: int = 2) -> tuple[Any, ...]:
        return _unpickle, (kind, version, self._state())

    def register(cls: Any) -> Any:
        _KINDS[kind] = cls, version
        cls.__reduce__ = cls.__reduce_ex__ = reduce
        return cls

    return register

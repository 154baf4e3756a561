"""The private modules that the pickles of release 0.1 name. Nothing else knows them."""

from __future__ import annotations

import sys
from functools import partial
from types import ModuleType
from typing import Any

from ._bounds import DistanceBounds, Verdict
from ._codes import CodeType
from ._distance import DistanceTimeout, QuantumCode
from ._ground import TooLargeError, unpickle

_NAMES: dict[str, dict[str, Any]] = {
    "_algebra.budget": {"TooLargeError": TooLargeError},
    "_codes.bounds": {"DistanceBounds": DistanceBounds, "Verdict": Verdict},
    "_codes.distance": {"DistanceTimeout": DistanceTimeout},
    "_codes.monomial_map": {"_unpickle": partial(unpickle, "map")},
    "_codes.quantum": {"QuantumCode": QuantumCode},
    "_codes.types": {"CodeType": CodeType},
    "_embedding.code": {"_unpickle": partial(unpickle, "embedding")},
    "_presentation.table": {"_unpickle": partial(unpickle, "table")},
}


def install() -> None:
    """Put each name where a pickle looks for it. The modules that still exist must be imported by now."""
    for suffix, names in _NAMES.items():
        module = f"{__name__.partition('.')[0]}.{suffix}"
        vars(sys.modules.setdefault(module, ModuleType(module))).update(names)

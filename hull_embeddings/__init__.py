"""Shortest and best embeddings of linear codes with a given hull dimension."""

import importlib
from pathlib import Path
from typing import Any

from . import _sage  # noqa: F401

_HOMES = {
    "_algebra.congruence": "congruence_form",
    "_codes.hull": "dual gram_matrix hull hull_dimension is_lcd is_self_dual is_self_orthogonal",
    "_codes.types": "code_type",
    "_codes.distance": "minimum_distance",
    "_codes.light_words": "light_codewords",
    "_codes.equivalence": "are_equivalent",
    "_codes.bounds": "distance_bounds optimality best_known_code",
    "_codes.quantum": "quantum_codes",
    "_codes.files": "read_codes read_code parse_codes write_code",
    "_embedding.code": "HullEmbedding is_hull_embedding",
    "_embedding.length": "shortest_embedding_length",
    "_embedding.construction": "shortest_embedding lcd_embedding self_orthogonal_embedding",
    "_embedding.family": "count_shortest_embeddings shortest_embeddings random_shortest_embedding",
    "_search.best": "best_embedding",
    "_search.classification": "classify_embeddings",
    "_presentation.table": "embedding_table",
    "_presentation.survey": "survey",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}


def _exists(home: str) -> bool:
    path = Path(__file__).parent.joinpath(*home.split("."))
    return path.is_dir() or path.with_suffix(".py").exists()


__all__ = [name for name, home in _HOME_OF.items() if _exists(home)]


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(name)
    return getattr(importlib.import_module(f".{_HOME_OF[name]}", __name__), name)

from typing import Any

import numpy as np

from .._algebra import FieldTables
from .._ground import Watch

def dense_chain(
    tables: FieldTables, words: np.ndarray, weights: np.ndarray, seed: int, watch: Watch
) -> list[int]: ...

class Search:
    exhausted: bool
    def __init__(self, cover: Any) -> None: ...
    def start_exact(self, by_rows: bool, lanes: int, estimating: int, watch: Watch) -> float: ...
    def start_local(self, starts: np.ndarray, coordinates: np.ndarray, seed: int, one_move: bool) -> None: ...
    def run(self, work: int, watch: Watch) -> tuple[np.ndarray, int] | None: ...

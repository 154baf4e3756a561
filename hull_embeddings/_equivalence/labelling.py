"""Sage's canonical labelling of a graph, made to heed a deadline and Ctrl-C."""

from __future__ import annotations

import importlib.util
import os
import select
import signal
from contextlib import suppress
from functools import lru_cache
from typing import Callable, Sequence

import numpy as np

from .._distance import NEVER
from .._ground import Watch

_MOST_EDGES = 4e6  # Sage takes about 400 bytes for each
_BRIEF = 1e8  # nanoseconds; a longer labelling is worth a fork


@lru_cache(maxsize=None)
def algorithm() -> str:
    return "bliss" if importlib.util.find_spec("sage.graphs.bliss") else "sage"


def labelling_cost(vertices: int, edges: int) -> float:
    """Return a rough time in nanoseconds."""
    if edges > _MOST_EDGES:
        return NEVER
    return 5e5 + 5e3 * edges + (0 if algorithm() == "bliss" else 500.0 * vertices**2)


def _in_child(compute: Callable[[], np.ndarray], size: int, watch: Watch) -> np.ndarray:
    """Return the ``size`` integers that ``compute`` gives in a forked process, which can be stopped."""
    source, sink = os.pipe()
    with open(source, "rb", buffering=0) as reader, open(sink, "wb") as writer:
        child = os.fork()
        if child == 0:
            try:
                writer.write(compute().astype(np.int64).tobytes())
                writer.flush()
            finally:
                os._exit(0)
        try:
            writer.close()
            waiting, chunks = select.poll(), [b""]
            waiting.register(reader, select.POLLIN)
            while len(chunks) == 1 or chunks[-1]:
                watch.check()
                if waiting.poll(50):
                    chunks.append(reader.read(1 << 16))
        finally:
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
    result = b"".join(chunks)
    if len(result) != 8 * size:
        raise RuntimeError(f"the process that labels a graph on {size} vertices died; is memory short?")
    return np.frombuffer(result, dtype=np.int64)


def canonical_labels(edges: np.ndarray, partition: Sequence[np.ndarray], watch: Watch) -> np.ndarray:
    """Return the canonical label of each vertex 0, 1, ... of a graph with an ordered partition."""
    from sage.graphs.graph import Graph

    size = sum(map(len, partition))

    def compute() -> np.ndarray:
        graph = Graph(size)
        graph.add_edges(edges.tolist())
        _, labels = graph.canonical_label(
            [cell.tolist() for cell in partition],
            certificate=True,
            algorithm=algorithm(),
            return_graph=algorithm() != "bliss",
        )
        return np.array([labels[vertex] for vertex in range(size)])

    # Neither algorithm looks for signals.
    if labelling_cost(size, len(edges)) > _BRIEF and hasattr(os, "fork"):
        return _in_child(compute, size, watch)
    return compute()

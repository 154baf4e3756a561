"""Sage's canonical labelling and automorphisms of a graph, made to heed a deadline and Ctrl-C."""

from __future__ import annotations

import importlib.util
import os
import select
import signal
import sys
from contextlib import suppress
from functools import lru_cache
from typing import Any, Callable, Sequence

import numpy as np

from .._distance import NEVER
from .._ground import Watch, end_with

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


def _in_child(compute: Callable[[], np.ndarray], watch: Watch) -> np.ndarray:
    """Return the integers that ``compute`` gives in a forked process, which can be stopped."""
    (source, sink), parent = os.pipe(), os.getpid()
    with open(source, "rb", buffering=0) as reader, open(sink, "wb") as writer:
        child = os.fork()
        if child == 0:
            try:
                end_with(parent)
                numbers = compute()
                writer.write(np.append(len(numbers), numbers).astype(np.int64).tobytes())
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
    if len(result) != 8 + 8 * int.from_bytes(result[:8], sys.byteorder):
        raise RuntimeError("the process that labels a graph died; is memory short?")
    return np.frombuffer(result, dtype=np.int64)[1:]


def _on_graph(compute: Callable[[Any], np.ndarray], edges: np.ndarray, size: int, watch: Watch) -> np.ndarray:
    from sage.graphs.graph import Graph

    def run() -> np.ndarray:
        graph = Graph(size)
        graph.add_edges(edges.tolist())
        return compute(graph)

    # Neither algorithm looks for signals.
    if labelling_cost(size, len(edges)) > _BRIEF and hasattr(os, "fork"):
        return _in_child(run, watch)
    return run()


def canonical_labels(edges: np.ndarray, partition: Sequence[np.ndarray], watch: Watch) -> np.ndarray:
    """Return the canonical label of each vertex 0, 1, ... of a graph with an ordered partition."""
    size = sum(map(len, partition))

    def compute(graph: Any) -> np.ndarray:
        _, labels = graph.canonical_label(
            [cell.tolist() for cell in partition],
            certificate=True,
            algorithm=algorithm(),
            return_graph=algorithm() != "bliss",
        )
        return np.array([labels[vertex] for vertex in range(size)])

    return _on_graph(compute, edges, size, watch)


def graph_symmetries(edges: np.ndarray, partition: Sequence[np.ndarray], watch: Watch) -> np.ndarray:
    """Return, as rows of images, generators of the automorphisms that keep each cell of the partition."""
    size = sum(map(len, partition))

    def compute(graph: Any) -> np.ndarray:
        group = graph.automorphism_group([cell.tolist() for cell in partition], algorithm=algorithm())
        moves = [generator.dict() for generator in group.gens()]
        return np.array([images.get(vertex, vertex) for images in moves for vertex in range(size)], dtype=int)

    return _on_graph(compute, edges, size, watch).reshape(-1, size)


def generated_order(permutations: Sequence[np.ndarray]) -> int:
    """Return the order of the group that these permutations of 0, 1, ... generate."""
    if not permutations:
        return 1
    from sage.libs.gap.libgap import libgap

    return int(libgap.Group([libgap.PermList((images + 1).tolist()) for images in permutations]).Size())

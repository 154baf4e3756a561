"""What the minimum distance is timed beside: GUAVA's program, and another checkout of this package.

Run as a script, it times the package that it finds on the path, on the job in its standard input.
"""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from sage.all import GF, matrix
from sage.structure.element import Matrix
from timing import duration, timed

from hull_embeddings import minimum_distance


class Outcome(NamedTuple):
    """The distance is ``None`` if the time ran out."""

    d: int | None
    seconds: float

    def __str__(self) -> str:
        return duration(self.seconds) if self.d else f"over {duration(self.seconds)}"


def ours(G: Matrix, limit: float, threads: int | None = None) -> Outcome:
    try:
        d, seconds = timed(minimum_distance, G, time_limit=limit, threads=threads)
    except TimeoutError:
        return Outcome(None, limit)
    return Outcome(int(d), seconds)


def checkout(folder: Path | None, G: Matrix, limit: float, threads: int | None = None) -> Outcome | None:
    if folder is None:
        return None
    F = G.base_ring()
    rows = [[[int(c) for c in x.polynomial()] for x in row] for row in G]
    job = json.dumps([int(F.order()), rows, limit, threads])
    environment = {**os.environ, "PYTHONPATH": str(folder)}
    command = [sys.executable, str(Path(__file__).resolve())]
    done = subprocess.run(command, input=job, env=environment, text=True, stdout=subprocess.PIPE, check=True)
    return Outcome(*json.loads(done.stdout))


def guava_program() -> Path | None:
    from hull_embeddings._bounds.guava_codes import guava_folders  # another checkout may lack it

    folders = [*guava_folders(), *Path("/usr/libexec").glob("*/gap/pkg/guava")]
    return next((path for folder in folders for path in folder.glob("bin/**/minimum-weight")), None)


def guava(program: Path, G: Matrix, limit: float) -> Outcome:
    """It is told of even and doubly even codes, as GUAVA's own MinimumWeight tells it."""
    weights = [row.hamming_weight() for row in G]
    options = []
    if G.base_ring().order() == 2 and not any(w % 2 for w in weights):
        is_doubly_even = not any(w % 4 for w in weights) and not G * G.transpose()
        options = ["--mod", "4" if is_doubly_even else "1"]
    with tempfile.TemporaryDirectory() as folder:
        source, answer = Path(folder, "code"), Path(folder, "answer")
        rows = "\n".join(" ".join(map(str, row)) for row in G)
        source.write_text(f"{G.nrows()} {G.ncols()} {G.base_ring().order()}\n{rows}\n")
        command = [program, *options, "--out", answer, source]
        try:
            _, seconds = timed(subprocess.run, command, check=True, capture_output=True, timeout=limit)
        except subprocess.TimeoutExpired:
            return Outcome(None, limit)
        return Outcome(int(re.findall(r"\d+", answer.read_text())[-1]), seconds)


if __name__ == "__main__":
    q, rows, limit, threads = json.load(sys.stdin)
    F = GF(q, "w")
    G = matrix(F, [[sum(c * F.gen() ** i for i, c in enumerate(x)) for x in row] for row in rows])
    minimum_distance(G[:1])  # builds the field's tables
    print(json.dumps(ours(G, limit, threads)))

"""The minimum distance of random codes, against GUAVA's program minimum-weight and against Sage."""

from __future__ import annotations

import re
import subprocess
import tempfile
from pathlib import Path

from inputs import random_generator
from sage.all import LinearCode, binomial
from sage.structure.element import Matrix
from timing import duration, median_timed, print_machine, print_table, timed

from hull_embeddings import minimum_distance
from hull_embeddings._algebra import kernels
from hull_embeddings._algebra.arrays import tables, to_array
from hull_embeddings._bounds.guava_table import guava_folders
from hull_embeddings._distance import loops
from hull_embeddings._ground.watch import Watch

AGAINST_GUAVA = [(2, 128, 64), (2, 120, 50), (3, 72, 36)]
AGAINST_SAGE = [(4, 24, 12), (5, 20, 10), (9, 16, 8)]
LEVELS = [(2, 128, 64, 7), (3, 72, 36, 7), (4, 60, 30, 6), (9, 32, 16, 6)]
SEEDS = (0, 1, 2)


def guava_program() -> Path | None:
    folders = [*guava_folders(), *Path("/usr/libexec").glob("*/gap/pkg/guava")]
    return next((path for folder in folders for path in folder.glob("bin/**/minimum-weight")), None)


def guava_distance(program: Path, G: Matrix) -> int:
    with tempfile.TemporaryDirectory() as folder:
        source, answer = Path(folder, "code"), Path(folder, "answer")
        rows = "\n".join(" ".join(map(str, row)) for row in G)
        source.write_text(f"{G.nrows()} {G.ncols()} {G.base_ring().order()}\n{rows}\n")
        subprocess.run([program, "--out", answer, source], check=True, capture_output=True)
        return int(re.findall(r"\d+", answer.read_text())[-1])


def compare(G: Matrix, their_d: int, theirs: float) -> list[str]:
    d, ours = median_timed(minimum_distance, G)
    _, alone = median_timed(minimum_distance, G, threads=1)
    if d != their_d:
        raise SystemExit(f"the distances differ: {d} and {their_d} for\n{G}")
    name = f"[{G.ncols()}, {G.nrows()}, {d}] over GF({G.base_ring().order()})"
    return [name, duration(theirs), duration(ours), f"{theirs / ours:.0f}", f"{theirs / alone:.0f}"]


def words_per_second(q: int, n: int, k: int, level: int, instructions: str) -> str:
    """Time one level of one information set on one core, under the bound that a real run ends with."""
    G = random_generator(q, k, n)
    field, watch = tables(G.base_ring()), Watch(float("inf"), 1)
    systematic, columns = kernels.echelon(field, to_array(G), range(n), watch)
    collector = loops.Collector(field, n, int(minimum_distance(G)))
    kernels.use_instructions(instructions)
    _, seconds = timed(collector.levels, systematic, columns, [], level, [0], watch)
    kernels.use_instructions(kernels.available_instructions()[-1])
    return f"{int(binomial(k, level)) * (q - 1) ** (level - 1) / seconds / 1e9:.1f}"


if __name__ == "__main__":
    print_machine()
    headings = ["code", "theirs", "ours", "ratio", "ratio on one core"]
    program = guava_program()
    if program is None:
        print("\nskipped: GUAVA's minimum-weight is absent")
    else:
        matrices = [random_generator(q, k, n, seed) for q, n, k in AGAINST_GUAVA for seed in SEEDS]
        rows = [compare(G, *timed(guava_distance, program, G)) for G in matrices]
        print_table("Against GUAVA's minimum-weight (target: 25, aim: 100)", headings, rows)
    LinearCode(random_generator(5, 2, 4)).minimum_distance()  # starts GAP
    matrices = [random_generator(q, k, n) for q, n, k in AGAINST_SAGE]
    rows = [compare(G, *timed(LinearCode(G).minimum_distance)) for G in matrices]
    print_table("Against Sage (target: 100)", headings, rows)
    available = kernels.available_instructions()
    print_table(
        "Billions of codewords per second and core",
        ["code", *available],
        [
            [f"[{n}, {k}] over GF({q})", *(words_per_second(q, n, k, w, name) for name in available)]
            for q, n, k, w in LEVELS
        ],
    )
    tiny = [(q, median_timed(minimum_distance, random_generator(q, 4, 8))[1]) for q in (2, 3, 4, 9)]
    print_table("Tiny codes", ["code", "ours"], [[f"[8, 4] over GF({q})", duration(t)] for q, t in tiny])

"""The minimum distance of the codes that people use, beside GUAVA's program and an earlier release."""

from __future__ import annotations

import argparse
import multiprocessing
import random
import re
import resource
import statistics
import sys
from contextlib import suppress
from pathlib import Path
from typing import Iterator

from distance_rivals import Outcome, checkout, guava, guava_program, ours
from inputs import DATA, disguised, random_generator
from sage.all import GF, LinearCode, binomial, codes, matrix
from sage.structure.element import Matrix
from timing import duration, median_timed, print_machine, print_table, timed

from hull_embeddings import minimum_distance
from hull_embeddings._algebra import kernels, tables, to_array
from hull_embeddings._bounds.guava_codes import guava_generator
from hull_embeddings._distance import loops
from hull_embeddings._ground import Watch

HARD_TARGETS = {128: "5 times faster, on one core", 93: "about 1 s", 126: "15 s"}
BCH = [(2, 127, 21), (2, 127, 15), (2, 255, 9), (2, 255, 17), (3, 80, 10)]
REED_SOLOMON = [(59, 40, 12), (49, 36, 12), (289, 100, 40)]
# A grid over the lengths and rates at which GUAVA's program takes seconds. It builds only some of them.
BEST_KNOWN = [(n, k) for n in (96, 104, 112, 120, 127) for k in (22, 29, 36, n - 35, n - 28)]
BUILDING_SECONDS = 5  # GUAVA has not built its [96, 36] code after a quarter of an hour
AGAINST_SAGE = [(4, 24, 12), (5, 20, 10), (9, 16, 8)]
# q, n, k, checks, level and distance of the dearest level in a proof; then the vector operations that the
# screen needs for 16 pairs with AVX-512.
LEVELS = [
    (2, 128, 44, 0, 9, 29, 8),
    (2, 128, 44, 9, 11, 29, 8),
    (2, 126, 50, 13, 12, 26, 4),
    (2, 127, 78, 10, 9, 15, 4),
    (3, 80, 40, 6, 9, 18, 4),
    (4, 60, 30, 4, 8, 17, 4),
    (9, 36, 18, 3, 7, 14, 6),
    (257, 20, 10, 2, 5, 10, 10),
]
OPERATIONS_PER_CYCLE = 2  # of 512 bits, on Intel's servers and Zen 4; Zen 5 does 4


def name(G: Matrix, d: int | None = None) -> str:
    return f"[{G.ncols()}, {G.nrows()}{f', {d}' if d else ''}] over GF({G.base_ring().order()})"


def published(file: str) -> Iterator[tuple[Matrix, int]]:
    path = DATA / "best_known" / file
    if not path.is_file():
        print(f"\nskipped: {path} is absent")
        return
    for d, rows in re.findall(r"\d+,\d+,(\d+)\s+((?:[01]+\s*\n)+)", path.read_text() + "\n"):
        yield matrix(GF(2), [list(map(int, row)) for row in rows.split()]), int(d)


def agree(G: Matrix, *distances: int | None) -> None:
    if len(set(distances) - {None}) > 1:
        raise SystemExit(f"the distances of {name(G)} differ: {distances}")


def reed_solomon(q: int, n: int, k: int) -> Matrix:
    F, generator = GF(q, "w"), random.Random(q)
    elements = [F.primitive_element() ** i for i in range(q - 1)]
    columns = list(zip(generator.sample(elements, n), generator.choices(elements, k=n)))
    return disguised(matrix(F, [[c * x**i for x, c in columns] for i in range(k)]))


def targets(released: Path | None) -> None:
    def row(label: str, G: Matrix, d: int, target: str, limit: float | None) -> list[object]:
        threads = 1 if "one core" in target else None
        both, one = ours(G, 15), ours(G, 15, 1)
        before = checkout(released, G, limit, threads) if limit else None
        agree(G, d, both.d, one.d, before and before.d)
        return [f"{label} {name(G, d)}", target, before or "", both, one]

    rows = [
        row("best known", G, d, HARD_TARGETS.get(G.ncols(), ""), 30 if G.ncols() == 128 else 15)
        for G, d in published("GF2_hard.txt")
    ]
    for q, n, d in BCH:
        G = codes.BCHCode(GF(q), n, d).generator_matrix()
        rows += [row("BCH", G, d, "10 s", 10), row("the same, shuffled:", disguised(G), d, "", None)]
    rows += [row("Reed-Solomon", reed_solomon(q, n, k), n - k + 1, "3 s", 3) for q, n, k in REED_SOLOMON]
    print_table("Hard codes", ["code", "target", "released", "ours", "ours on one core"], rows)


def against_guava(released: Path | None) -> None:
    program = guava_program()
    if program is None:
        print("\nskipped: GUAVA's minimum-weight is absent")
        return
    matrices = [G for G, _ in published("GF2_hard.txt") if 96 <= G.ncols() <= 127]
    for n, k in BEST_KNOWN:
        with multiprocessing.get_context("fork").Pool(1) as pool, suppress(
            ValueError, multiprocessing.TimeoutError
        ):
            matrices.append(pool.apply_async(guava_generator, (n, k, GF(2))).get(BUILDING_SECONDS))
    compare_with_guava(program, "as they are built", matrices)
    compare_with_guava(program, "with shuffled columns", [disguised(G) for G in matrices])


def compare_with_guava(program: Path, view: str, matrices: list[Matrix]) -> None:
    rows, ratios = [], []
    for G in matrices:
        theirs, one = guava(program, G, 12), ours(G, 60, 1)
        agree(G, theirs.d, one.d)
        ratios.append(theirs.seconds / one.seconds)
        rows.append([name(G, one.d), theirs, one, f"{'' if theirs.d else 'over '}{ratios[-1]:.0f}"])
    rows.append(["median, at least", "", "", f"{statistics.median(ratios):.0f}"])
    title = f"Best-known codes {view}, one core against one (target: a median of 50)"
    print_table(title, ["code", "GUAVA", "ours", "ratio"], rows)


def against_sage(released: Path | None) -> None:
    LinearCode(random_generator(5, 2, 4)).minimum_distance()  # starts GAP
    rows = []
    for q, n, k in AGAINST_SAGE:
        G = random_generator(q, k, n)
        theirs, one = Outcome(*timed(LinearCode(G).minimum_distance)), ours(G, 60, 1)
        agree(G, theirs.d, one.d)
        rows.append([name(G, one.d), theirs, one, f"{theirs.seconds / one.seconds:.0f}"])
    print_table("Random codes against Sage, on one core", ["code", "Sage", "ours", "ratio"], rows)


def wide_fields(released: Path | None) -> None:
    rows = []
    for n, k in ((18, 6), (20, 10), (24, 12), (30, 24)):
        pair = [random_generator(q, k, n) for q in (251, 257)]
        (d, narrow), (e, wide) = (median_timed(minimum_distance, G) for G in pair)
        before = [checkout(released, G, 5) or "" for G in pair]
        rows.append(
            [f"[{n}, {k}]", f"{d}, {e}", *before, duration(narrow), duration(wide), f"{wide / narrow:.1f}"]
        )
    headings = ["shape", "distances", "released, 251", "released, 257", "GF(251)", "GF(257)", "ratio"]
    print_table("Random codes over GF(251) and GF(257) (target: a ratio within 3)", headings, rows)


def rates(released: Path | None) -> None:
    """A level decides each vector of its weight on the window, but weighs only those that meet the checks."""
    info = Path("/proc/cpuinfo")
    clock = re.search(r"cpu MHz\s*: ([\d.]+)", info.read_text()) if info.exists() else None
    available, watch, rows = kernels.available_instructions(), Watch(float("inf"), 1), []
    for q, n, k, checks, level, d, operations in LEVELS:
        G = random_generator(q, k, n)
        field = tables(G.base_ring())
        reduced, pivots = kernels.echelon(field, to_array(G), range(n), watch)
        spare = [j for j in range(n) if j not in pivots][:checks]
        words, speeds = int(binomial(k + checks, level)) * (q - 1) ** (level - 1) / q**checks, []
        for instructions in available:
            kernels.use_instructions(instructions)
            collector = loops.Collector(field, n, d, 10**6)
            _, seconds = timed(collector.levels, reduced, pivots, spare, level, [checks], watch)
            speeds.append(f"{words / seconds / 1e9:.2g}")
        peak = f"{float(clock[1]) / 1e3 * 16 * OPERATIONS_PER_CYCLE / operations:.0f}" if clock else ""
        rows.append([name(G), k + checks, level, *speeds, peak, q**checks])
    headings = ["code", "window", "level", *available, "AVX-512 at its peak", "vectors decided for each"]
    print_table("Billions of codewords weighed per second and core", headings, rows)


def table_of_64(released: Path | None) -> None:
    times = []
    for G, d in published("GF2_64.txt"):
        found, seconds = timed(minimum_distance, G)
        agree(G, d, found)
        times.append(seconds)
    if times:
        print(f"\nAll {len(times)} codes of GF2_64.txt are right, in {duration(sum(times))}", end="")
        print(f"; the slowest took {duration(max(times))}")


def tiny(released: Path | None) -> None:
    times = [(q, median_timed(minimum_distance, random_generator(q, 4, 8))[1]) for q in (2, 3, 4, 9, 257)]
    print_table("Tiny codes", ["code", "ours"], [[f"[8, 4] over GF({q})", duration(t)] for q, t in times])


PARTS = {
    "targets": targets,
    "guava": against_guava,
    "sage": against_sage,
    "fields": wide_fields,
    "rates": rates,
    "table": table_of_64,
    "tiny": tiny,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="part", help=f"any of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--released", type=Path, help="a built checkout of an earlier release, to time too")
    options = parser.parse_args()
    if set(options.parts) - set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    print_machine()
    for part in options.parts or PARTS:
        PARTS[part](options.released and options.released.resolve())
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(f"\nPeak memory of this process, with Sage: {peak:.0f} MB")

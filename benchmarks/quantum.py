"""Quantum codes: published entanglement-assisted ones, and stabilizer codes from cyclic codes.

Usage: quantum.py [records] [stabilizer] [--keep]. With --keep, better_quantum.json is written anew.
"""

from __future__ import annotations

import itertools
import json
import math
import random
import resource
import sys
from collections import Counter
from pathlib import Path
from typing import Any, Iterator

from inputs import disguised, parsed_matrix, public_records
from sage.all import GF, Zmod, matrix, polygen
from sage.structure.element import Matrix
from timing import duration, print_machine, print_table, timed

from hull_embeddings import best_embedding, hull_dimension
from hull_embeddings._algebra import beside
from hull_embeddings._embedding import Problem, paper_columns, problem_of, random_block
from hull_embeddings._ground import Budget

SECONDS = 10
SAMPLES = 400


def searched(G: Matrix, record: dict[str, Any]) -> Any:
    options = {"length": record["length"], "objective": "quantum", "time_limit": SECONDS}
    return best_embedding(G, record["t"], record["form"], **options)


def keep(records: list[dict[str, Any]]) -> None:
    """Store the appended column of each better code, for the matrix as it is published."""
    lines = []
    for record in records:
        E = searched(parsed_matrix(record["q"], record["G"]), record)
        w = E.base_ring().gen()
        column = [f"w^{x.log(w)}" if x else "0" for x in E.appended_columns().list()]
        entry = {"table": record["table"], "row": record["row"], "d": int(E.objective_value())}
        lines.append(json.dumps({**entry, "column": " ".join(column)}))
    Path(__file__).with_name("better_quantum.json").write_text("[\n" + ",\n".join(lines) + "\n]\n")


def published() -> None:
    runs = []
    for record in public_records("published_quantum.json"):
        E, seconds = timed(searched, disguised(parsed_matrix(record["q"], record["G"])), record)
        runs.append({**record, "d": E.objective_range()[0], "proven": E.is_proven_best(), "time": seconds})
    better = [run for run in runs if run["d"] > run["published_d"]]
    rows = [
        ["records, in another basis and column order", len(runs)],
        ["reached", sum(run["d"] >= run["published_d"] for run in runs)],
        ["proven best", sum(run["proven"] for run in runs)],
        ["beaten", len(better)],
        ["slowest", duration(max((run["time"] for run in runs), default=0))],
        ["all together", duration(sum(run["time"] for run in runs))],
    ]
    print_table("Published entanglement-assisted codes", ["", ""], rows)
    rows = [[run[key] for key in ("table", "row", "parameters", "d", "proven")] for run in better]
    print_table("Beaten", ["table", "row", "published", "d", "proven"], rows)
    if "--keep" in sys.argv:
        keep(better)


def cyclic_codes(n: int) -> Iterator[tuple[Matrix, int]]:
    """Yield nonzero cyclic codes over GF(4), each with the number that multipliers permute it onto."""
    F = GF(4, "w")
    x = polygen(F)
    factors = [f for f, _ in (x**n - 1).factor()]
    images = [
        [next(j for j, g in enumerate(factors) if f(x**a) % g == 0) for f in factors]
        for a in Zmod(n).list_of_elements_of_multiplicative_group()
    ]
    for size in range(len(factors)):
        for chosen in itertools.combinations(range(len(factors)), size):
            orbit = {tuple(sorted(image[i] for i in chosen)) for image in images}
            if chosen == min(orbit):
                g = math.prod((factors[i] for i in chosen), start=x**0)
                yield matrix(F, [(g * x**i).padded_list(n) for i in range(n - g.degree())]), len(orbit)


def best_value(problem: Problem, blocks: list[Matrix]) -> int:
    """Return the largest value. Most blocks are dropped at a word that shows them no better."""
    best = 0
    for D in {tuple(D.list()): D for D in blocks}.values():
        best = max(
            best, problem.measure.interval(beside(problem.G, D), problem.form, Budget.of(), best).lower
        )
    return best


def stabilizer() -> None:
    tally: Counter[str] = Counter()
    slowest = 0.0
    for n in range(3, 42, 2):
        for G, count in cyclic_codes(n):
            k = G.nrows()
            gap = k - hull_dimension(G, "hermitian")
            if gap > 6:
                continue
            options = {"objective": "dual_quantum", "time_limit": SECONDS}
            E, seconds = timed(best_embedding, G, k, "hermitian", **options)
            d, problem, generator = E.objective_range()[0], problem_of(E), random.Random(0)
            paper = best_value(problem, [paper_columns(problem)])
            sampled = best_value(problem, [random_block(problem, generator) for _ in range(SAMPLES)])
            slowest = max(slowest, seconds)
            outcomes = {
                "codes": True,
                "with at least two new columns": gap > 1,
                "proven best": E.is_proven_best(),
                "worse than the paper's block": d < paper,
                "better than the paper's block": d > paper,
                f"worse than the best of {SAMPLES} random blocks": d < sampled,
                f"better than the best of {SAMPLES} random blocks": d > sampled,
            }
            tally.update({name: count * holds for name, holds in outcomes.items()})
            tally["searched: one of each class under multipliers"] += 1
    rows = [*map(list, tally.items()), ["slowest", duration(slowest)]]
    print_table("Stabilizer codes from cyclic codes over GF(4)", ["", ""], rows)


if __name__ == "__main__":
    print_machine()
    parts = {"records": published, "stabilizer": stabilizer}
    for name in [name for name in parts if name in sys.argv] or parts:
        parts[name]()
    print(f"peak memory, Sage included: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")

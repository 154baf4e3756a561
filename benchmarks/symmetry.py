"""What a code's symmetry gains: the tables of famous codes, in another basis and column order.

Name the parts to run, or none for all. With ``--beside``, the same rows are also searched by the built
checkout in that folder. The tables are printed as the manual has them.
"""

from __future__ import annotations

import argparse
import json
import os
import resource
import subprocess
import sys
import time
import warnings
from pathlib import Path
from typing import Any, Sequence

from inputs import disguised, random_generator
from sage.all import GF, codes, matrix
from sage.structure.element import Matrix
from timing import duration, print_machine

from hull_embeddings import best_embedding


def quadratic_residue(p: int) -> Matrix:
    """Return the binary code of dimension (p + 1) / 2."""
    squares = {x * x % p for x in range(1, p)}
    shifts = [[int((j - i) % p in squares) for j in range(p)] for i in range(p)]
    return matrix(GF(2), [*shifts, [1] * p]).row_space().matrix()


def hexacode() -> Matrix:
    w = GF(4, "w").gen()
    return matrix(w.parent(), [[1, 0, 0, 1, w, w], [0, 1, 0, w, 1, w], [0, 0, 1, w, w, 1]])


CODES = {
    "Golay [23, 12]": lambda: codes.GolayCode(GF(2), False).generator_matrix(),
    "Golay [24, 12]": lambda: codes.GolayCode(GF(2)).generator_matrix(),
    "Ternary Golay [11, 6]": lambda: codes.GolayCode(GF(3), False).generator_matrix(),
    "Ternary Golay [12, 6]": lambda: codes.GolayCode(GF(3)).generator_matrix(),
    "Hexacode, Euclidean": hexacode,
    "Hexacode, Hermitian": hexacode,
    "RM(1, 5)": lambda: codes.BinaryReedMullerCode(1, 5).generator_matrix(),
    "RM(2, 5)": lambda: codes.BinaryReedMullerCode(2, 5).generator_matrix(),
    "QR [17, 9]": lambda: quadratic_residue(17),
    "QR [31, 16]": lambda: quadratic_residue(31),
    "Hamming [63, 57]": lambda: codes.HammingCode(GF(2), 6).generator_matrix(),
    "Random [24, 12] over GF(2)": lambda: random_generator(2, 12, 24),
    "Random [20, 8] over GF(3)": lambda: random_generator(3, 8, 20),
    "Random [14, 6] over GF(4), Hermitian": lambda: random_generator(4, 6, 14),
}
NAMES = list(CODES)
PARTS = {"golay": NAMES[:2], "tables": NAMES[2:10], "hamming": NAMES[10:11], "plain": NAMES[11:]}
SECONDS = {"golay": 40, "tables": 3, "hamming": 30, "plain": 2}  # for each row


def search(name: str, seconds: float) -> list[dict[str, Any]]:
    G, rows = disguised(CODES[name]()), []
    form = "hermitian" if name.endswith("Hermitian") else "euclidean"
    for t in [G.nrows()] if name in PARTS["hamming"] else range(G.nrows() + 1):
        start = time.perf_counter()
        E = best_embedding(G, t, form, time_limit=seconds, progress=False)
        numbers = {"t": t, "n": E.length(), "d": E.distance_range()[0], "bound": E.distance_upper_bound()}
        rows.append({key: int(x) for key, x in numbers.items()})
        rows[-1].update(seconds=time.perf_counter() - start, group="group of" in (E.proof() or ""))
    return rows


def measured(checkout: Path, names: list[str], seconds: float) -> dict[str, Any]:
    """Search in a fresh process, which imports the package from this checkout."""
    command = [sys.executable, __file__, "--seconds", str(seconds), "--worker", *names]
    environment = {**os.environ, "PYTHONPATH": str(checkout.resolve())}
    return json.loads(subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout)


def work(names: list[str], seconds: float) -> None:
    warnings.simplefilter("ignore")
    best_embedding(CODES["QR [17, 9]"](), 2, progress=False)  # whatever is loaded once
    rows = {name: search(name, seconds) for name in names}
    print(json.dumps({"rows": rows, "megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10}))


def print_rst(title: str, headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    print(f"\n.. csv-table:: {title}\n   :delim: |\n   :header-rows: 1\n")
    for line in (headings, *rows):
        print("   " + " | ".join(map(str, line)), flush=True)


def cell(row: dict[str, Any]) -> str:
    return f"{row['d']}{'†' * row['group']}" if row["d"] == row["bound"] else f"{row['d']}–{row['bound']}"


def summary(rows: list[dict[str, Any]], among: list[int]) -> list[str]:
    proven = [row for row in rows if row["d"] == row["bound"]]
    slowest = duration(max(row["seconds"] for row in proven)) if proven else "–"
    return [f"{len(proven)} of {len(rows)}", slowest, duration(sum(rows[i]["seconds"] for i in among))]


def report(part: str, seconds: float, beside: Path | None, seconds_beside: float) -> None:
    names, here = PARTS[part], Path(__file__).resolve().parents[1]
    runs = [measured(here, names, seconds)] + ([measured(beside, names, seconds_beside)] if beside else [])
    labels, summaries, values = ["", " (beside)"][: len(runs)], [], []
    for name in names:
        tables = [run["rows"][name] for run in runs]
        alike = list(zip(*tables))
        if any(max(row["d"] for row in rows) > min(row["bound"] for row in rows) for rows in alike):
            raise SystemExit(f"{name}: one checkout has reached what the other calls impossible")
        both = [i for i, rows in enumerate(alike) if all(row["d"] == row["bound"] for row in rows)]
        summaries.append([name, *(x for rows in tables for x in summary(rows, both))])
        values.append([name, ", ".join(str(row["n"]) for row in tables[0])])
        values[-1] += [", ".join(map(cell, rows)) for rows in tables]
    title = f"{part}: {seconds:g} s for each row" + (f", and {seconds_beside:g} s beside" if beside else "")
    print_rst(title, ["Code", "Lengths, for t = 0, 1, …", *(f"Distances{x}" for x in labels)], values)
    columns = "Proven", "Slowest proof", "Rows that all prove"
    print_rst(title, ["Code", *(column + x for x in labels for column in columns)], summaries)
    print("\nPeak memory: " + ", ".join(f"{run['megabytes']} MB{x}" for run, x in zip(runs, labels)))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=", ".join(PARTS))
    parser.add_argument("--seconds", type=float, help=f"for each row (default: {SECONDS})")
    parser.add_argument("--beside", type=Path, help="another built checkout")
    parser.add_argument("--seconds-beside", type=float, help="for each of its rows (default: the same)")
    parser.add_argument("--worker", nargs="+", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.worker:
        work(options.worker, options.seconds)
    elif set(options.parts) - set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    else:
        print_machine()
        for part in options.parts or PARTS:
            limit = options.seconds or SECONDS[part]
            report(part, limit, options.beside, options.seconds_beside or limit)

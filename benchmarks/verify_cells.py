"""Check the codes of better_cells.json, or of another such file, with Sage alone.

Each must have its stated length, dimension, hull dimension and distance, and that distance must be above
the lower bound in the package's hull_records.csv. Over GF(4), the digits 2 and 3 are w and w + 1.
"""

from __future__ import annotations

import csv
import json
import sys
from pathlib import Path

from sage.all import GF, matrix
from sage_alone import gram_rank, least_weight

HERE = Path(__file__).resolve().parent


def main(path: Path) -> None:
    with open(HERE.parent / "hull_embeddings" / "_bounds" / "hull_records.csv", newline="") as file:
        table = {(*(int(row[name]) for name in "nkqt"), row["form"]): row for row in csv.DictReader(file)}
    for code in json.loads(path.read_text()):
        n, k, q, t, form, d = (code[key] for key in ("n", "k", "q", "hull", "form", "d"))
        F, row = GF(q, "w"), table[n, k, q, t, form]
        elements = [0, 1, F.gen(), F.gen() + 1] if q == 4 else range(q)
        G = matrix(F, [[elements[int(x)] for x in line] for line in code["rows"]])
        found = G.ncols(), G.nrows(), G.rank(), k - gram_rank(G, form), least_weight(G)
        claim = f"[{n}, {k}, {d}] over GF({q}) with {form} hull {t}"
        claim += f"; the table has {row['lower']} to {row['upper']}"
        if found != (n, k, k, t, d) or d <= int(row["lower"]):
            sys.exit(f"NOT verified: {claim}; the length, rows, rank, hull and distance are {found}")
        print(f"verified: {claim}", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else HERE / "better_cells.json")

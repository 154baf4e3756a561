"""Verify the codes in better_quantum.json from the published matrices, with Sage alone.

Each entry has the table and row of a record of Li, Ezerman, Li, Ling and Sun, the column to append to that
record's matrix, and the quantum distance claimed.

Usage: verify_quantum.py [published_quantum.json]
"""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

from inputs import DATA, parsed_matrix
from sage_alone import gram, least_weight
from timing import print_table

BETTER = Path(__file__).with_name("better_quantum.json")


def verified(entry: dict[str, Any], record: dict[str, Any]) -> list[Any]:
    """Return a row of the table, or raise ``ValueError`` if a claim is false."""

    def require(holds: bool, claim: str) -> None:
        if not holds:
            raise ValueError(f"table {entry['table']}, row {entry['row']}: it is false that the code {claim}")

    M = parsed_matrix(record["q"], record["G"]).augment(parsed_matrix(record["q"], [entry["column"]]).T)
    hull = gram(M, record["form"]).left_kernel().basis_matrix() * M
    (k, n), t, d = M.dimensions(), hull.nrows(), entry["d"]
    require((M.rank(), n, t) == (k, record["length"], record["t"]), "has the published length and hull")
    require(d > record["published_d"], "is better than the published code")
    require(least_weight(M, outside=hull) == d, f"has quantum distance {d}")
    return [entry["table"], entry["row"], f"[[{n},{k - t},{d};{n - k - t}]]", record["parameters"]]


def verify(published: Path) -> list[list[Any]]:
    records = {(record["table"], record["row"]): record for record in json.loads(published.read_text())}
    return [
        verified(entry, records[entry["table"], entry["row"]]) for entry in json.loads(BETTER.read_text())
    ]


if __name__ == "__main__":
    try:
        rows = verify(Path(sys.argv[1]) if sys.argv[1:] else DATA / "published_quantum.json")
    except (OSError, ValueError) as error:
        raise SystemExit(f"not verified: {error}") from None
    print_table("Verified", ["table", "row", "code", "published"], rows)

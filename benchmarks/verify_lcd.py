"""Verify the codes in better_lcd.json from the published matrices, with Sage alone.

Each entry has the number of a record in the data set of An, Hong, Kim and Lim (arXiv:2601.20600), the block
to append to that record's starting matrix, and the distance claimed.

Usage: verify_lcd.py [published_lcd.json]
"""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

from inputs import DATA, parsed_matrix
from sage_alone import gram_rank, least_weight
from timing import print_table

BETTER = Path(__file__).with_name("better_lcd.json")


def verified(entry: dict[str, Any], record: dict[str, Any]) -> list[Any]:
    """Return a row of the table, or raise ``ValueError`` if a claim is false."""
    q, k, form = record["q"], record["k"], record["form"]
    G = parsed_matrix(q, record["G"])
    M = G.augment(parsed_matrix(q, entry["appended"]))
    claims = {
        "is LCD, of the published dimension": gram_rank(M, form) == k,
        "is a shortest embedding": M.ncols() - G.ncols() == k - gram_rank(G, form),
        "has the published length": M.ncols() == record["n"],
        f"has distance {entry['d']}": least_weight(M) == entry["d"],
        "is better than the published code": entry["d"] > record["published_d"],
    }
    for claim, holds in claims.items():
        if not holds:
            raise ValueError(f"record {record['index']}: it is false that the code {claim}")
    return [record["index"], q, f"[{M.ncols()}, {k}, {entry['d']}]", record["published_d"]]


def verify(published: Path) -> list[list[Any]]:
    records = {record["index"]: record for record in json.loads(published.read_text())}
    return [verified(entry, records[entry["index"]]) for entry in json.loads(BETTER.read_text())]


if __name__ == "__main__":
    try:
        rows = verify(Path(sys.argv[1]) if sys.argv[1:] else DATA / "published_lcd.json")
    except (OSError, ValueError) as error:
        raise SystemExit(f"not verified: {error}") from None
    print_table("Verified", ["record", "q", "code", "published d"], rows)

"""The stored codes that are better than the table of published bounds, and the script that verifies them."""

import importlib
import json
from pathlib import Path

import pytest
from sage.all import GF, matrix

from hull_embeddings import distance_bounds, hull_dimension, minimum_distance

BENCHMARKS = Path(__file__).resolve().parents[2] / "benchmarks"
CODES = json.loads((BENCHMARKS / "better_cells.json").read_text())


def test_each_stored_code_is_better_than_the_table():
    assert CODES
    for code in CODES:
        n, k, q, t, form, d = (code[key] for key in ("n", "k", "q", "hull", "form", "d"))
        F = GF(q, "w")
        elements = [0, 1, F.gen(), F.gen() + 1] if q == 4 else range(q)
        G = matrix(F, [[elements[int(x)] for x in row] for row in code["rows"]])
        assert (G.ncols(), G.rank(), hull_dimension(G, form), minimum_distance(G)) == (n, k, t, d)
        bounds = distance_bounds(n, k, q, hull=t, form=form)
        assert bounds.lower < d <= bounds.upper


def test_the_script_verifies_a_true_claim_and_no_other(monkeypatch, tmp_path, capsys):
    monkeypatch.syspath_prepend(str(BENCHMARKS))
    script, path = importlib.import_module("verify_cells"), tmp_path / "codes.json"
    code = min(CODES, key=lambda code: code["q"] ** min(code["k"], code["n"] - code["k"]))
    path.write_text(json.dumps([code]))
    script.main(path)
    assert capsys.readouterr().out.startswith(f"verified: [{code['n']}, {code['k']}, {code['d']}]")
    for change in ({"d": code["d"] + 1}, {"rows": code["rows"][1:]}):
        path.write_text(json.dumps([{**code, **change}]))
        with pytest.raises(SystemExit, match="NOT verified"):
            script.main(path)

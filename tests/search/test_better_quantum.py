"""The published quantum codes, the stored one that beats them, and the script that verifies it."""

import importlib
import json
from pathlib import Path

import pytest

from hull_embeddings import best_embedding, quantum_codes

BENCHMARKS = Path(__file__).resolve().parents[2] / "benchmarks"


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(str(BENCHMARKS))
    return importlib.import_module("verify_quantum")


@pytest.fixture
def records(shared_data):
    return {
        (r["table"], r["row"]): r for r in json.loads((shared_data / "published_quantum.json").read_text())
    }


def test_published_codes_are_reached(script, records):
    for record in list(records.values())[::6]:
        G, options = script.parsed_matrix(record["q"], record["G"]), {"length": record["length"]}
        E = best_embedding(G, record["t"], record["form"], objective="quantum", **options)
        assert repr(E.quantum_codes()[0]).replace(" ", "") == record["parameters"] and E.is_proven_best()


def test_each_stored_code_has_its_distance(script, records):
    """The script itself takes half a minute on them."""
    for entry in json.loads(script.BETTER.read_text()):
        record = records[entry["table"], entry["row"]]
        M = script.parsed_matrix(4, record["G"]).augment(script.parsed_matrix(4, [entry["column"]]).T)
        Q = quantum_codes(M, "hermitian")[0]
        assert (Q.k, Q.d) == (M.nrows() - record["t"], entry["d"]) and Q.d > record["published_d"]


def test_the_script_verifies_a_true_claim_and_no_other(script):
    G = ["1 0 0 1 w", "0 1 0 w 1", "0 0 1 1 1"]
    E = best_embedding(script.parsed_matrix(4, G), 1, "hermitian", objective="quantum")
    w, d = E.base_ring().gen(), int(E.objective_value())
    column = " ".join(f"w^{x.log(w)}" if x else "0" for x in E.appended_columns().list())
    record = {"q": 4, "form": "hermitian", "G": G, "t": 1, "length": 6, "published_d": 1, "parameters": ""}
    entry = {"table": "I", "row": 1, "d": d, "column": column}
    assert script.verified(entry, record)[2] == f"[[6,2,{d};2]]"
    for change in ({"d": d + 1}, {"d": 1}, {"column": "0 0 0"}):
        with pytest.raises(ValueError, match="it is false"):
            script.verified({**entry, **change}, record)

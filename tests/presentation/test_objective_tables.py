"""Tables and the command, with extra columns and other objectives."""

import json
import pickle
import random

import pytest
from objective_oracles import OBJECTIVES, brute
from oracles import random_generator
from sage.all import GF, latex

from hull_embeddings import embedding_table, read_code, shortest_embedding_length, write_code
from hull_embeddings._presentation.command import main

NOUNS = dict(zip(OBJECTIVES, ["distance", "quantum distance", "dual distance", "dual quantum distance"]))
G = random_generator(GF(2), 3, 6, random.Random(5))
ORACLE = brute(GF(2), "euclidean")


def best_values(extra, objective):
    widths = [shortest_embedding_length(G, t) - 6 + extra for t in range(4)]
    return [ORACLE.summary(G, s)[t][1][objective] for t, s in enumerate(widths)]


@pytest.mark.parametrize("extra", [0, 1])
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_each_row_is_the_best_and_each_view_names_the_objective(extra, objective):
    T = embedding_table(G, extra=extra, objective=objective, quantum=True)
    assert [E.objective_range() for E in T] == [(d, d) for d in best_values(extra, objective)]
    for t, (E, line) in enumerate(zip(T, repr(T).splitlines()[3:])):
        found, values = ORACLE.values(E.generator_matrix())
        assert (found, E.objective(), E.is_proven_best()) == (t, objective, True)
        assert f"[{shortest_embedding_length(G, t) + extra}, 3, {values['distance']}]" in line
        assert f"{3 - t}, {values['quantum']};" in line and f"{values['dual_quantum']}; {3 - t}]]" in line
    picture, back = T.plot(), pickle.loads(pickle.dumps(T))
    points = [list(part) for part in picture if type(part).__name__ == "Point"]
    assert points[-1] == list(enumerate(best_values(extra, objective)))
    body = "\n".join(line for line in latex(T).splitlines() if not line.startswith("%"))
    for view in (repr(T), T._repr_html_(), body, picture._extra_kwds["axes_labels"][1]):
        assert NOUNS[objective] in view
    assert ("1 extra column" in repr(T)) == bool(extra) and repr(back) == repr(T)


def test_a_table_with_no_search_or_no_time_claims_no_proof():
    T = embedding_table(G, extra=2, objective="dual_distance", search=False)
    assert [E.objective_value() for E in T] == [1] * 4 and "the extra columns are zero" in repr(T)
    assert all(E.distance_upper_bound() >= d for E, d in zip(T, best_values(2, "dual_distance")))
    T = embedding_table(random_generator(GF(2), 60, 200, random.Random(0)), objective="quantum", time_limit=0)
    assert "no (value <= " in repr(T) and r"no (value $\le" in latex(T)


def test_the_command(tmp_path, capfd):
    write_code(G, tmp_path / "code.txt", "plain")
    options = [str(tmp_path / "code.txt"), "--extra", "1", "--objective", "dual_quantum"]
    assert main([*options, "--json", "--output", str(tmp_path / "out")]) == 0
    records = json.loads(capfd.readouterr().out)
    assert [record["value"] for record in records] == best_values(1, "dual_quantum")
    for record in records:
        assert (record["objective"], record["extra"], record["proven_best"]) == ("dual_quantum", 1, True)
        (path,) = (tmp_path / "out").glob(f"*-t{record['hull']}-*-dual_quantum{record['value']}.txt")
        values = ORACLE.values(read_code(path).generator_matrix())[1]
        assert (values["distance"], values["dual_quantum"]) == (record["d"], record["value"])
    for bad, advice in ((["--extra", "-1"], "0 or more"), (["--objective", "best"], "dual_distance")):
        assert main([*options, *bad]) == 2 and advice in capfd.readouterr().err


@pytest.mark.parametrize("options", [{"extra": -1}, {"objective": "dual"}])
def test_wrong_options(options):
    with pytest.raises(ValueError, match=f"{next(iter(options))} must be"):
        embedding_table(G, **options)

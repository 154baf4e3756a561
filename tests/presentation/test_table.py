import random
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from oracles import FORMS, blocks_of, distance_of, hull_dimension_of, random_generator
from sage.all import GF, codes, latex, matrix

from hull_embeddings import embedding_table, optimality, quantum_codes, shortest_embedding
from hull_embeddings._ground import budget
from hull_embeddings._presentation import schedule
from hull_embeddings.examples import optimal_9_6_gf5

HAMMING = codes.HammingCode(GF(2), 3)
LARGE = random_generator(GF(2), 120, 260, random.Random(1))


def cells(T):
    return [re.split(r"  +", line.strip()) for line in repr(T).splitlines()[3 : 3 + len(T)]]


def html_cells(T):
    root = ElementTree.fromstring(T._repr_html_().replace("<br>", "<br/>"))
    return [
        ["_".join(cell.itertext()).replace("≤", "<=") for cell in row] for row in root.find("table/tbody")
    ]


@pytest.mark.parametrize("q, form", FORMS)
def test_each_row_holds_the_best_embedding(q, form):
    G = random_generator(GF(q, "w"), 2, 4, random.Random(f"{q}{form}"))
    T = embedding_table(G, form, quantum=True)
    assert len(T) == 3 and html_cells(T) == cells(T)
    for t, (E, row) in enumerate(zip(T, cells(T))):
        M, s = E.generator_matrix(), E.length() - 4
        assert M[:, :4] == G and hull_dimension_of(M, form) == t
        d = distance_of(M)
        if q ** (2 * s) <= 1000 and s:
            assert d == max(distance_of(G.augment(D)) for D in blocks_of(G, t, form, s))
        paper = distance_of(shortest_embedding(G, t, form).generator_matrix())
        assert row[:3] == [str(t), f"[{4 + s}, 2, {d}]", str(paper)]
        assert row[4:] == [optimality(M).replace("_", " "), "yes", *map(repr, quantum_codes(M, form))]
        assert E.is_proven_best()


@pytest.mark.parametrize("time_limit", [60, None])
def test_without_a_search_the_rows_are_the_papers(time_limit):
    T = embedding_table(HAMMING, search=False, time_limit=time_limit)
    assert [E.generator_matrix() for E in T] == [
        shortest_embedding(HAMMING, t).generator_matrix() for t in range(5)
    ]
    assert [row[1] for row in cells(T)] == ["[10, 4, 3]", "[9, 4, 3]", "[8, 4, 3]", "[7, 4, 3]", "[8, 4, 4]"]
    assert [row[-1] == "yes" for row in cells(T)] == [E.is_proven_best() for E in T] == [0, 0, 0, 1, 1]


def test_the_zero_code():
    T = embedding_table(matrix(GF(3), 2, 4))
    assert cells(T) == [["0", "[4, 0, 4]", "4", "4", "optimal", "yes"]] and T[0].dimension() == 0


@pytest.mark.parametrize("search", [True, False])
def test_an_open_distance_is_an_interval_everywhere(search):
    T = embedding_table(LARGE, search=search, time_limit=1, quantum=True)
    assert len(T) == 121 and html_cells(T) == cells(T)
    for t in (0, 60, 120):
        lower, upper = T[t].distance_range()
        assert lower < upper and hull_dimension_of(T[t].generator_matrix(), "euclidean") == t
        assert cells(T)[t][1].endswith(f", {lower}..{upper}]") and cells(T)[t][-3].startswith("no")
        assert rf"[{T[t].length()}, 120, {lower}\mbox{{--}}{upper}]" in latex(T)
    assert not any(type(part).__name__ == "Point" for part in T.plot())


def test_time_that_easy_rows_leave_goes_to_hard_ones(monkeypatch):
    clock, turns = [0.0], []
    monkeypatch.setattr(budget.time, "monotonic", lambda: clock[0])

    def step(row, turn):
        turns.append((row, turn.remaining()))
        clock[0] += turn.remaining() if row == "hard" else 0
        return row != "hard"

    schedule._share(["hard", "easy", "hard", "easy"], step, budget.Budget(100), "")
    assert [row for row, _ in turns[4:]] == ["hard", "hard"] and turns[4][1] == turns[5][1] > 40
    assert clock[0] == pytest.approx(100)


@pytest.mark.parametrize("search", [True, False])
def test_ctrl_c_ends_the_whole_table(search, ctrl_c_after):
    G = random_generator(GF(2), 20, 60, random.Random(2)) if search else LARGE
    ctrl_c_after(2)
    with pytest.warns(UserWarning, match="interrupted") as caught:
        T = embedding_table(G, search=search, time_limit=None)
    assert len(caught) == 1 and T.was_interrupted() and "interrupted" in repr(T)
    assert len(T) == G.nrows() + 1


@pytest.fixture
def oddly_named_table(tmp_path):
    path = tmp_path / "a_<b>&$x$ 100% {中}#~^\\.txt"
    path.write_text("14 6 6 6\n")
    return path


def test_a_table_changes_verdicts_and_proves_nothing(oddly_named_table):
    example = optimal_9_6_gf5
    plain, T = (embedding_table(example.G, search=False, table=table) for table in (None, oddly_named_table))
    assert cells(plain)[6][2] != cells(T)[6][2] == "6"
    assert [row[-1] for row in cells(T)] == [row[-1] for row in cells(plain)]
    assert T[6].distance_upper_bound() == plain[6].distance_upper_bound() > 6
    root = ElementTree.fromstring(T._repr_html_().replace("<br>", "<br/>"))
    assert f"source for t = 6: {oddly_named_table}" in list(root.itertext())


def test_a_table_that_the_search_refutes_is_named(oddly_named_table):
    with pytest.raises(ValueError, match="distance at least 7, which contradicts.*txt"):
        embedding_table(optimal_9_6_gf5.G, table=oddly_named_table)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(tmp_path, oddly_named_table):
    tables = [
        embedding_table(optimal_9_6_gf5.G, search=False, quantum=True, table=oddly_named_table),
        embedding_table(HAMMING),
        embedding_table(HAMMING, extra=1, objective="dual_quantum", search=False),
        embedding_table(LARGE[:30], search=False, time_limit=0),
    ]
    body = "\n\n".join(map(latex, tables))
    (tmp_path / "t.tex").write_text(
        f"\\documentclass{{article}}\\begin{{document}}\n{body}\n\\end{{document}}"
    )
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "t.tex"], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout


def test_the_plot_shows_the_distances(tmp_path):
    picture = embedding_table(HAMMING).plot()
    points = [list(part) for part in picture if type(part).__name__ == "Point"]
    assert points == [list(enumerate([3, 3, 3, 3, 4])), list(enumerate([4, 3, 3, 3, 4]))]
    picture.save(str(tmp_path / "table.png"))
    assert (tmp_path / "table.png").read_bytes().startswith(b"\x89PNG")


def test_wrong_arguments():
    T = embedding_table(HAMMING, search=False)
    for t in (-1, 5):
        with pytest.raises(IndexError, match="between 0 and k = 4"):
            T[t]
    for options in ({"search": "no"}, {"table": 3}, {"time_limit": "1"}, {"seed": 0.5}):
        with pytest.raises(TypeError, match=next(iter(options))):
            embedding_table(HAMMING, **options)
    with pytest.raises(ValueError, match="Hermitian"):
        embedding_table(HAMMING, "hermitian")

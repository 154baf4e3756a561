"""Published files give the published parameters."""

import re

import pytest

from hull_embeddings import hull_dimension, read_code, read_codes

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def parameters(C):
    return C.length(), C.dimension(), C.minimum_distance()


@pytest.mark.parametrize(
    ("name", "field", "expected", "hull"),
    [
        ("magma_print_gf2.md", None, [(50, 8, 22), (59, 8, 26), (124, 8, 60), (140, 8, 66)], 8),
        ("magma_set_gf3.txt", 3, [(8, 4, 3)] * 14, 1),
        ("magma_set_gf2.txt", 2, [(10, 1, 10)], 1),
        ("comma_rows_gf3.txt", 3, [(31, 4, 19)] * 4, 0),
        ("latex_hexacode.yml", None, [(6, 3, 4)], 0),
        ("parity_check.alist", None, [(15, 11, 3)], 4),
        ("plain_gf2.gmat", 2, [(15, 11, 3)], 4),
        ("plain_gf2.csv", 2, [(15, 6, 2)], 2),
    ],
)
def test_samples(shared_data, name, field, expected, hull):
    found = read_codes(shared_data / "samples" / name, field)
    assert [parameters(C) for C in found] == expected
    assert {hull_dimension(C) for C in found} == {hull}


def test_the_quaternary_database(shared_data):
    path = shared_data / "samples" / "magma_print_gf4.md"
    with pytest.raises(ValueError, match="line 299: .*11 entries.*line 295"):
        read_codes(path)
    with pytest.warns(UserWarning, match="line 299"):
        found = read_codes(path, on_error="skip")
    headers = re.findall(r"\[(\d+), (\d+), \d+\] ", path.read_text(encoding="utf-8"))
    headers.remove(("10", "4"))
    assert [(str(C.length()), str(C.dimension())) for C in found] == headers
    assert len(found) == 105 and {hull_dimension(C, "hermitian") for C in found} == {1}


def test_the_sparse_parity_checks(shared_data):
    C = read_code(shared_data / "samples" / "parity_check.mmx", 2, parity_check=True)
    assert (C.length(), C.dimension()) == (96, 50)

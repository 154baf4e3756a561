"""Each line of a document is accounted for: headers are checked, and prose that matters is named."""

import io

import numpy as np
import pytest
from sage.all import GF, matrix

from hull_embeddings import parse_codes, read_codes

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

G = matrix(GF(2), [[1, 0, 1, 1, 0], [0, 1, 0, 1, 1]])
ROWS, A = "1 0 1 1 0\n0 1 0 1 1\n", r"\begin{matrix} 1&1&0 \\ 0&1&1 \end{matrix}"
PMATRIX = r"\begin{pmatrix} 1&0&1&1&0 \\ 0&1&0&1&1 \end{pmatrix}"
MTX = "%%MatrixMarket matrix coordinate integer general\n"


def matrices(text, field=None):
    return [C.generator_matrix() for C in parse_codes(text, field)]


@pytest.mark.parametrize(
    "text",
    [
        "n = 5, k = 2\n" + ROWS,
        "k=2 n=5 d=3\n" + ROWS,
        "# n = 5\n# k = 2\n" + ROWS,
        "5,2,3\n" + ROWS.replace(" ", ","),
        "[5, 2, 3]\n" + ROWS,
        "5 2\n" + ROWS,
        "Obtained by puncturing the [6, 2, 4] code, for example (see Table 1, 2 and 3).\n" + ROWS,
        "Its parity-check matrix is omitted. The generator matrix is\n" + ROWS,
        "In the form G = [I | A]:\n" + ROWS + "Minimum weight word: (1 0 1 1 0)",
        "G = [I | A], where\nA =\n1 1 0\n0 1 1",
        "A = [1 1 0; 0 1 1]\nand the generator matrix is (I_2 | A).",
        "G =\n\n Columns 1 through 4:\n\n 1 0 1 1\n 0 1 0 1\n\n Column 5:\n\n 0\n 1\n",
        "2×5 Matrix{Int64}:\n 1  0  1  1  0\n 0  1  0  1  1",
        "array([[1, 0, 1, 1, 0],\n       [0, 1, 0, 1, 1]], dtype=uint8)",
        "Generator matrix: [[1, 0, 1, 1, 0], [0, 1, 0, 1, 1]] (it gives a [[5,1,3]] code)",
        "name: mine\nG:\n  - [1, 0, 1, 1, 0]\n  - [0, 1, 0, 1, 1]\n",
        'text = """\n' + ROWS + '"""\n',
        rf"\[ G = \left[ I_2 \,\middle|\, {A} \right]. \]",
        rf"$G = \begin{{pmatrix}} \mathbf{{I}}_{{2}} & {A} \end{{pmatrix}}$",
        r"$G = \begin{pmatrix} 1&0\\0&1\\1&0\\1&1\\0&1 \end{pmatrix}^{\top}$",
        r"$G^T = \begin{pmatrix} 1&0\\0&1\\1&0\\1&1\\0&1 \end{pmatrix}$",
        rf"Let $G = (I_2 \mid A)$ with $A = \left({A}\right)$.",
        rf"\begin{{equation}}\label{{g}} G_1 = {PMATRIX} \in M_{{2,5}}, \end{{equation}}",
        rf"\resizebox{{3cm}}{{!}}{{$G = {PMATRIX} \pmod 2$}}",
        f"The code with generator matrix {PMATRIX} is LCD.",
        f"A generator is\n{PMATRIX}\nas we see.",
        '{"n": 5, "k": 2, "generator": ["10110", "01011"], "weights": [[0, 1], [3, 2], [4, 1]]}',
        '[{"G": [1, 0, 1, 1, 0, 0, 1, 0, 1, 1], "n": 5, "self_dual": true}]',
        '{"H": [[1,0,1,0,0],[1,1,0,1,0],[0,1,0,0,1]], "G": [[1,0,1,1,0],[0,1,0,1,1]]}',
    ],
)
def test_the_matrix_is_understood(text):
    assert matrices(text, 2) == [G]


def test_each_record_has_its_own_field():
    text = '{"G": [[1, 1]], "q": 2}\n{"G": [[1, 2]], "q": 3.0}'
    assert matrices(text) == [matrix(GF(2), [[1, 1]]), matrix(GF(3), [[1, 2]])]
    assert matrices(f"```json\n{text}\n```") == matrices(text)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("n = 5, k = 3\n" + ROWS, 1, "dimension 3"),
        ("n = 6\nk = 2\n" + ROWS, 1, "length 6"),
        ("5,3,2\n10110\n01011", 1, "dimension 3"),
        ("6,2,2\n10110\n01011", 1, "length 6"),
        ("[5, 4, 2]\n" + ROWS, 1, "dimension 4"),
        ('{"n": 5, "k": 1,\n"G": [[1,0,1,1,0],[0,1,0,1,1]]}', 2, "dimension 1"),
        ("Columns 1 through 2\n1 0\n0 1\nColumns 4 through 5\n1 1\n0 1", 5, "does not fit"),
        (f"$G = {PMATRIX} {PMATRIX}$", 1, "not evaluated"),
        (rf"$G = P \cdot {PMATRIX}$", 1, "not evaluated"),
        (rf"$G = {PMATRIX} \otimes I_2$", 1, "not evaluated"),
        (rf"$G = {PMATRIX} + J$", 1, "not evaluated"),
        (rf"$G = \left( B \mid {A} \right)$", 1, "not evaluated"),
        (rf"$G = \left( I_3 \mid {A} \right)$", 1, "size 3"),
        (rf"$G = I_2 {PMATRIX}$", 1, "not evaluated"),
        (rf"\begin{{pmatrix}} I \\ {A} \end{{pmatrix}}", 1, "not evaluated"),
        (
            "[1]: [3, 1, 3] Linear Code over GF(2)\n[ 1, 1, 1 ]\n"
            "[2]: [2, 1, 2] Linear Code over GF(2)\n  Puncturing of [1] at { 3 }",
            3,
            "Puncturing",
        ),
        ("Row one: 1 0 1 1\nRow two: 0 1 1 0", 1, "not understood"),
        ("20 x 40 dense matrix over Finite Field of size 2", 1, "not printed"),
        ("[[1 0 ... 1 0]\n [0 1 ... 1 1]]", 1, r"\.\.\."),
    ],
)
def test_the_cause_is_named(text, line, cause):
    with pytest.raises(ValueError, match=f"^line {line}: .*{cause}"):
        parse_codes(text, 2)


@pytest.mark.parametrize(
    ("text", "line", "doubt"),
    [
        ("The transpose of the generator matrix:\n" + ROWS, 1, "transpos"),
        ("We list the redundancy part only.\n" + ROWS, 1, "redundancy part"),
        ("A generator matrix of the dual code:\n" + ROWS, 1, "dual"),
        ("The code has check matrix\n\n" + ROWS, 3, "parity-check"),
        (ROWS + "is its parity-check matrix.", 1, "parity-check"),
        ("Here is our [7, 2, 4] code:\n" + ROWS, 2, r"\[7, 2\] code"),
        ("Generator matrices have the form [I | A].\n1 1 0\n0 1 1", 1, "identity"),
        (ROWS + "\nand the last row is (1, 1, 1, 1, 1).", 4, "may be a row"),
        ("H: [[1, 0, 1], [0, 1, 1]]", 1, "parity-check"),
        ("1 0\n0 1\n1 1\n1 0", 1, "transposed"),
        ('{"transposed": true, "G": [[1, 0, 1], [0, 1, 1]]}', 1, "transposed"),
        ('{"parity_check_matrix": [[1, 0, 1], [0, 1, 1]]}', 1, "parity-check"),
    ],
)
def test_prose_that_bears_on_the_code_is_named(text, line, doubt):
    with pytest.warns(UserWarning, match=f"line {line}: .*{doubt}"):
        assert len(parse_codes(text, 2)) == 1


def test_what_qdistrnd_writes():
    F = GF(25, "w")
    head = (
        "% Field: GF(5^2) PrimitiveP(x): x^2-x+2\n"
        "% Powers of GF(25) primitive element and -1 for Zero are given\n"
    )
    body = "1 3 3\n1 1 0\n1 2 -1\n1 3 7"
    for comments in (head, head.partition("\n")[2]):
        assert matrices(MTX + comments + body) == [matrix(F, [[1, 0, F.gen() ** 7]])]
    assert matrices(MTX + "% Field: GF(7)\n1 2 2\n1 1 13\n1 2 -8") == [matrix(GF(7), [[6, 6]])]
    assert matrices(MTX + "% Field: GF(25) Format: AdditiveInt\n1 1 1\n1 1 7") == [matrix(F, [[2]])]


@pytest.mark.parametrize("rows", [[[1, 0, 2], [0, 1, 1]], [[1, 2], [2, 0]], [[0, -1], [1, 0]]])
def test_what_scipy_writes(rows):
    scipy_io, sparse = pytest.importorskip("scipy.io"), pytest.importorskip("scipy.sparse")
    for kind in (np.int64, np.float64, np.uint64)[: 2 if -1 in rows[0] else 3]:
        for M in (np.array(rows, dtype=kind), sparse.coo_matrix(np.array(rows, dtype=kind))):
            stream = io.BytesIO()
            scipy_io.mmwrite(stream, M)
            assert matrices(stream.getvalue().decode(), 3) == [matrix(GF(3), rows)]


def test_a_ternary_alist():
    text = "3 2 3\n2 2\n1 2 1\n2 2\n1 1 0 0\n1 2 2 1\n2 2 0 0\n1 1 2 2\n2 1 3 2"
    assert matrices(text) == [matrix(GF(3), [[1, 1, 1]])]
    with pytest.raises(ValueError, match="disagree"):
        parse_codes(text[:-1] + "1")


def test_the_best_known_codes(shared_data):
    path = shared_data / "best_known" / "GF2_32.txt"
    stated = [tuple(map(int, line.split(",")[:2])) for line in path.read_text().split() if "," in line]
    assert [(C.length(), C.dimension()) for C in read_codes(path, 2)] == stated and len(stated) == 496

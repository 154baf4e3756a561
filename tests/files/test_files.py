"""Each format gives the matrix that it spells."""

import warnings

import pytest
from sage.all import GF, ZZ, LinearCode, Zmod, codes, libgap, matrix, random_matrix, set_random_seed

from hull_embeddings import parse_codes, read_code, read_codes

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

F4, F9 = GF(4, "w"), GF(9, "w")
w, v = F4.gen(), F9.gen()
OTHER9 = GF(9, "w", modulus=[1, 0, 1])
TERNARY = matrix(GF(3), [[1, 0, 2, 1], [0, 1, 1, 2]])
QUATERNARY = matrix(F4, [[1, 0, w, w**2], [0, 1, w**2, 1]])


def matrices(text, field=None, **options):
    return [C.generator_matrix() for C in parse_codes(text, field, **options)]


def assert_reads(text, field, *expected):
    found = matrices(text, field)
    assert [G.base_ring() for G in found] == [G.base_ring() for G in expected]
    assert found == list(expected)


@pytest.mark.parametrize(
    "text",
    [
        "1 0 2 1\n0 1 1 2",
        "1\t0\t2\t1\t\n0\t1\t1\t2\t\n",
        "1,0,2,1,\n0,1,1,2,\n,,,,\n",
        "1; 0; 2; 1\n0; 1; 1; 2",
        '"1","0","2","1"\n"0","1","1","2"',
        "1021\n0112",
        "[1021]\n[0112]",
        "1021,\n0112,",
        "1021;\n0112;",
        "102|1\n011|2",
        "[1 0 2 1]\n[0 1 1 2]",
        "[1 0|2 1]\n[---+---]\n[0 1|1 2]",
        "[1 0 2 1],\n[0 1 1 2],",
        "[1 0 2 1],\n\n[0 1 1 2],\n\n",
        "[1, 0, 2, 1],\n[0, 1, 1, 2]",
        "(1, 0, 2, 1)\n(0, 1, 1, 2)",
        "(1 0 2 1)\n(0 1 1 2)",
        "{1, 0, 2, 1}\n{0, 1, 1, 2}",
        "{{1, 0, 2, 1}, {0, 1, 1, 2}}",
        "[[1 0 2 1]\n [0 1 1 2]]",
        "[[1. 0. 2. 1.]\n [0. 1. 1. 2.]]",
        "[[1, 0, 2, 1], [0, 1, 1, 2]]",
        '{"G": [[1, 0, 2, 1], [0, 1, 1, 2]]}',
        "G = np.array([[1, 0, 2, 1],\n [0, 1, 1, 2]], dtype=int)",
        "G = [1 0 2 1; 0 1 1 2];",
        "G = [1 0 2 1\n     0 1 1 2]",
        "[1 0 2 1\n 0 1 1 2]",
        "G = [\n1 0 2 1;\n0 1 1 2;\n]",
        "G =\n\n 1 0 2 1\n 0 1 1 2",
        "Generator matrix: [1 0 2 1]\n[0 1 1 2]",
        "[1 0\n 2 1]\n[0 1 1\n 2]",
        "1 0 -1 1\n0 1 1 -1",
        "1 0 −1 1\n0 1 1 –1",
        "1.0e+00 0.0 2.000 1\n0 １ 1 2",
        "1\u00a00\u00a02\u00a01\r0 1 1 2\r",
        "\ufeffMy code 12\n\n1 0 2 1\n\n0 1 1 2\n\nFound on 2024-05-11",
        "G\n1 0 2 1\n0 1 1 2\nWeights: 1 0 4 4",
        "a,b,c,d\n1,0,2,1\n0,1,1,2",
        "# rows\n1 0 2 1 # first\n# 1 1 1 1\n0 1 1 2 // second",
        "```\n1 0 2 1\n0 1 1 2\n```",
        "| c1 | c2 | c3 | c4 |\n|---|---|---|---|\n| 1 | 0 | 2 | 1 |\n| 0 | 1 | 1 | 2 |",
        "⎡1 0 2 1⎤\n⎣0 1 1 2⎦",
        "2 4\n1 0 2 1\n0 1 1 2",
        "2 x 4\n1 0 2 1\n0 1 1 2",
        "1)\n1 0 2 1\n0 1 1 2",
        "2 4 3\n1021\n0112",
        "[4, 2, 2]\n[1 0 2 1]\n[0 1 1 2]",
        "[4,2,2]\n[1,0,2,1]\n[0,1,1,2]",
        "[1 0 2 1]\n[0 1 1 2]\n2\n[ <0, 1>, <2, 2> ]",
        " 1 . 2 1\n . 1 1 2",
        "1 & 0 & 2 & 1 \\\\\n0 & 1 & 1 & 2",
        r"\begin{array}{l} 1021 \\ 0112 \end{array}",
    ],
)
def test_rows_that_name_no_field(text):
    assert_reads(text, 3, TERNARY)
    with pytest.raises(ValueError, match="names no field.*field=.*--field"):
        parse_codes(text)


@pytest.mark.parametrize(
    "text",
    [
        "[4, 2, 2] Linear Code over GF(3)\nGenerator matrix:\n[1 0 2 1]\n[0 1 1 2]",
        "FIELD: F_3\nPARAMETERS: [4,2,2]\n- BKLC [3,2,2]\nGENERATOR_MATRIX:\n[1 0 2 1]\n[0 1 1 2]",
        "q = 3\n1021\n0112",
        "Field: 3\n1021\n0112",
        "A code over 𝔽₃\n1021\n0112",
        "[4,2,2]_3\n1021\n0112",
        "? 2 4 3 name\n1021\n0112",
        "?2 4 3 1\n1021\n0112\n",
        "G := Matrix(GF(3), 2, 4, [1,0,2,1, 0,1,1,2]);",
        "F := GF(3);\nG := Matrix(F, 2, 4, [F | 1,0,2,1, // one\n 0,1,1,2]);\nC := LinearCode(G);",
        "q := 3; n := 4; k := 2; K := FiniteField(q);\nG := Matrix(K, k, n, \\[1,0,2,1,0,1,1,2]);",
        "s := [1,0,2,1,0,1,1,2];\nG := Matrix(GF(3), 2, 4, s);",
        "G := Matrix(GF(3), 4, [1,0,2,1,0,1,1,2]);",
        "G = matrix(GF(3), 2, [1,0,2,1,0,1,1,2])",
        "G = matrix(GF(3), [(1,0,2,1), (0,1,1,2)])",
        "C := LinearCode(Matrix(GF(3), [[1,0,2,1], [0,1,1,-1]]));",
        "/* [[1,1],[0,1]] */ C := LinearCode<GF(3), 4 | [1,0,2,1],\n [0,1,1,2]>;",
        "G := KMatrixSpace(GF(3), 2, 4) ! [1,0,2,1,0,1,1,2];",
        "Z(3)^0*[[1,0,2,1],[0,1,1,2]]",
        "G := [[1,0,2,1],[0,1,1,2]] * Z(3)^0;;",
        "G := Z(3) * [[2,0,1,2],[0,2,2,1]];",
        "G := One(GF(3)) * [[1,0,2,1],[0,1,1,2]];",
        'C := GeneratorMatCode([[1,0,2,1],[0,1,1,2]], "name", GF(3));',
        "[ [ Z(3)^0, 0*Z(3), Z(3), Z(3)^0 ], \n  [ 0*Z(3), Z(3)^0, Z(3)^0, \n  Z(3) ] ]",
        "%%MatrixMarket matrix coordinate integer general\n% Field: GF(3)\n2 4 6\n"
        "1 1 1\n1 3 -1\n1 4 1\n2 2 1\n2 3 1\n2 4 2",
        "%%MatrixMarket matrix array integer general\n% Field: GF(3)\n2 4\n1\n0\n0\n1\n2\n1\n1\n2",
    ],
)
def test_ternary_texts_that_name_their_field(text):
    for field in (None, 3, ZZ(3), GF(3), Zmod(3)):
        assert_reads(text, field, TERNARY)
    assert_reads(text.replace("\n", " \r\n\r\n"), None, TERNARY)
    with pytest.raises(ValueError, match=r"line \d+: .*GF\(5\)"):
        parse_codes(text, 5)


@pytest.mark.parametrize(
    "text",
    [
        "GF(4)\n1 0 2 3\n0 1 3 1",
        "GF(4)\n1 0 ω ω²\n0 1 ω̄ 1",
        "GF(4)\n1, 0, a, a + 1\n0, 1, 1 + a, a^0",
        "GF(4)\n[     1      0     z2 z2 + 1]\n[     0      1 z2 + 1      1]",
        "[4, 2] Linear Code over GF(2^2)\nGenerator matrix:\n[1 0 $.1 $.1^2]\n[0 1\n $.1^2 1]",
        "F<u> := GF(2, 2);\nG := Matrix(F, 2, 4, [F | u^0, 0, u, u^2, 0, 1, u^2, u^3]);",
        "F := GF(4); w := PrimitiveElement(F); W := w^2;\nG := Matrix(F, [[1,0,w,W], [0,1,F.1^2,F!1]]);",
        "F.<b> = GF(4)\nG = matrix(F, [[1, 0, b, b**2], [0, 1, b + 1, 1]])",
        "[ [ Z(2)^0, 0*Z(2), Z(2^2), Z(2^2)^2 ], [ 0*Z(2), Z(2)^0, Z(4)^2, Z(2,2)^3 ] ]",
        "w := Z(4);; G := [[1,0,w,w^2],[0,1,w^2,1]]*w^0;",
        "z = Z(4)\n   1   . z^1 z^2\n   .   1 z^2   1",
        r"$\mathbb{F}_4$ \begin{bmatrix}1&0&\omega&\bar{\omega}\\0&1&\overline\omega&1\\\end{bmatrix}",
        r"$\F_{2^{2}}$ \begin{pmatrix}1&0&\zeta&\zeta^2\\[2pt]0&1&\zeta^{2}&\mathbf{1}\end{pmatrix}",
        "\\begin{array}{cc|*{2}{c}} % GF(4) & 1\n1&0&w&w^{2}\\\\ \\hline\n0&1&w + 1&1\n\\end{array}",
        r"A [[4,0,2]]_2 code from GF(4): \begin{bmatrix} I_k & A \end{bmatrix} = "
        r"\begin{bmatrix*}[r]1&0&\alpha&\alpha^{11}\\0&1&\alpha^2&1\end{bmatrix*}",
        "%%MatrixMarket matrix coordinate integer general\n% Field: GF(2^2) PrimitiveP(x): x^2+x+1 "
        "Format: PowerInt\n2 4 7\n1 1 0\n1 2 -1\n1 3 1\n1 4 2\n2 2 0\n2 3 2\n2 4 0",
    ],
)
def test_quaternary_texts(text):
    assert_reads(text, None, QUATERNARY)
    assert_reads(text, 4, QUATERNARY)


@pytest.mark.parametrize("q", [2, 5, 4, 9, 16, 27, 125, 65537])
def test_what_sage_and_gap_print(q):
    set_random_seed(q)
    F = GF(q, "w")
    G = LinearCode(random_matrix(F, 3, 12)).generator_matrix()
    G = random_matrix(F, 3, 3, algorithm="unimodular") * G
    assert_reads(G.str(), q, G)
    assert_reads(G.str().replace("w", f"z{F.degree()}"), q, G)
    assert_reads(G._latex_(), q, G)
    assert_reads(str(G.rows()), q, G)
    assert_reads(str(libgap.String(libgap(G))), None, G)
    assert_reads(str(libgap(G)), q, G)


def test_gap_entries_from_subfields():
    F = GF(64, "w")
    assert_reads("[[Z(4), Z(8), Z(2)]]", None, matrix(F, [[F.gen() ** 21, F.gen() ** 9, 1]]))
    assert_reads("[[Z(5), Z(5)^0, Z(5)^3]]", None, matrix(GF(5), [[2, 1, 3]]))
    assert_reads("[[Z(3), Z(3)^0]]", 9, matrix(F9, [[2, 1]]))
    text = "G := [[Z(2), Z(2)]];\nC := GeneratorMatCode(G, GF(4));\nG := [[Z(3), Z(3)]];"
    assert_reads(text, None, matrix(F4, [[1, 1]]), matrix(GF(3), [[2, 2]]))


@pytest.mark.parametrize(
    "text",
    [
        "P<x> := PolynomialRing(GF(3));\nF<w> := ext<GF(3) | x^2+1>;\nG := Matrix(F, 1, 3, [1, w, w+2]);",
        "K := GF(3);\nF<w> := ext<K | x^2 + 1>;\n[3, 1, 3] Linear Code over GF(3^2)\n[1 w w + 2]",
        "F.<a> = GF(9, modulus=x^2+1)\nG = matrix(F, [[1, a, a + 2]])",
        "F = GF(3**2, 'a', modulus=[1, 0, 1])\nG = matrix(F, [[1, a, a + 2]])",
        "Field: GF(9), modulus x^2 + 1\n1 3 5",
        r"Over $\mathbb{F}_3[x]/(x^2+1)$: \begin{pmatrix} 1 & w & w+2 \end{pmatrix}",
        r"\begin{pmatrix} 1 & \alpha & \alpha+2 \end{pmatrix} over GF(9), where $\alpha^2 + 1 = 0$.",
        "GF(9) with w^2 = -1\n1 w w+2",
    ],
)
def test_a_stated_modulus(text):
    i = OTHER9.gen()
    for field in (None, 9, OTHER9):
        assert_reads(text, field, matrix(OTHER9, [[1, i, i + 2]]))
    with pytest.raises(ValueError, match="states the modulus"):
        parse_codes(text, F9)


def test_the_callers_modulus():
    F = GF(9, "i", modulus=[1, 0, 1])
    i = F.gen()
    for text in ("1 w 5", "1 i i + 2", "Field: GF(9)\n1 3 a+2"):
        assert_reads(text, F, matrix(F, [[1, i, i + 2]]))
    # These name the root of the Conway polynomial, whatever the field that receives it.
    for text in ("[[Z(3)^0, Z(9)]]", "1 z2", "F<w> := GF(9); G := Matrix(F, 1, 2, [1, w]);"):
        (G,) = matrices(text, F)
        assert G.base_ring() is F and G[0, 1].minpoly() == F9.modulus()
    header = "[2, 1, 2] Linear Code over GF(3^2)\n"
    with pytest.warns(UserWarning, match="not Magma's default"):
        assert_reads(header + "[1 w]", F, matrix(F, [[1, i]]))
    with pytest.raises(ValueError, match="not primitive"):
        parse_codes(header + "[1 w^5]", F)


def test_a_bar_is_the_conjugate():
    assert_reads(r"\begin{matrix} 1 & \bar{\omega} \end{matrix}", 9, matrix(F9, [[1, v**3]]))


def test_many_codes_and_fields():
    text = (
        "Over GF(2) we found:\n[3, 1, 3] Cyclic Linear Code over GF(2)\nGenerator matrix:\n[1 1 1]\n"
        "[4, 2, 2] Linear Code over GF(3)\nGenerator matrix:\n[1 0 2 1]\n\n[0 1 1 2]\n"
        "Its subfield GF(2) plays no part.\n[5, 0, 5] Cyclic Linear Code over GF(2^2)\n\n"
        "? 2 4 4 last\n1023\n0131\n"
    )
    assert_reads(text, None, matrix(GF(2), [[1, 1, 1]]), TERNARY, matrix(F4, 0, 5), QUATERNARY)


@pytest.mark.parametrize(
    "text",
    [
        "{\n [1 0 2 1]\n [0 1 1 2],\n\n [1 0 1 1]\n [0 1 0 2]\n}",
        "{ [1 0 2 1]\n [0 1 1 2], [1 0 1 1]\n [0 1 0 2] }",
        "[\n [1 0 2 1]\n [0 1 1 2],\n\n [1 0 1 1]\n [0 1 0 2]\n]",
        "[1 0 2 1]\n[0 1 1 2],\n[1 0 1 1]\n[0 1 0 2]",
        "[[[1,0,2,1],[0,1,1,2]], [[1,0,1,1],[0,1,0,2]]]",
        "1021\n0112\n\n1011\n0102",
        "1021\n\n0112\n\n\n\n1011\n\n0102",
        "1021\n0112\n-----\n1011\n0102",
        "# code 1\n1021\n0112\n# code 2\n1011\n0102",
        "First\n1021\n0112\nSecond\n1011\n0102",
        "G1 = [1 0 2 1]\n[0 1 1 2]\nG2 = [1 0 1 1]\n[0 1 0 2]",
        "G1 = [1 0 2 1; 0 1 1 2]\nG2 = [1 0 1 1; 0 1 0 2]",
    ],
)
def test_two_matrices(text):
    assert_reads(text, 3, TERNARY, matrix(GF(3), [[1, 0, 1, 1], [0, 1, 0, 2]]))


def test_a_set_of_single_rows():
    assert_reads("{\n [1 1 0],\n\n [0 1 1]\n}", 2, matrix(GF(2), [[1, 1, 0]]), matrix(GF(2), [[0, 1, 1]]))


@pytest.mark.parametrize("q", [2, 3])
def test_a_blank_line_anywhere_leaves_one_matrix(q):
    set_random_seed(q)
    G = codes.HammingCode(GF(q), 3).generator_matrix()
    for M in (G, G[::-1], random_matrix(GF(q), G.nrows(), algorithm="unimodular") * G):
        lines = M.str().split("\n")
        for i in range(len(lines)):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                assert_reads("\n".join([*lines[:i], "", *lines[i:]]), q, M)


def test_dependent_rows_and_the_zero_code():
    assert_reads("110\n011\n101", 2, matrix(GF(2), [[1, 0, 1], [0, 1, 1]]))
    assert_reads("0 0 0", 9, matrix(F9, 0, 3))


def test_parity_checks():
    C = codes.HammingCode(GF(3), 3)
    H = C.parity_check_matrix()
    assert matrices(H.str(), 3, parity_check=True)[0].row_space() == C.generator_matrix().row_space()
    assert matrices("[13, 10, 3] code\n" + H.str(), 3, parity_check=True)[0].nrows() == 10
    assert matrices("1 0\n0 1", 4, parity_check=True) == [matrix(F4, 0, 2)]
    assert matrices("0 0", 5, parity_check=True)[0].rank() == 2
    assert matrices("1 w", 4, parity_check=True) == [matrix(F4, [[w, 1]])]
    assert matrices("C := CheckMatCode([[1, 1, 1]], GF(2));")[0].nrows() == 2
    with pytest.warns(UserWarning, match="line 2.*parity_check=True"):
        assert_reads("Parity-check matrix:\n" + H.str(), 3, H)


@pytest.mark.parametrize("pad", ["", " 0"])
def test_alist(pad):
    text = f"3 2\n2 2\n1 2 1\n2 2\n1{pad}\n1 2\n2{pad}\n1 2\n2 3\n"
    for variant in (text, "Repetition code\n" + text, text.replace("\n", "\n\n")):
        assert_reads(variant, None, matrix(GF(2), [[1, 1, 1]]))
    assert matrices(text, 2, parity_check=True) == [matrix(GF(2), [[1, 1, 1]])]


def test_a_stated_distance_is_not_trusted():
    (C,) = parse_codes("[3, 1, 2] Linear Code over GF(2)\nGenerator matrix:\n[1 1 1]")
    assert isinstance(C, LinearCode) and C.minimum_distance() == 3


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings(tmp_path, encoding, line_end):
    path = tmp_path / "code"
    path.write_bytes(line_end.join(["Field: GF(4)", "1 0 ω ω²", "0 1 ω^2 −1"]).encode(encoding))
    assert read_code(path).generator_matrix() == QUATERNARY


def test_a_title_in_a_code_page(tmp_path):
    path = tmp_path / "code"
    path.write_bytes("Code de référence\n1021\n0112".encode("cp1252"))
    assert read_code(str(path), 3).generator_matrix() == TERNARY
    path.write_bytes("1\u00a00\u00a02\u00a01\n0\u00a01\u00a01\u00a0–1".encode("cp1252"))
    assert read_code(str(path), 3).generator_matrix() == TERNARY


def test_the_examples(request):
    found = {
        path.name: [(C.length(), C.dimension(), C.minimum_distance()) for C in read_codes(path)]
        for path in (request.config.rootpath / "examples").iterdir()
        if path.suffix in (".txt", ".g", ".tex", ".magma")
    }
    assert found["hamming_7_4.txt"] == [(7, 4, 3)]
    assert found["magma_gf4.txt"] == [(4, 2, 3), (5, 3, 3), (6, 3, 4)]
    assert found["tetracode.g"] == [(4, 2, 3)]
    assert found["hexacode.magma"] == [(6, 3, 4)]
    assert found["reed_solomon_gf9.tex"] == [(6, 2, 5)]

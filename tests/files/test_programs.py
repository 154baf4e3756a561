"""A program gives the code that it defines. What is not understood is named, with its line."""

import warnings

import pytest
from sage.all import GF, matrix

from hull_embeddings import parse_codes

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

G = [[1, 0, 1, 1, 0], [0, 1, 0, 1, 1]]
H = [[1, 0, 1, 0, 0], [1, 1, 0, 1, 0], [0, 1, 0, 0, 1]]
A, AT, GT = "[[1,1,0],[0,1,1]]", "[[1,0],[1,1],[0,1]]", "[[1,0],[0,1],[1,0],[1,1],[0,1]]"
MAGMA, SAGE, NUMPY = f"G := Matrix(GF(2), {G});\n", f"G = matrix(GF(2), {G})\n", f"G = np.array({G})\n"
GAP, MATLAB = f"G := {G} * Z(2);;\n", "G = [1 0 1 1 0; 0 1 0 1 1];\n"


def spaces(text, field=None):
    return [C.generator_matrix().rref() for C in parse_codes(text, field)]


@pytest.mark.parametrize(
    "text",
    [
        MAGMA + "C := LinearCode(G);\nprint Dimension(C), MinimumDistance(C);\nWeightDistribution(C);\nC;",
        MAGMA + 'C := LinearCode(G);\nif IsSelfOrthogonal(C) then printf "yes %o\\n", #C; end if;',
        MAGMA + "C := LinearCode(G);\nH := ParityCheckMatrix(C);\nh := Dimension(C meet Dual(C));",
        SAGE + "Here G = [I | A], and G.rank() is 2. # G[0, 1] = 1",
        MAGMA + "gram := G * Transpose(G);\nr := Rank(gram);",
        MAGMA + "B := G;\nC := LinearCode(B);\nD := LinearCode(G);",
        MAGMA + "/* G := Transpose(G);\n[[1,1],[0,1]] */\n// G[1,1] := 0;\nC := LinearCode(G);",
        f"K := GF(2); k := 2;\nP := Matrix(K, {AT});\nG := HorizontalJoin(\n"
        f" ScalarMatrix(K, k, 1),\n Transpose(P));",
        f"C := Dual(LinearCode(Matrix(GF(2), {H})));",
        f"H := Matrix(GF(2), {H});\nC := LinearCode(H);\nC := Dual(C);",
        f"H := Matrix(GF(2), {H});\nC := LinearCode(NullSpace(Transpose(H)));",
        "V := VectorSpace(GF(2), 5);\nu := V![1,0,1,1,0]; v := V![0,1,0,1,1];\n"
        "C := LinearCode(sub<V | u, u + v>);",
        "C := LinearCode<GF(2), 5 | [1,0] cat [1,1,0], [0,1,0,1,1]>;",
        f"L := [];\nAppend(~L, Matrix(GF(2), {G}));",
        f"L := [* Matrix(GF(2), {G}) *];\nfor M in L do\n  C := LinearCode(M);\n  print C;\nend for;",
        "f := function(M) return Rank(M); end function;\n" + MAGMA + "C := LinearCode(G);",
        "n := 5;\nG := Matrix(GF(2), 2, n,\n  [1,0,1,1,0,\n   0,1,0,1,1])\n;",
        'LoadPackage("guava");\n'
        + GAP
        + "C := GeneratorMatCode(G, GF(2));\nDisplay(G);\nMinimumDistance(C);",
        f"gap> H := {H} * One(GF(2));;\ngap> C := CheckMatCode(H, GF(2));\na linear [5,2,1..3]2 code",
        f"A := {A}*Z(2);; I := IdentityMat(2, GF(2));;\nG := List([1..2], i -> Concatenation(I[i], A[i]));;",
        f"G := TransposedMat(Concatenation(IdentityMat(2), {AT})) * Z(2)^0;",
        f"H := {H}*Z(2)^0;\nG := NullspaceMat(TransposedMat(H));",
        f'return rec(name := "mine", G := {G} * Z(2));',
        SAGE + "C = LinearCode(G)\nprint(C.minimum_distance(), C.dual_code().dimension())\nprint(f'{C}')",
        SAGE + "assert (G * G.T).rank() == 2\nG.set_immutable()\nn = G.ncols()",
        SAGE + "G.echelonize()\nC = codes.LinearCode(G)",
        f"sage: A = matrix(GF(2), {A})\nsage: G = block_matrix([[1, A]])\nsage: C = LinearCode(G); C",
        f"A = Matrix(GF(2), {A})\nG = block_matrix(1, 2, [identity_matrix(GF(2), A.nrows()), A])",
        f"A = matrix(GF(2), {A})\nG = matrix.identity(2).augment(A, subdivide=True)",
        f"H = matrix(GF(2), {H})\nC = codes.from_parity_check_matrix(H)",
        f"H = matrix(GF(2), {H})\nG = H.right_kernel().basis_matrix()",
        "V = GF(2)^5\nC = LinearCode(V.subspace([(1,0,1,1,0), (0,1,0,1,1)]))",
        f"def generator():\n    '''Mine.'''\n    return matrix(GF(2), {G})\n\nC = LinearCode(generator())",
        f"def main():\n    G = matrix(GF(2), {G})\n    print(G)\n\nif __name__ == '__main__':\n    main()",
        "rows = []\nrows.append([1,0,1,1,0])\nrows.append([0,1] + [0] + [1]*2)\nG = matrix(GF(2), rows)",
        "rows = ['10110', '01011']\nG = matrix(GF(2), rows)",
        f"import numpy as xp\nA = xp.array({A}, dtype=xp.uint8)\n"
        f"G = xp.hstack((xp.eye(2, dtype=int), A)) % 2",
        f"from numpy import array, eye, concatenate\nP = array({AT})\nG = concatenate([eye(2), P.T], axis=1)",
        f"import numpy as np\nP = np.array({A})\nG = np.block([np.eye(2), P])\n"
        f"H = np.block([P.T, np.eye(3)])",
        f"G = np.c_[np.eye(2), {A}]",
        "G = np.matrix('1 0 1 1 0; 0 1 0 1 1')",
        "G = Int[1 0 1 1 0; 0 1 0 1 1]",
        "C := LinearCode<K, 5 | [1,0,1,1,0], [0,1,0,1,1]>;",
        f"B = {G + H}\nG = [B[0], B[1]]",
        "G = np.array([1,0,1,1,0,0,1,0,1,1]).reshape(2, -1)",
        "G = np.array([[1,0,1,1,0,1],[0,1,0,1,1,1],[1,1,1,1,1,1]])[:2, :-1]",
        NUMPY + "m = np.array([1, 1])\nc = m @ G % 2\nprint(c)\nk, n = G.shape",
        NUMPY + "B = G.copy()\nprint(B)",
        f"import galois\nGF2 = galois.GF(2)\nG = GF2({H}).null_space()",
        f"code = {{'n': 5, 'G': {G}}}",
        MATLAB + "[k, n] = size(G);\nmsg = [1 0];\nc = mod(msg*G, 2);\ndisp(c)",
        "% mine\nclear; clc;\nP = [1 0; 1 1; 0 1];  % it's tall\nG = [eye(2), P'];\nH = [P eye(3)];",
        "G = [1 0 1 ...\n 1 0\n 0 1 0 1 1];",
        "g1 = [1 0 1 1 0];\ng2 = [0 1 0 1 1];\nG = [g1; g2];",
        "G = [1 0; 0 1; 1 0; 1 1; 0 1]';",
        "G = reshape([1 0 0 1 1 0 1 1 0 1], 2, 5);",
        "M = [1 0 1 1 0 1; 0 1 0 1 1 1];\nG = gf(M(:, 1:5));",
        ">> A = [1 1 0; 0 1 1];\n>> G = horzcat(eye(2), A);",
        "function G = mine()\n  A = [1 1 0; 0 1 1];\n  G = [eye(2) A];\nend",
        "using LinearAlgebra\nA = [1 1 0; 0 1 1]\nG = [I A]",
        "using Oscar\nF = GF(2)\nG = hcat(identity_matrix(F, 2), matrix(F, [1 1 0; 0 1 1]))\n"
        "C = LinearCode(G)",
        f"Our code:\n\n```python\nG = np.array({GT}).T\n```\n\nIt has distance 3 (for example, see below).",
        f"Take G = matrix(GF(2), {GT}).transpose() as the generator.",
        '{\n "cells": [\n  {\n   "source": [\n    "G = matrix(GF(2), [[1,0,1,1,0],\\n",\n'
        '    "  [0,1,0,1,1]])"\n'
        '   ]\n  }\n ],\n "nbformat": 4\n}',
    ],
)
def test_the_code_is_understood(text):
    for variant in (text, text.replace("\n", "\r\n") + "\r\n"):
        assert spaces(variant, 2) == [matrix(GF(2), G)]


@pytest.mark.parametrize(
    "text",
    [
        "P<x> := PolynomialRing(GF(2));\nf := x^3 + x^2 + 1;\nF<u> := ext<GF(2) | f>;\n"
        "G := Matrix(F, [[1, u]]);",
        "P<t> := PolynomialRing(GF(2));\nF<u> := ext<GF(2) | P![1,0,1,1]>;\nG := Matrix([[F | 1, u]]);",
        "x := Indeterminate(GF(2));;\nF := AlgebraicExtension(GF(2), x^3+x^2+Z(2)^0);;\n"
        "u := RootOfDefiningPolynomial(F);;\nG := [[u^0, u]];",
        "x = polygen(GF(2))\nF = GF(8, name='u', modulus=x**3 + x**2 + 1)\nu = F.gen()\nG = matrix([[1, u]])",
        "F.<u> = GF(2).extension(x^3 + x^2 + 1)\nG = matrix(F, 1, 2, [1, F.0])",
        "import galois\nf = galois.Poly([1, 1, 0, 1])\nF = galois.GF(8, irreducible_poly=f)\nG = F([[1, 2]])",
        "import galois\nF = galois.GF(2, 3, irreducible_poly=0b1101)\nG = F([[1, 2]])",
        "G = gf([1 2], 3, 13);",
        '{"G": [[1, 2]], "field": "GF(8)", "modulus": "x^3 + x^2 + 1"}',
    ],
)
def test_a_modulus_is_followed(text):
    F = GF(8, "w", modulus=[1, 0, 1, 1])
    (found,) = spaces(text)
    assert found.base_ring() is F and found == matrix(F, [[1, F.gen()]])


@pytest.mark.parametrize(
    "text",
    [
        "[[Z(2),0 Z(3)]]",
        "F := GF(4); w := GF(F);\nG := Matrix(F, [[1, w]]);",
        "1021\n1&1\\end{pmatrix}$\n1011\n0102",
        "F<u> := ext<K(2) | P![1,0,1,1]>;\nG := Matrix([[F | 1, u]]);",
        "[[1, 0, 2, 1], [0, 1 0, 1, 1]\nu , 2]]",
        "G = matrix(GF(3), () * 2**900)",
    ],
)
def test_what_fuzzing_found(text):
    with pytest.raises(ValueError, match=r"^line \d: "):
        parse_codes(text, 3)


def test_magmas_nameless_generator():
    F = GF(4, "w")
    assert spaces("Matrix(GF(4), 1, 2, [1, $.1]);") == [matrix(F, [[1, F.gen()]])]


def test_matlab_has_its_own_default_modulus():
    assert spaces("G = gf([1 2], 6);")[0].base_ring().modulus().list() == [1, 1, 0, 0, 0, 0, 1]


def test_signs_and_comprehensions():
    F = GF(9, "w")
    expected = matrix(F, 2, 4, lambda i, j: F.gen() ** (i * j)).rref()
    assert spaces("F.<a> = GF(9)\nG = matrix(F, [[a^(i*j) for j in range(4)] for i in range(2)])") == [
        expected
    ]
    assert spaces("F<a> := GF(9);\nG := Matrix(F, [[a^(i*j) : j in [0..3]] : i in [0..1]]);") == [expected]
    assert spaces("A = [1 -1; 1 - 1 1];\nG = [eye(2) -A'];", 3) == [
        matrix(GF(3), [[1, 0, 2, 0], [0, 1, 1, 2]])
    ]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (MAGMA + "G[1,1] := 0;", 2, "changed"),
        (MAGMA + "SwapColumns(~G, 1, 2);\nC := LinearCode(G);", 2, "changes"),
        (MAGMA + "G := Submatrix(G, 1, 1, 2, 4);", 2, "Submatrix"),
        (MAGMA + "C := ExtendCode(LinearCode(G));", 2, "ExtendCode"),
        (MAGMA + "C := LinearCode(G);\nC := PunctureCode(C, 1);", 3, "PunctureCode"),
        (MAGMA + "C := HermitianDual(LinearCode(G));", 2, "HermitianDual"),
        (MAGMA + "if n gt 3 then\n G := Transpose(G);\nend if;\nC := LinearCode(G);", 2, "branch"),
        (MAGMA + f"if x then G := Matrix(GF(2), {H}); end if;", 2, "branch"),
        (MAGMA + "while Ncols(G) lt 9 do G := HorizontalJoin(G, G); end while;", 2, "loop"),
        (MAGMA + "G := n gt 3 select G else Transpose(G);", 2, "not understood"),
        (MAGMA + "Dual := func<C | C>;\nC := Dual(LinearCode(G));", 2, "not"),
        (MAGMA + "G := HorizontalJoin(G, B);", 2, "'B' is not defined"),
        (MAGMA + "G := HorizontalJoin(EchelonForm(G), G);", 2, "basis"),
        (MAGMA + "G := HorizontalJoin(G, Transpose(G));", 2, "2 x 5 and 5 x 2"),
        ("C := HammingCode(GF(2), 3);", 1, "HammingCode"),
        ("G := Matrix(Integers(4), [[1, 1]]);", 1, "no field"),
        (
            "F<w> := ext<GF(2) | RandomIrreduciblePolynomial(GF(2), 3)>;\nG := Matrix(F, [[1, 1]]);",
            1,
            "Random",
        ),
        ("G := Matrix(GF(2), 2, 3, [<1,1,1>, <2,3,1>]);", 1, "not evaluated"),
        (GAP + "r := G[1];;\nr[2] := Z(2);;", 3, "changed"),
        (GAP + "Add(G[1], Z(2));", 2, "Add"),
        (GAP + "f := function(M) M[1][1] := 0*Z(2); end;;\nf(G);", 3, "function f"),
        (GAP + "G := G{[1]};", 2, "braces"),
        (SAGE + "B = G\nB[0, 0] = 0\nC = LinearCode(G)", 3, "changed"),
        (SAGE + "G.swap_columns(0, 1)", 2, "swap_columns"),
        (SAGE + "G = G.delete_columns([0])", 2, "delete_columns"),
        (SAGE + "for i in range(2):\n    G[i, 4] += 1\nC = LinearCode(G)", 3, "changed"),
        (SAGE + "def f():\n    G[0, 0] = 0\nf()", 3, "changed"),
        ("def f():\n    G[0, 0] = 0\n" + SAGE + "f()", 4, "function f"),
        (SAGE + "G = G if short else G.T", 2, "not evaluated"),
        (SAGE + "def LinearCode(M):\n    return M.T\nG = LinearCode(G)", 4, "LinearCode"),
        ("F.<a> = GF(8, modulus='random')\nG = matrix(F, [[1, a]])", 1, "random"),
        ("G = matrix(GF(2), 2, 3)\nG[0, 0] = 1\nC = LinearCode(G)", 2, "changed"),
        (NUMPY + "V = G.T\nV[0, 0] = 0", 3, "changed"),
        (NUMPY + "G[0] ^= G[1]", 2, "changed"),
        (NUMPY + "np.random.shuffle(G.T)", 2, "shuffle"),
        (NUMPY + "G = np.roll(G, 1, axis=1)", 2, "roll"),
        (f"from mine import systematic\nG = systematic({G})", 1, "systematic"),
        (NUMPY + "G = sort_by_weight(G)", 2, "sort_by_weight"),
        ("G := M ! [1,0,1, 0,1,1];", 1, "'M' is not defined"),
        (NUMPY + "G = G[:, perm]", 2, "perm"),
        (f"rows = {G}\ndel rows[0]\nG = np.array(rows)", 2, "changed"),
        (f"rows = {G}\nfor r in rows:\n    r.append(1)\nG = np.array(rows)", 3, "append"),
        (MATLAB + "G(:, 5) = [];", 2, "changed"),
        (MATLAB + "G = fliplr(G);", 2, "fliplr"),
        (MATLAB + "for i = 1:2\n  G(i, 1) = 1;\nend", 3, "changed"),
        (MATLAB + "for i = 1:2, G(i, 1) = 1; end % all ones", 2, "changed"),
        (MATLAB + "if x, G(1, 2) = 1; end, G", 2, "changed"),
        (MAGMA + "for i in [1..2] do G[i,1] := 1; end for; // all ones", 2, "changed"),
        (MAGMA + "if x then G := Transpose(G); end if; C := LinearCode(G);", 2, "branch"),
        (GAP + "if x then G[1][2] := Z(2); fi; Print(G);", 2, "changed"),
        (SAGE + "print(G.swap_columns(0, 1))", 2, "swap_columns"),
        (MATLAB + "G = [G, mod(sum(G, 2), 2)];", 2, "sum"),
        ("using Oscar\nG = matrix(GF(2), [1 0; 1 1])\nswap_cols!(G, 1, 2)", 3, "swap_cols"),
        ("v = [1, 0, 1, 1]\nu = [0, 1, 1, 0]", 1, "single row"),
    ],
)
def test_an_unknown_code_is_refused(text, line, cause):
    with pytest.raises(ValueError, match=f"^line {line}: .*{cause}"):
        parse_codes(text, None if "F." in text or "F<" in text else 2)


@pytest.mark.parametrize(
    ("text", "line", "doubt", "dimensions"),
    [
        (MAGMA + "C := LinearCode(G);\nD := Dual(C);", 3, "Dual is", [2, 3]),
        (MAGMA + "C := LinearCode(G);\nD := ExtendCode(C);", 3, "ExtendCode", [2]),
        (MAGMA + 'load "more.m";\nC := LinearCode(G);', 2, "load", [2]),
        (MAGMA + f"G := Matrix(GF(2), {H});\nC := LinearCode(G);", 1, "defined again", [2, 3]),
        (MAGMA + f"C := LinearCode(G);\nP := Matrix(GF(2), {H});", 3, "no code of P", [2, 3]),
        (MAGMA + "C := LinearCode(G);\nG[1,1] := 0;", 3, "changed", [2]),
        (MAGMA + "C := BCHCode(GF(2), 7, 3);", 2, "BCHCode", [2]),
        (MAGMA + "for i in [1..2] do G[i,1] := 1;", 2, "G may be changed", [2]),
        (MAGMA + "and then SwapColumns(~G, 1, 3);", 2, "G may be changed", [2]),
        (MAGMA + "- G *:= P;", 2, "G may be changed", [2]),
        (GAP + "brk> G[1][2] := Z(2);", 2, "G may be changed", [2]),
        (MATLAB + "for i = 1:2 G(i, 1) = 1; end", 2, "G may be changed", [2]),
        ("using Oscar\n" + MATLAB + "G[:, 3] .= 1", 3, "G may be changed", [2]),
        (SAGE + "[G.swap_columns(0, i) for i in range(3)]", 2, "G may be changed", [2]),
        (SAGE + "for x[0] in z: G[1, 2] = 1", 2, "G may be changed", [2]),
        (SAGE + "pass; G = G.T", 2, "G may be changed", [2]),
        (MATLAB + "hold on, G(1, 3) = 0", 2, "G may be changed", [2]),
        (MAGMA + "Magma> C := Dual(LinearCode(G));", 2, "G may be changed or used", [2]),
        (SAGE + "mangle(G)", 2, "mangle", [2]),
        (SAGE + "E = G.augment(vector([1, 1]))", 2, "E is made from G", [2]),
        (f"if big:\n    G = np.array({H})\nelse:\n    print(1)", 2, "branch", [3]),
        (f"M = np.array({G})\nN = my_extension(M)", 2, "my_extension", [2]),
        (f"H = np.array({H})", 1, "parity-check", [3]),
    ],
)
def test_a_doubt_is_named(text, line, doubt, dimensions):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert [C.dimension() for C in parse_codes(text, 2)] == dimensions
    assert [(f"line {line}: " in str(x.message), doubt in str(x.message)) for x in caught] == [(True, True)]


def test_a_session_that_prints_its_code():
    text = "> C := RepetitionCode(GF(2), 3);\n> C;\n[3, 1, 3] Cyclic Linear Code over GF(2)\n[1 1 1]"
    assert spaces(text) == [matrix(GF(2), [[1, 1, 1]])]


def test_skipping_goes_on_after_an_unknown_code():
    with pytest.warns(UserWarning, match="line 2: .*Foo.*skipped"):
        found = parse_codes(MAGMA + f"G := Foo(G);\nG2 := Matrix(GF(2), {H});", on_error="skip")
    assert [C.dimension() for C in found] == [3]


@pytest.mark.parametrize(
    "text",
    [
        "G := " + "(" * 5000 + "1" + ")" * 5000 + ";",
        "G = " + "f(" * 5000 + ")" * 5000,
        "G := " + "-" * 5000 + "Matrix(GF(2), [[1]]);",
        "G = " + "[1," * 5000,
        "[" * 500_000,
        "[\n" * 500_000,
        "(" * 500_000,
        '{"a":' * 100_000,
        "\\begin{array}" * 5000,
        "if x then\n" * 5000 + "G := [[1]];\n" + "end if;\n" * 5000,
        "G := IdentityMatrix(GF(2), 10^9);",
        "G = [eye(1000000000) A];",
        "G = identity_matrix(GF(2), 10**9)",
        "G = [[1] * 10**9]",
        "G = [[1 for i in range(10**5)] for j in range(10**5)]",
        "G = [[2**2**2**2**2**2, 1]]",
        MAGMA + "G := HorizontalJoin(G, G);\n" * 100,
        MATLAB + "G = [G G; G G];\n" * 100,
        f"G = {G}\n" + "G = G + G\n" * 100,
    ],
    ids=lambda text: text[:30],
)
def test_a_limit_is_named(text):
    with pytest.raises(ValueError, match=r"^line \d+: .*the limit is"):
        parse_codes(text, 2)

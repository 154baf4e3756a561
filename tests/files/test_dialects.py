"""Random codes, made by random operations in each language, read back as what Sage makes of them."""

import random

import pytest
from sage.all import GF, ZZ, identity_matrix, matrix

from hull_embeddings import parse_codes

# How each language says: the field; an entry w^i; a matrix of rows; and the operations on a matrix {M}.
DIALECTS = {
    "magma": {
        "field": "P<x> := PolynomialRing(GF({p}));\nF<w> := ext<GF({p}) | {modulus}>;",
        "prime": "F := GF({p}); w := PrimitiveElement(F);",
        "matrix": "Matrix(F, {rows})",
        "assign": "{} := {};",
        "transpose": "Transpose({M})",
        "identity": "HorizontalJoin(IdentityMatrix(F, {k}), {M})",
        "beside": "HorizontalJoin({M}, {B})",
        "below": "VerticalJoin({M}, {B})",
        "code": "LinearCode({M})",
        "dual": "Dual(LinearCode({M}))",
    },
    "gap": {
        "field": "F := GF({q});; w := Z({q});;",
        "prime": "F := GF({p});; w := Z({p});;",
        "matrix": "({rows} * One(F))",
        "assign": "{} := {};;",
        "transpose": "TransposedMat({M})",
        "identity": "TransposedMat(Concatenation(IdentityMat({k}, F), TransposedMat({M})))",
        "beside": "List([1..{k}], i -> Concatenation({M}[i], {B}[i]))",
        "below": "Concatenation({M}, {B})",
        "code": "GeneratorMatCode({M}, F)",
        "dual": "CheckMatCode({M}, F)",
    },
    "sage": {
        "field": "R.<x> = GF({p})[]\nF.<w> = GF({q}, modulus={modulus})",
        "prime": "F = GF({p})\nw = F.primitive_element()",
        "matrix": "matrix(F, {rows})",
        "assign": "{} = {}",
        "transpose": "{M}.transpose()",
        "identity": "identity_matrix(F, {k}).augment({M})",
        "beside": "block_matrix([[{M}, {B}]])",
        "below": "{M}.stack({B})",
        "code": "LinearCode({M})",
        "dual": "LinearCode({M}).dual_code()",
    },
    "galois": {
        "field": "import galois\nF = galois.GF({q}, irreducible_poly='{modulus}')",
        "prime": "import galois\nF = galois.GF({p})",
        "matrix": "F({rows})",
        "assign": "{} = {}",
        "transpose": "{M}.T",
        "identity": "np.hstack([F.Identity({k}), {M}])",
        "beside": "np.concatenate(({M}, {B}), axis=1)",
        "below": "np.vstack(({M}, {B}))",
        "code": "{M}.row_space()",
        "dual": "{M}.null_space()",
    },
    "matlab": {
        "field": "% Field: GF({q}) modulus {modulus}",
        "prime": "% Field: GF({p})",
        "matrix": "{spaced}",
        "assign": "{} = {};",
        "transpose": "{M}'",
        "identity": "[eye({k}) {M}]",
        "beside": "[{M}, {B}]",
        "below": "[{M}; {B}]",
        "code": "{M}",
    },
    "julia": {
        "field": 'using Oscar\nF, w = finite_field({p}, {degree}, "w")',
        "prime": "using Oscar\nF = GF({p})",
        "matrix": "matrix(F, {spaced})",
        "assign": "{} = {}",
        "transpose": "transpose({M})",
        "identity": "hcat(identity_matrix(F, {k}), {M})",
        "beside": "[{M} {B}]",
        "below": "vcat({M}, {B})",
        "code": "LinearCode({M})",
        "dual": "dual(LinearCode({M}))",
    },
}
FIELDS = [GF(2), GF(3), GF(7), GF(4, "w"), GF(9, "w"), GF(16, "w"), GF(8, "w", modulus=[1, 0, 1, 1])]


def literal(rng, language, F, k, n):
    def spelt(x):
        if F.degree() == 1 and language in ("galois", "matlab", "julia") or x in (0, 1):
            return str(x)
        if language in ("galois", "matlab"):
            return str(x.polynomial().change_ring(ZZ)(F.characteristic()))
        return f"w^{x.log(F.multiplicative_generator() if F.degree() == 1 else F.gen())}"

    elements = list(F)
    M = matrix(F, k, n, [rng.choice(elements) for _ in range(k * n)])
    rows = [[spelt(x) for x in row] for row in M]
    lists = "[" + rng.choice([",", ",\n "]).join(f"[{', '.join(row)}]" for row in rows) + "]"
    spaced = "[" + rng.choice(["; ", "\n "]).join(" ".join(row) for row in rows) + "]"
    return M, DIALECTS[language]["matrix"].format(rows=lists, spaced=spaced)


def program(rng, language, F):
    say = DIALECTS[language]
    facts = {"p": F.characteristic(), "q": F.order(), "degree": F.degree(), "modulus": F.modulus()}
    lines = [say["field" if F.degree() > 1 else "prime"].format(**facts)]
    M, text = literal(rng, language, F, rng.randint(2, 4), rng.randint(2, 4))
    for step in range(rng.randint(0, 5)):
        if rng.random() < 0.6 or language == "gap":
            name = rng.choice(["M", f"M{step}"])
            lines.append(say["assign"].format(name, text))
            text = name
        k, n = M.dimensions()
        operation = rng.choice(["transpose", "identity", "beside", "below"])
        B, other = literal(rng, language, F, *((k, 2) if operation == "beside" else (2, n)))
        text = say[operation].format(M=text, B=other, k=k)
        M = {
            "transpose": M.transpose,
            "identity": lambda M=M, k=k: identity_matrix(F, k).augment(M),
            "beside": lambda M=M, B=B: M.augment(B),
            "below": lambda M=M, B=B: M.stack(B),
        }[operation]()
    last = rng.choice([key for key in ("code", "dual") if key in say])
    lines.append(say["assign"].format("G", say[last].format(M=text)))
    return "\n".join(lines), M.row_space() if last == "code" else M.right_kernel()


@pytest.mark.filterwarnings("error::UserWarning", "ignore:.*may be transposed")
@pytest.mark.parametrize("language", DIALECTS)
def test_random_programs(language):
    rng = random.Random(language)
    for _ in range(60):
        F = rng.choice(FIELDS[:-1] if language in ("gap", "julia") else FIELDS)
        text, space = program(rng, language, F)
        assert [C.generator_matrix().row_space() for C in parse_codes(text)] == [space], text


@pytest.mark.filterwarnings("error::UserWarning")
def test_random_formulas_in_latex():
    rng = random.Random(1)
    for _ in range(40):
        F, k = rng.choice(FIELDS[:-1]), rng.randint(2, 4)
        M = matrix(F, k, k + 1, [rng.choice(list(F)) for _ in range(k * k + k)])
        transposed, left = rng.random() < 0.5, rng.random() < 0.5
        block = (M.T._latex_() + "^{T}") if transposed else M._latex_()
        blocks = [f"I_{{{k}}}", block][:: 1 if left else -1]
        text = rf"Over $\mathbb{{F}}_{{{F.order()}}}$, $G = \left[{blocks[0]} \mid {blocks[1]}\right]$."
        expected = identity_matrix(F, k).augment(M) if left else M.augment(identity_matrix(F, k))
        assert [C.generator_matrix() for C in parse_codes(text)] == [expected], text

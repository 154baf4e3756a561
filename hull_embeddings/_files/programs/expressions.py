"""The value of an expression. Whatever is not understood gives an ``Unknown``, which keeps the cause."""

from __future__ import annotations

import ast
import inspect
import operator
import re
from collections import ChainMap
from functools import lru_cache
from typing import Any, Callable, Iterable

from ..blocks import MAX_DEPTH, TOO_DEEP, Fault, quoted
from ..entries import GENERATOR_NAMES
from . import vocabulary
from .algebra import Algebra
from .trees import Entries, parse_entry
from .values import (
    FiniteField,
    Function,
    Listed,
    NotUnderstood,
    Polynomial,
    Ring,
    Table,
    Tracked,
    Unknown,
    is_matrix,
    is_scalar,
)
from .vocabulary import CHANGES, CODES, CONSTANTS, FUNCTIONS, IGNORED_OPTIONS, QUERIES

MAX_STEPS = 100_000  # expressions evaluated in loops and comprehensions, which takes half a second
MODULES = {
    "np",
    "numpy",
    "galois",
    "sage",
    "codes",
    "scipy",
    "sympy",
    "sp",
    "copy",
    "Oscar",
    "Nemo",
    "LinearAlgebra",
}

_OPERATORS = {
    ast.Add: ("+", operator.add),
    ast.Sub: ("-", operator.sub),
    ast.Mult: ("*", operator.mul),
    ast.MatMult: ("@", operator.matmul),
    ast.Div: ("/", operator.truediv),
    ast.FloorDiv: ("div", operator.floordiv),
    ast.Mod: ("mod", operator.mod),
    ast.Pow: ("^", operator.pow),
}
_VIEWS = {".T", ".transpose", "transpose", "Transpose", "asarray", "reshape", ".reshape", "an index"}


class Evaluator:
    def __init__(self, text: str, generators: Iterable[str]) -> None:
        self.A = Algebra(text)
        self.generators = {*GENERATOR_NAMES, *generators}
        self.names: ChainMap[str, Any] = ChainMap()
        self.lists: dict[str, Entries] = {}
        self.reads: dict[str, Any] = {}
        self.fields: list[FiniteField | Unknown] = []  # those that the statement in hand makes
        self.touched = False  # whether it is program rather than prose
        self.depth = self.repeating = self.steps = 0

    def look_at(self, value: Any) -> None:
        """Note a value that is printed or measured."""
        raise NotImplementedError

    def change(self, value: Any, fault: Fault, name: str | None = None) -> None:
        """Note that a value is changed in place."""
        raise NotImplementedError

    def unknown(self, cause: str | Fault, parents: Iterable[Any] = (), **flags: Any) -> Unknown:
        fault = cause if isinstance(cause, Fault) else Fault(self.A.at, cause)
        return self.derived(Unknown(fault=fault, how="other", **flags), parents)

    def derived(self, value: Any, parents: Iterable[Any]) -> Any:
        """Give a new value its history."""
        parents = [x for x in parents if isinstance(x, Tracked)]
        if isinstance(value, Tracked) and not value.parents and all(value is not x for x in parents):
            value.at, value.parents = value.at or self.A.at, parents
            value.written = max([value.written, *(x.written for x in parents)])
            if value.written and is_matrix(value):
                value.written = 2
        return value

    def value(self, node: ast.AST) -> Any:
        self.steps += self.repeating > 0
        if self.depth > MAX_DEPTH:
            raise Fault(self.A.at, TOO_DEEP)
        self.depth += 1
        try:
            return getattr(self, f"_{type(node).__name__}", self._other)(node)
        finally:
            self.depth -= 1

    def _other(self, node: ast.AST) -> Unknown:
        parts = [
            self.value(x) for x in ast.iter_child_nodes(node) if isinstance(x, (ast.expr, ast.comprehension))
        ]
        if isinstance(node, (ast.Compare, ast.BoolOp, ast.JoinedStr, ast.FormattedValue)):
            for part in parts:
                self.look_at(part)
            return self.unknown("a test or a string is not evaluated", parts, quiet=True)
        return self.unknown("this kind of expression is not evaluated", parts)

    def _Constant(self, node: ast.Constant) -> Any:
        x = node.value
        if isinstance(x, (int, float)) and abs(x) < float("inf") and x == int(x):
            return int(x)
        return (
            x if isinstance(x, str) else self.unknown(f"the entry {quoted(repr(x))} is no element of a field")
        )

    def _Name(self, node: ast.Name) -> Any:
        name = node.id
        if name in self.lists:
            return self._entries(self.lists[name])
        if name not in self.names:
            self.reads.setdefault(name, None)
            if name in self.generators or re.fullmatch(r"[xyt]|z\d+", name):
                return Polynomial(name, ((1, 1),))
            fault = Fault(self.A.find(name, self.A.at), f"{quoted(name)} is not defined, and is no element")
            return CONSTANTS.get(name) or self.unknown(fault, undefined=True, names={name})
        value = self.names[name]
        self.reads.setdefault(name, value)
        self.touched |= isinstance(value, Tracked) and value.written > 0
        return value

    def _entries(self, node: Entries) -> Any:
        values = {}
        for entry in set().union(*node.rows):
            text = entry.strip()
            tree = (
                None
                if text.isdecimal() and text.isascii() and len(text) < 19
                else parse_entry(text, self.A.language)
            )
            cause = f"the entry {quoted(text)} is no element of a field" if text else "an entry is empty"
            if tree:
                values[entry] = self.value(tree)
            elif re.fullmatch(r"\.|0|[1-9][0-9]{0,17}", text):
                values[entry] = int(text.replace(".", "0"))
            elif re.fullmatch("[0-9]{2,}", text):
                values[entry] = text
            else:
                values[entry] = self.unknown(Fault(self.A.find(text, node.at), cause))
        if node.spaced and len(node.rows) > 1 and all(len(row) == 1 and len(row[0]) > 2 for row in node.rows):
            return self.listed(
                [row[0] if row[0].isdecimal() else values[row[0]] for row in node.rows], node.at
            )
        plain = all(map(is_scalar, values.values()))
        rows = [self.listed(list(map(values.__getitem__, row)), node.at, plain) for row in node.rows]
        if not node.spaced:
            return rows[0]
        for row, place in zip(rows, self._row_places(node)):
            row.at = place
        return self.apply("[ ]", vocabulary.bracketed, rows)

    def _row_places(self, node: Entries) -> list[int]:
        end = self.A.text.find("]", node.at)
        return [m.start() for m in re.compile(r"[^\s;\[][^;\n]*").finditer(self.A.text, node.at, end)]

    def listed(self, items: list[Any], at: int, plain: bool = False) -> Tracked:
        if not plain and items and all(isinstance(x, str) for x in items):
            items = self._strings(items, at)
        kinds = items[:9] if plain else items
        plain = plain or all(map(is_scalar, items))
        written = int(any(is_scalar(x) and getattr(x, "variable", "w") in self.generators for x in kinds))
        written |= self.A.text[at : at + 9].lstrip("[ ").startswith("Z(")
        self.touched |= written > 0
        parts = [] if plain else [x for x in items if isinstance(x, Tracked)]
        result: Tracked = Listed(at, items=items, plain=plain, written=written)
        unknown = next((x for x in parts if isinstance(x, Unknown)), None)
        if unknown and written and not any(map(is_matrix, parts)):
            fault = unknown.fault
            if re.search("evaluated$|itself$", fault.cause):
                see = fault.at if fault.at < self.A.at else None
                fault = Fault(
                    at if see is not None else fault.at,
                    f"an entry is no element that is known: {fault.cause}",
                    see,
                )
            result = Unknown(at, fault=fault, written=1)
        elif unknown and all(x.written == 1 for x in parts) and not any(isinstance(x, Table) for x in parts):
            result = Unknown(at, fault=unknown.fault, written=2)
        self._share(result, parts)
        return self.derived(result, parts)

    def _strings(self, items: list[str], at: int) -> list[Any]:
        """Read ``["101", "011"]`` as rows, and ``["1", "w"]`` as entries."""
        if (
            all(re.fullmatch(r"[0-9]{3,}|[0-9]+(?: [0-9]+)+", x) for x in items)
            and max(map(len, items)) < 10**6
        ):
            words = (x.split() if " " in x else x for x in items)
            return [self.listed([int(word[:99]) for word in row], at, True) for row in words]
        trees = {
            x: parse_entry(x, self.A.language) if re.fullmatch(r"[-\w^+* ]{1,40}", x) else None
            for x in set(items)
        }
        values = {x: self.value(tree) for x, tree in trees.items() if tree}
        return [values[x] if is_scalar(values.get(x)) else x for x in items]

    def _share(self, value: Any, others: Iterable[Any]) -> None:
        for other in others:
            if isinstance(value, Tracked) and isinstance(other, Tracked) and other is not value:
                value.shares.append(other)
                other.shares.append(value)

    def _List(self, node: ast.List | ast.Tuple) -> Any:
        return self.listed([self.value(x) for x in node.elts], self.A.at)

    _Tuple = _Set = _List

    def _Parts(self, node: ast.List) -> Any:
        items = [self.value(x) for x in node.elts]
        return self.derived(Listed(items=items), items)

    def _Slice(self, node: ast.Slice) -> Any:
        ends = [self.value(x) if x else None for x in (node.lower, node.upper, node.step)]
        if self.A.language != "python" and node.lower:
            return self.apply(
                "a range", lambda A, i, j: vocabulary.numbers(A, i, vocabulary.a(int, j) + 1), ends[:2]
            )
        if all(x is None or type(x) is int for x in ends) and ends[2] != 0:
            return slice(*ends)
        return self.unknown("a range is not evaluated")

    def _Index(self, node: Any) -> Any:  # Python 3.8
        return self.value(node.value)

    def _Subscript(self, node: ast.Subscript) -> Any:
        M, index = self.value(node.value), node.slice
        keys = index.elts if isinstance(index, ast.Tuple) else getattr(index, "dims", [index])
        if self.path(node.value) in ("c_", "r_"):
            name = "column_stack" if self.path(node.value) == "c_" else "concatenate"
            return self.called(name, [self._List(ast.List(list(keys), ast.Load()))], {})
        return self.apply("an index", vocabulary.selected, [M, *map(self.value, keys)])

    def _UnaryOp(self, node: ast.UnaryOp) -> Any:
        if not isinstance(node.op, (ast.USub, ast.UAdd)):
            return self._other(node)
        return self._operate(
            ast.Mult(), -1 if isinstance(node.op, ast.USub) else 1, self.value(node.operand), "-"
        )

    def _BinOp(self, node: ast.BinOp) -> Any:
        spine = [node]
        while isinstance(spine[-1].left, ast.BinOp):  # a long sum is no deep nesting
            spine.append(spine[-1].left)
        result = self.value(spine[-1].left)
        for step in reversed(spine):
            result = self._operate(step.op, result, self.value(step.right))
        return result

    def _operate(self, op: ast.operator, x: Any, y: Any, sign: str | None = None) -> Any:
        symbol, function = _OPERATORS.get(type(op), ("|, & or a shift", None))
        if (
            function is None
            or isinstance(x, str)
            or (sign and isinstance(y, Listed) and self.A.language == "python")
        ):
            return self.unknown(f"the operator {symbol} is not evaluated", [x, y], quiet=isinstance(x, str))
        result = self.apply(f"the operator {sign or symbol}", vocabulary.operate, [function, x, y])
        if isinstance(result, Unknown) and symbol in "*@" and not (is_scalar(x) or is_scalar(y)):
            result.how = "product"
        return result

    def _IfExp(self, node: ast.IfExp) -> Any:
        if self.A.language == "python" or not isinstance(node.test, ast.NamedExpr):
            return self._other(node)
        return self._with({node.test.target.id: self.value(node.test.value)}, node.body)  # Magma's "where"

    def _with(self, names: dict[str, Any], node: ast.expr) -> Any:
        outer, self.names = self.names, self.names.new_child(names)
        try:
            return self.value(node)
        finally:
            self.names = outer

    def _ListComp(self, node: ast.ListComp) -> Any:
        loop = node.generators[0]
        over = self.value(loop.iter)
        if isinstance(over, Table):
            over = self.apply("list", FUNCTIONS["list"], [over])
        if (
            len(node.generators) > 1
            or loop.ifs
            or not isinstance(loop.target, ast.Name)
            or not isinstance(over, Listed)
        ):
            return self.unknown("this comprehension is not evaluated", [over, self._other(node)])
        items = []
        self.repeating += 1
        for x in over.items:
            if self.steps > MAX_STEPS:
                break
            items.append(self._with({loop.target.id: x}, node.elt))
        self.repeating -= 1
        if self.steps > MAX_STEPS:
            return self.unknown(
                f"the comprehension is too long; the limit is {MAX_STEPS:,} steps", [over, *items[:1]]
            )
        result = self.listed(items, self.A.at)
        result.parents.append(over)
        result.how = "join"
        return result

    def path(self, node: ast.expr) -> str | None:
        """Return the name of a library's function, as "array" for ``np.array``."""
        if isinstance(node, ast.Name):
            bound = self.names.get(node.id, (node.id,))
            return bound[0] if type(bound) is tuple and node.id not in self.lists else None
        if isinstance(node, ast.Attribute) and not isinstance(node.value, ast.Call):
            owner = self.path(node.value) if self.depth < MAX_DEPTH and _is_short(node) else None
            if owner in MODULES or owner in ("all", "linalg", "sparse", "random", "matrix", "Poly"):
                return node.attr
        return None

    def _Attribute(self, node: ast.Attribute) -> Any:
        if self.path(node):
            return CONSTANTS["int"] if "int" in node.attr else self.unknown(f"{node.attr} is not evaluated")
        return self.called(f".{node.attr}", [self.value(node.value)], {})

    def _Call(self, node: ast.Call) -> Any:
        name, owner = self.path(node.func), []
        if not name and isinstance(node.func, ast.Attribute):
            name, owner = f".{node.func.attr}", [self.value(node.func.value)]
        self.touched |= bool(name) and " " not in (name or "")
        given = [*owner, *map(self.value, node.args)]
        kept = [x for x in node.keywords if x.arg not in IGNORED_OPTIONS or "bool" in ast.dump(x)[:200]]
        options = {x.arg or "**": self.value(x.value) for x in kept}
        if name == "the operator ~" and isinstance(given[0], FiniteField):
            return given[0]
        if name == "the operator ~":
            fault = Fault(self.A.at, "a procedure changes the matrix, which is not evaluated")
            self.change(given[0], fault, getattr(node.args[0], "id", None))
            return self.unknown(fault, quiet=True)
        if (
            name in ("GF", "GF2") and given and isinstance(given[0], Tracked) and "order" in options
        ):  # galois prints so
            K = self.called("GF", [options.pop("order")], options)
            return self.apply("GF", vocabulary.convert, [K, given[0]])
        if name:
            if owner and isinstance(owner[0], FiniteField) and name[1:] in ("Identity", "Zeros", "Ones"):
                name = name[1:]
            return self.called(name, given, options)
        callee = self.value(node.func)
        label = getattr(node.func, "id", "this function")
        if isinstance(callee, Function):
            return self._own(label, callee, [*given, *options.values()])
        if isinstance(callee, (Table, Listed)) and self.A.language == "matlab":
            return self.apply("an index", vocabulary.selected, [callee, *given])
        if isinstance(callee, (FiniteField, Ring, Unknown)):
            result = self.apply(label, vocabulary.convert, [callee, *given], options)
            if isinstance(result, Unknown):
                result.is_code = bool(CODES.fullmatch(label))
            return result
        return self.unknown(f"{label} is not evaluated", given)

    def _own(self, name: str, function: Function, given: list[Any]) -> Any:
        fault = Fault(self.A.at, f"the function {name} is not evaluated")
        for changed in function.changes:
            for value in given if changed == "*" else [self.names.get(changed)]:
                self.change(value, fault, None if changed == "*" else changed)
        same = all(self.names.get(read) is value for read, value in function.reads.items())
        if function.value is not None and same and not given and not function.changes:
            return function.value
        return self.unknown(fault, [*given, *function.inner, *map(self.names.get, function.reads)])

    def called(self, name: str, given: list[Any], options: dict[str, Any]) -> Any:
        if name in FUNCTIONS:
            result = self.apply(name, FUNCTIONS[name], given, options)
            if isinstance(result, Unknown) and FUNCTIONS[name] is FUNCTIONS["len"]:
                result.quiet = True
        else:
            word = name.lstrip(".").replace("<>", "")
            fault = Fault(self.A.find(word, self.A.at), f"{word} is not evaluated")
            quiet = bool(QUERIES.fullmatch(name)) and not CODES.fullmatch(name)
            result = self.unknown(fault, [*given, *options.values()], quiet=quiet)
            for value in given if quiet else ():
                self.look_at(value)
            if (CHANGES.fullmatch(name) and given and self.A.language != "magma") or "out" in options:
                self.change(
                    options.get("out") or given[0],
                    Fault(fault.at, f"{word} changes the matrix, and is not evaluated"),
                )
        if isinstance(result, Unknown) and not result.quiet:
            result.is_code = bool(CODES.fullmatch(name))
            result.written *= (
                2 if result.written == 1 and (result.is_code or "atri" in name or name == "array") else 1
            )
        makes_field = FUNCTIONS.get(name) in vocabulary.FIELD_MAKERS
        if makes_field and isinstance(result, (FiniteField, Unknown)):
            self.fields = [*(K for K in self.fields if name.endswith("Space")), result]
        if isinstance(result, Unknown) and makes_field:
            result.undefined = (
                bool(given) and getattr(given[0], "undefined", False) and not options and not given[1:]
            )
        return result

    def apply(self, name: str, function: Callable[..., Any], given: list[Any], options: Any = None) -> Any:
        """Return the value of a function of the vocabulary, or why it has none."""
        self.A.name, options = name, options or {}
        parts = [*given, *options.values()]
        try:
            if not _accepts(function, len(given), tuple(options)):
                raise NotUnderstood
            result = function(self.A, *given, **options)
        except NotUnderstood:
            cause = f"{name.lstrip('.').replace('<>', '')} is not evaluated with these arguments"
            result = Unknown(
                fault=next((x.fault for x in parts if isinstance(x, Unknown)), Fault(self.A.at, cause))
            )
        except Fault as fault:
            result = Unknown(fault=fault.with_traceback(None))
        if isinstance(result, Unknown):
            result.how = "other"
            result.quiet = any(getattr(x, "quiet", False) for x in parts) and not any(map(is_matrix, parts))
            result.written = (
                2
                if name in ("[ ]", "the operator !") and sum(getattr(x, "written", 0) for x in parts) > 1
                else 0
            )
        if isinstance(result, Tracked) and not result.parents:
            self._share(result, [*result.shares, *(given[:1] if name in _VIEWS else ())])
        return self.derived(result, parts)


def _is_short(node: Any) -> bool:
    for _ in range(5):
        node = getattr(node, "value", None)
    return node is None


@lru_cache(maxsize=1024)
def _accepts(function: Callable[..., Any], count: int, options: tuple[str, ...]) -> bool:
    try:
        return bool(inspect.signature(function).bind(*range(count + 1), **dict.fromkeys(options)))
    except TypeError:
        return False

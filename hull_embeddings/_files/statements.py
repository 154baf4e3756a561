"""What a text says about fields: their orders, their moduli, and the names of their elements."""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import Generic, NamedTuple, TypeVar

from .entries import cell, closed_up
from .headers import Q_EXTENSION

T = TypeVar("T")

_ORDER = r"\d+(?: ?(?:\^|\*\*) ?\d+)?"
_PIECE = r"(?:[-+*^ ]|\d+(?!\d)|[a-zα-ω](?![A-Za-z]|_)|\$\.1)"
_POLYNOMIAL = rf"{_PIECE}{{3,20000}}"
_ARGUMENTS = r"(?:[^()\n]|\([^()\n]{0,200}\)){0,20000}"
_CALL = r"(?:GF|FiniteField|GaloisField|Integers|IntegerRing|IntegerModRing|Zmod)"
_LETTER = r"(?:\\(?:mathbb|mathbf|mathrm|Bbb|bf) ?\{? ?F ?\}?|\\?(?:GF|FF?))"
_BASE = rf"(?:GF ?\( ?\w+ ?\)|FiniteField\(\w+\)|{_LETTER}_\{{?\d+\}}?|\w{{1,30}})"
_SPELLINGS = (
    rf"(?:ext|ExtensionField) ?< ?(?P<base>{_BASE})(?:, ?\w+)? ?\|(?P<over>[^<>;]{{1,20000}})>",
    rf"AlgebraicExtension\( ?(?P<gap_base>{_BASE}) ?,(?P<gap_over>{_ARGUMENTS})\)",
    rf"(?P<ring>{_BASE})\[[a-zα-ω]\] ?/ ?(?:[(<⟨]|\\langle)(?P<ideal>{_POLYNOMIAL})",
    rf"(?P<call>{_CALL})\}}? ?\( ?(?P<first>{_ORDER}|[a-z]\b(?:\^\w+)?) ?(?P<rest>,{_ARGUMENTS})?\)",
    rf"{_LETTER}_(?:\{{ ?(?P<braced>{_ORDER}) ?\}}|(?P<index>\d+)(?!\w))",
    r"(?:[Ff]inite [Ff]ield (?:in (?P<generator>\w+) )?of (?:size|order) |(?:over|(?i:field)\W{0,3}) ?G?F"
    rf'|(?i:field(?: size| order)?)"? ?[:=] ?|q"? ?(?::?=|:) ?)(?P<plain>{_ORDER})(?![\w^]|\.\d)',
)
_FIELD = re.compile(
    rf"(?=[A-Za-z\\])(?:(?<![A-Za-z0-9_])|(?=\\))(?:{'|'.join(_SPELLINGS)})"
    rf"|(?<!\[)\[ ?\d+ ?, ?\d+ ?(?:, ?\d+ ?)?\]_\{{?(?P<subscript>{_ORDER})"
)
_ASSIGNED = re.compile(r"(\w+)(?:\.? ?< ?(\w+) ?>)? ?:?= ?$")
_FIELD_LINE = re.compile(r"(?i)\n\W{0,8}field(?: size| order)?\"? ?[:=,]")
_MAGMA_LINE = re.compile(r"\n ?[\[(][^\n]* Code over $")
_MODULUS = re.compile(
    rf"(?=[A-Za-z])(?i:(?P<firm>modulus|PrimitiveP\(x\))"
    r"|(?:primitive|defining|minimal) polynomial|(?:root|zero) of)"
    rf"(?: is)?[ :=$]{{0,4}}(?:\\\()?(?:[a-z]\([a-z]\) ?= ?)?(?P<polynomial>{_POLYNOMIAL})"
    rf"|(?=[wazα-ω])(?<![\w^+*-])(?<![-+*] )(?P<left>[wazα-ω]\^\d{{1,4}}(?:(?= ?[-+]){_PIECE}{{2,80}})?)"
    rf" ?=(?P<right>{_POLYNOMIAL}| ?\d+)"
)
_ADJECTIVES = {"binary": "2", "ternary": "3", "quaternary": "4", "quinary": "5"}
_ALIAS = re.compile(r"\b([A-Za-z]\w{0,20}) ?(?::=|=(?= ?(?:Z\(|\w+\.\w+\(\))))([^;\n]{1,100})")


class Statement(NamedTuple):
    """A field that the text names. The ``kind`` is "mention", "line", "header" or "source"."""

    at: int
    order: str
    kind: str = "mention"
    modulus: str | None = None
    extends: bool = False  # the order is that of the base field, and the modulus gives the degree
    generator: str | None = None
    objection: str | None = None


class History(Generic[T]):
    """The values that names are given in the course of a text."""

    def __init__(self) -> None:
        self.places: dict[str, list[int]] = {}
        self.values: dict[str, list[T]] = {}

    def add(self, name: str, at: int, value: T) -> None:
        self.places.setdefault(name, []).append(at)
        self.values.setdefault(name, []).append(value)

    def get(self, name: str, at: int) -> T | None:
        i = bisect_right(self.places.get(name, ()), at)
        return self.values[name][i - 1] if i else None


class Statements:
    """The fields, the polynomials that may be moduli, and the assignments of a text."""

    def __init__(self, text: str) -> None:
        self.variables: History[Statement] = History()
        self.aliases: History[str] = History()
        self.fields: list[Statement] = []
        for match in _ALIAS.finditer(text):
            self.aliases.add(match[1], match.start(), cell(closed_up(match[2].strip())))
        for match in _FIELD.finditer(text):
            statement = self._statement(match, match.start())
            if statement:
                self.fields.append(self._in_context(statement, text, match))
        for match in re.finditer(Q_EXTENSION, text, re.MULTILINE):
            self.fields.append(Statement(match.start(), match["q"], "header"))
        self.fields.sort(key=lambda statement: statement.at)
        self.moduli = [
            (m.start(), m["polynomial"] or f"{m['left']}={m['right']}", bool(m["firm"]))
            for m in _MODULUS.finditer(text)
        ]
        # These name no field, since quaternary codes may lie over a ring, but they cast doubt on another.
        self.hints = [
            Statement(m.start(), _ADJECTIVES[m[0].lower()])
            for m in re.finditer(rf"(?ia)\b(?:{'|'.join(_ADJECTIVES)})\b", text)
        ]
        self.names = {statement.generator for statement in self.fields if statement.generator}

    def named(self, ring: str, at: int) -> Statement | None:
        """Return the field that a program means by ``ring`` at a place, if the text defines it."""
        match = _FIELD.fullmatch(ring)
        statement = self.variables.get(ring, at) or (self._statement(match, at) if match else None)
        return statement._replace(kind="source") if statement else None

    def _number(self, order: str, at: int) -> str | None:
        """Return ``order`` with the values of its variables, as in ``q := 9; F := GF(q);``."""
        order = re.sub(r"[a-z]\w*", lambda m: self.aliases.get(m[0], at) or "?", closed_up(order))
        return order if re.fullmatch(_ORDER, order) else None

    def _statement(self, match: re.Match[str], at: int) -> Statement | None:
        base = match["base"] or match["gap_base"] or match["ring"]
        if base:
            ground = self.named(base, at)
            modulus = (match["over"] or match["gap_over"] or match["ideal"]).strip()
            if ground is None or (match["ring"] and re.fullmatch(r"\w\^\d+ ?- ?1", modulus)):  # a cyclic code
                return ground and ground._replace(at=at, kind="mention")
            if modulus.isdecimal() and ground.order.isdecimal():
                return Statement(at, f"{ground.order}^{modulus}")
            return Statement(at, ground.order, modulus=modulus, extends=True)
        if not match["call"]:
            order = match["braced"] or match["index"] or match["plain"] or match["subscript"]
            return Statement(at, closed_up(order), generator=match["generator"])
        rest = (match["rest"] or "").lstrip(", ").strip()
        order = self._number(f"{match['first']}^{rest}" if re.fullmatch(r"\w+", rest) else match["first"], at)
        if order is None:
            return None
        if "F" not in match["call"]:
            return Statement(at, order, objection="ring")
        if "^" in rest and "=" not in rest:  # GAP's GF(p, polynomial)
            return Statement(at, order, modulus=rest, extends=True)
        name = re.match(r"(?:names? ?= ?)?['\"](\w+)['\"]", rest)
        given = re.search(r"modulus ?= ?(\[[^\]]*\]|[^,]*)", rest)
        stated = given[1] if given and "conway" not in given[1] else None
        return Statement(at, order, modulus=stated, generator=name[1] if name else None)

    def _in_context(self, statement: Statement, text: str, match: re.Match[str]) -> Statement:
        at = statement.at
        before = ("\n" if at < 260 else "") + text[max(0, at - 260) : at]
        line = before[max(0, before.rfind("\n")) :]
        assigned = _ASSIGNED.search(line[-70:])
        if _MAGMA_LINE.match(line):
            additive = "additive" if "Additive" in line else None
            return statement._replace(
                at=at - len(line) + 1, kind="header", objection=additive or statement.objection
            )
        if _FIELD_LINE.match(line + match[0]):
            return statement._replace(kind="line")
        if assigned and (match["call"] or match["base"] or match["gap_base"]):
            statement = statement._replace(kind="source", generator=assigned[2] or statement.generator)
            self.variables.add(assigned[1], at, statement)
        return statement

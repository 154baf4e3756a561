"""Canonical forms of codes, the monomial maps between equivalent ones, and automorphisms.

Each method finds an order of the columns; ``normal_form`` does the rest. Every choice made on the way
depends only on what equivalent codes share.
"""

from .colours import close_under
from .comparison import are_equivalent, equivalence_name, scalars_of
from .form import Canoniser
from .group import Automorphisms, automorphism_group_order, automorphisms
from .normal_form import NormalForm

__all__ = [
    "Automorphisms",
    "Canoniser",
    "NormalForm",
    "are_equivalent",
    "automorphism_group_order",
    "automorphisms",
    "close_under",
    "equivalence_name",
    "scalars_of",
]

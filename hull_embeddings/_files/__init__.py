"""Codes from and to the files that researchers keep. Text is parsed, never evaluated.

``decoding`` turns bytes into tidy text, and ``scanning`` finds the matrices in it, with a module for each
family of formats. ``field_choice`` settles the field of each, and ``elements`` gives its entries values.
"""

from .decoding import read_text
from .reading import parse_codes, read_code, read_codes
from .writing import write_code

__all__ = ["parse_codes", "read_code", "read_codes", "read_text", "write_code"]

"""The codes that a program defines, in Magma, GAP, Sage, Python, MATLAB or Julia. Nothing is executed.

``splitting`` finds the statements, and ``trees`` parses each into Python's ``ast``. ``interpreter`` gives
them ``values``, by ``algebra`` and the functions in ``vocabulary``. ``outcome`` says which are the codes,
and ``strays`` warns of changes to them in the text between the statements.
"""

from .outcome import Program, read_program

__all__ = ["Program", "read_program"]

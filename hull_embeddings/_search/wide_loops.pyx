# distutils: define_macros = WIDE_ELEMENTS=1
# cython: language_level=3, boundscheck=False, wraparound=False
"""The compiled searches for columns, over fields of order 257 to 65536."""

from libc.stdint cimport uint16_t as Element

include "loops.pxi"

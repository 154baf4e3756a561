# cython: language_level=3, boundscheck=False, wraparound=False
"""The compiled searches for columns, over fields of order up to 256."""

from libc.stdint cimport uint8_t as Element

include "loops.pxi"

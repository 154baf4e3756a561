"""Canonical forms of codes. Each method finds an order of the columns; ``normal_form`` does the rest.

Every choice made on the way depends only on what equivalent codes share.
"""

"""Keeping Python's garbage collector out of an executor's threads.

It runs in whichever thread happens to allocate. If it frees one of PARI's objects, such as an element of a
large field, in any thread but Sage's own, the next use of PARI crashes.
"""

from __future__ import annotations

import gc
import os
import time
from contextlib import contextmanager
from typing import Callable, Iterator

_SECONDS_BETWEEN = 10
_pauses: list[None] = []

os.register_at_fork(after_in_child=lambda: gc.enable() if _pauses else None)


@contextmanager
def collecting_here_only() -> Iterator[Callable[[], None]]:
    """Pause the collector. The function that this gives runs it in the caller's thread, when it is due."""
    due = time.monotonic() + _SECONDS_BETWEEN

    def collect() -> None:
        nonlocal due
        if time.monotonic() >= due:
            gc.collect()
            due = time.monotonic() + _SECONDS_BETWEEN

    if not gc.isenabled():
        yield collect
        return
    gc.disable()
    _pauses.append(None)
    try:
        yield collect
    finally:
        _pauses.pop()
        try:
            gc.collect()
        finally:
            gc.enable()

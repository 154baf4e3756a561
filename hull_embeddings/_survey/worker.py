"""One search of a survey, from plain data to plain data, wherever an executor runs it.

Sage crashes outside the main thread, where PARI has no stack. So any other thread hands its jobs to a
process of its own, which runs this module.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import threading
import warnings
import weakref
from contextlib import suppress

from .._algebra import field_of, matrix_of
from .._search import best_embedding
from .records import Record, embedding_record

_ANSWER = "answer: "  # tells it from whatever Sage prints
_threads = threading.local()


def _search(job: Record) -> Record:
    try:
        G = matrix_of(field_of(job), job["rows"], job["n"])
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # the record says it all
            E = best_embedding(G, job["t"], job["form"], **job["options"])
        return {"interrupted": True} if E.was_interrupted() else embedding_record(E)
    except KeyboardInterrupt:
        return {"interrupted": True}
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}


def _end(process: subprocess.Popen[str]) -> None:
    process.kill()
    with suppress(OSError, ValueError):
        process.communicate()


class _Deputy:
    """A process that works for one thread, and ends with it."""

    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            errors="replace",
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        )
        weakref.finalize(self, _end, self.process)

    def search(self, job: Record) -> Record:
        assert self.process.stdin and self.process.stdout
        with suppress(BrokenPipeError):
            print(json.dumps(job), file=self.process.stdin, flush=True)
        for line in self.process.stdout:
            if line.startswith(_ANSWER):
                return json.loads(line[len(_ANSWER) :])
        return {"error": f"the process of the search ended with status {self.process.wait()}"}


def run_job(job: Record) -> Record:
    """Return the record of the best embedding, or one that says ``error`` or ``interrupted``."""
    if threading.current_thread() is threading.main_thread():
        return _search(job)
    if not hasattr(_threads, "deputy") or _threads.deputy.process.poll() is not None:
        _threads.deputy = _Deputy()
    return _threads.deputy.search(job)


def serve() -> None:
    with suppress(KeyboardInterrupt, BrokenPipeError):
        for line in sys.stdin:
            print(f"\n{_ANSWER}{json.dumps(_search(json.loads(line)))}", flush=True)

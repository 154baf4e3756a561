"""One search of a survey, from plain data to plain data, wherever an executor runs it.

Sage crashes outside the main thread, where PARI has no stack. So any other thread hands its jobs to a
process of its own, which runs this module.
"""

from __future__ import annotations

import json
import multiprocessing
import os
import selectors
import subprocess
import sys
import threading
import warnings
import weakref
from contextlib import nullcontext, suppress

from .._algebra import field_of, matrix_of
from .._ground import end_with, is_ctrl_c
from .._parameters import best_code, code_record
from .._search import best_embedding
from .recall import SECONDS_BETWEEN_LOOKS, Recalled, check_wanted, heeding
from .records import Record, embedding_record, failure

_ANSWER = b"\nanswer: "  # tells it from whatever Sage prints
_threads = threading.local()


def _embedding(job: Record) -> Record | None:
    G = matrix_of(field_of(job), job["rows"], job["n"])
    E = best_embedding(G, job["t"], job["form"], **job["options"])
    return None if E.was_interrupted() else embedding_record(E)


def _cell(job: Record) -> Record | None:
    C = best_code(job["n"], job["k"], field_of(job, job["name"]), job["t"], job["form"], **job["options"])
    return None if C.was_interrupted() else code_record(C)


def _search(job: Record) -> Record:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # the record says it all
            return (_embedding if "rows" in job else _cell)(job) or {"interrupted": True}
    except KeyboardInterrupt as interrupt:
        if not is_ctrl_c(interrupt):
            raise
        return {"interrupted": True}
    except Exception as error:
        return failure(error)


def _end(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    process.wait()
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            pipe.close()


class _Deputy:
    """A process that works for one thread, and ends with it."""

    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-c", f"from {__name__} import serve; serve({os.getpid()})"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        )
        self.end = weakref.finalize(self, _end, self.process)

    def search(self, job: Record) -> Record:
        assert self.process.stdin and self.process.stdout
        with suppress(BrokenPipeError):
            self.process.stdin.write(json.dumps(job).encode() + b"\n")
            self.process.stdin.flush()
        output = bytearray()
        with selectors.DefaultSelector() as selector:
            selector.register(self.process.stdout, selectors.EVENT_READ)
            while not (output.endswith(b"\n") and _ANSWER in output):
                check_wanted(job.get("notice", ""))
                if selector.select(SECONDS_BETWEEN_LOOKS):
                    chunk = os.read(self.process.stdout.fileno(), 1 << 16)
                    if not chunk:
                        return {"died": f"its process ended with status {self.process.wait()}"}
                    output += chunk
        return json.loads(output.partition(_ANSWER)[2].partition(b"\n")[0])


def _delegate(job: Record) -> Record:
    if not hasattr(_threads, "deputy") or _threads.deputy.process.poll() is not None:
        _threads.deputy = _Deputy()
    try:
        return _threads.deputy.search(job)
    except BaseException:
        _threads.deputy.end()
        raise


def run_job(job: Record) -> Record:
    """Return the record of the best code, or one that says ``error``, ``died`` or ``interrupted``."""
    parent = multiprocessing.parent_process()
    if parent and parent.pid and parent.pid == job.get("caller"):
        end_with(parent.pid)  # a pool's worker would search on, and then wait for ever
    try:
        if threading.current_thread() is not threading.main_thread():
            return _delegate(job)
        with heeding(job["notice"]) if "notice" in job else nullcontext():
            return _search(job)
    except Recalled:
        return {"died": "it was cancelled"}


def serve(owner: int) -> None:
    end_with(owner)
    with suppress(KeyboardInterrupt, BrokenPipeError):
        for line in sys.stdin:
            print(_ANSWER.decode() + json.dumps(_search(json.loads(line))), flush=True)

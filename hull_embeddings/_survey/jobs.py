"""The searches of a survey: what identifies one, how they are run, and how a result becomes an embedding."""

from __future__ import annotations

from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import Any, Callable

from .._algebra import field_record, matrix_of, matrix_rows, part, pivots, product, rank
from .._embedding import Ceiling, HullEmbedding, Problem
from .._ground import Budget, Matrix
from .records import Record
from .store import digest
from .worker import run_job

_MOST_PENDING = 4096


def _echelon(M: Matrix) -> Matrix:
    return M.echelon_form() if M.nrows() else M


class Job:
    """One code and one hull dimension. The key is the same in every basis of the code."""

    def __init__(self, problem: Problem, identity: str, settings: Record) -> None:
        self.problem, self.settings = problem, settings
        self.key = digest([identity, problem.form.name, problem.t, settings])

    def plain(self, threads: int, progress: bool = False) -> Record:
        problem = self.problem
        return {
            **field_record(problem.field),
            "rows": matrix_rows(problem.G),
            "n": problem.n,
            "t": problem.t,
            "form": problem.form.name,
            "options": {**self.settings, "threads": threads, "progress": progress},
        }

    def embedding(self, record: Record) -> HullEmbedding:
        """Return a stored result in the caller's own basis and field."""
        problem = self.problem
        G, n = problem.G, problem.n
        stored = matrix_of(problem.field, record["generator_matrix"], record["n"])
        M = product(part(G, None, pivots(G)), _echelon(stored))
        if part(M, None, range(n)) != G or rank(problem.form.gram(M)) != problem.k - problem.t:
            raise ValueError("the stored result is not an embedding of this code with this hull dimension")
        E = HullEmbedding(problem, part(M, None, range(n, M.ncols())))
        E._learn(record["d_lower"], record["d_upper"])
        E._ceiling = Ceiling(record["embedding_bound"], record["embedding_bound_reason"])
        return E


def jobs_of(base: Problem, hulls: range, settings: Record) -> list[Job]:
    identity = digest([field_record(base.field), base.n, matrix_rows(_echelon(base.G))])
    return [Job(base.with_hull(t), identity, settings) for t in hulls]


def _outcome(future: Future[Record]) -> Record:
    try:
        return future.result()
    except Exception as error:  # a worker died, or lacks this package
        return {"error": f"{type(error).__name__}: {error}"}


def run_jobs(
    jobs: list[Job],
    executor: Any,
    budget: Budget,
    finish: Callable[[Job, Record], None],
    tick: Callable[[], None],
) -> None:
    """Call ``finish`` as each job ends. After Ctrl-C no job starts, and ``KeyboardInterrupt`` is raised."""

    def settle(job: Job, record: Record) -> None:
        if "interrupted" in record:
            raise KeyboardInterrupt
        finish(job, record)

    if executor is None:
        for job in jobs:
            tick()
            settle(job, run_job(job.plain(budget.threads, budget.progress)))
        return
    # A process pool cannot cancel what it has queued, so it gets only what it can start.
    room = getattr(executor, "_max_workers", _MOST_PENDING)
    waiting = jobs[::-1]
    pending: dict[Future[Record], Job] = {}
    try:
        while waiting or pending:
            while waiting and len(pending) < room:
                job = waiting.pop()
                pending[executor.submit(run_job, job.plain(budget.threads))] = job
                if next(iter(pending)).done():  # a result must not wait for the rest to be sent
                    break
            for future in wait(pending, 0.5, FIRST_COMPLETED).done:
                settle(pending[future], _outcome(future))
                del pending[future]
            tick()
    finally:
        for future, job in pending.items():
            if not future.cancel() and future.done() and "generator_matrix" in _outcome(future):
                finish(job, future.result())

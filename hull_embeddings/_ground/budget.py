"""What a long computation may spend, and how it shows its progress."""

from __future__ import annotations

import math
import sys
import time
from dataclasses import dataclass, replace
from typing import Any, Callable

from .arguments import checked_seconds, checked_threads, describe
from .pickles import stored
from .watch import Watch


@stored("refusal")
class TooLargeError(ValueError, MemoryError):
    """A job that is refused because it would not fit in memory, or would not finish."""

    def _state(self) -> tuple[Any, ...]:
        return self.args

    @classmethod
    def _restored(cls, state: tuple[Any, ...], version: int) -> TooLargeError:
        return cls(*state)


def is_ctrl_c(interrupt: BaseException) -> bool:
    """Ctrl-C may be answered with the best so far. Sage's ``AlarmInterrupt``, a subclass, must pass."""
    return type(interrupt) is KeyboardInterrupt


def _shell() -> Any:
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if ipython else None


def _in_notebook() -> bool:
    return hasattr(_shell(), "kernel")


def _is_watched() -> bool:
    """Return whether a person is watching: a terminal session or a notebook, and no doctest."""
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    at_prompt = _shell() is not None or hasattr(sys, "ps1")
    return _in_notebook() or at_prompt and sys.stderr is not None and sys.stderr.isatty()


@dataclass(frozen=True)
class Budget:
    """A deadline on the monotonic clock, a number of threads, and whether progress is shown."""

    deadline: float = math.inf
    threads: int = 1
    progress: bool = False
    tick: Callable[[], None] | None = None  # keeps up the progress line of an enclosing job

    @classmethod
    def of(cls, time_limit: Any = None, threads: Any = None, progress: Any = False) -> Budget:
        """Check a caller's arguments and start the clock. ``progress=None`` shows it to a person only."""
        if progress not in (None, True, False):
            raise TypeError(f"progress must be True, False or None, not {describe(progress)}")
        shown = _is_watched() if progress is None else bool(progress)
        return cls(time.monotonic() + checked_seconds(time_limit), checked_threads(threads), shown)

    def remaining(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def expired(self) -> bool:
        return time.monotonic() >= self.deadline

    def within(self, seconds: float, tick: Callable[[], None] | None = None) -> Budget:
        """Return a silent budget that ends after ``seconds``, or with this one if that is sooner."""
        deadline = min(self.deadline, time.monotonic() + seconds)
        return replace(self, deadline=deadline, progress=False, tick=tick or self.tick)

    def grace(self, seconds: float) -> Budget:
        """Return a silent budget that ends ``seconds`` after this one."""
        return replace(self, deadline=self.deadline + seconds, progress=False)


class Status:
    """One line of progress. It appears after half a second and goes when the work ends."""

    def __init__(self, title: str, budget: Budget) -> None:
        self._title, self._budget = title, budget
        self._due = time.monotonic() + 0.5 if budget.progress else math.inf
        self._bar: Any = None

    def show(self, text: str) -> None:
        now = time.monotonic()
        if now < self._due:
            return
        self._due, line = now + 0.2, f"{self._title}: {text}"
        if self._bar is None:
            from tqdm import tqdm

            tqdm.monitor_interval = 0  # no helper thread, which a fork would lose
            file = sys.stdout if _in_notebook() else sys.stderr  # a notebook paints standard error red
            self._bar = tqdm(desc=line, bar_format="{desc} [{elapsed}]", leave=False, file=file)
        self._bar.set_description_str(line)

    def watch(self, text: Callable[[], str]) -> Watch:
        """Return the compiled loops' watch on the budget, which keeps this line at ``text()``."""
        budget = self._budget
        return Watch(
            budget.deadline, budget.threads, (lambda: self.show(text())) if budget.progress else budget.tick
        )

    def __enter__(self) -> Status:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

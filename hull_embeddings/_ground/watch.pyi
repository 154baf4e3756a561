from typing import Callable

class Watch:
    deadline: float
    threads: int
    tick: Callable[[], None] | None
    def __init__(self, deadline: float, threads: int, tick: Callable[[], None] | None = None) -> None: ...
    def check(self) -> None: ...

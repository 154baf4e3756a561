"""How many cores this process may keep busy: its affinity, and the CPU quota of its container."""

from __future__ import annotations

import math
import os
import re
import time
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import Iterator


def _words(path: Path) -> list[list[str]]:
    try:
        return [line.split(" ") for line in os.fsdecode(path.read_bytes()).splitlines()]
    except OSError:
        return []


def _unescaped(path: str) -> str:
    return re.sub(r"\\([0-7]{3})", lambda octal: chr(int(octal[1], 8)), path)


def _groups(process: Path) -> Iterator[Path]:
    """Yield the folder of each control group that may limit the process: its own, and those above."""
    places = {}
    for line in _words(process / "cgroup"):
        controllers, _, name = " ".join(line).partition(":")[2].partition(":")
        if not controllers or "cpu" in controllers.split(","):
            places["cgroup" if controllers else "cgroup2"] = PurePosixPath(name)
    for mount in _words(process / "mountinfo"):
        if len(mount) < 10 or mount[-3] not in places:
            continue
        if mount[-3] == "cgroup2" or "cpu" in mount[-1].split(","):
            # A container may have just a part of the tree mounted.
            top, place = PurePosixPath(_unescaped(mount[3])), places[mount[-3]]
            steps = place.relative_to(top).parts if top in place.parents else ()
            yield from (Path(_unescaped(mount[4]), *steps[:depth]) for depth in range(len(steps) + 1))


def _quota_of(group: Path) -> float:
    names = "cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"  # version 2, and then version 1
    try:
        quota, period = (int(word) for name in names for line in _words(group / name) for word in line)
    except ValueError:  # no such files, or "max"
        return math.inf
    return quota / period if quota > 0 and period > 0 else math.inf


def cpu_quota(process: Path = Path("/proc/self")) -> float:
    """Return the seconds of processor time that the process may use in a second."""
    return min(map(_quota_of, _groups(process)), default=math.inf)


@lru_cache(maxsize=1)
def _recent_quota(pid: int, second: int) -> float:
    """Reading it takes longer than the distance of a small code."""
    return cpu_quota()


def usable_cores() -> int:
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return math.ceil(min(allowed, _recent_quota(os.getpid(), int(time.monotonic()))))

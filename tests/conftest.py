import os
import signal
import threading
import time
from pathlib import Path

import pytest

import hull_embeddings  # noqa: F401 (before any test starts GAP, which Debian's Sage may not find alone)


@pytest.fixture(scope="session")
def shared_data():
    """The folder of public data beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the public data in ../shared/data is absent")
    return folder


@pytest.fixture
def forget_interrupts():
    """While anything holds the last interrupt, Sage 9.5 collects garbage for each integer that it frees."""
    from cysignals.alarm import AlarmInterrupt, alarm

    yield
    try:
        alarm(0.001)
        while True:
            time.sleep(0.01)
    except AlarmInterrupt:
        pass


@pytest.fixture
def ctrl_c_after(forget_interrupts):
    """A function that has this process sent Ctrl-C after so many seconds."""
    timers = []

    def start(seconds):
        timers.append(threading.Timer(seconds, os.kill, (os.getpid(), signal.SIGINT)))
        timers[-1].start()

    yield start
    for timer in timers:
        timer.cancel()

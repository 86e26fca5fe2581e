"""Timing a command in a process of its own."""

import os
import subprocess
import sys
import time
from typing import NamedTuple

LFGACQ = (sys.executable, "-m", "lfgacq")


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The peak memory of the largest of its processes."""
    processor_seconds: float


def measure(*command: object) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(
        list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    unit = 1 << 20 if sys.platform == "darwin" else 1 << 10
    return Cost(
        time.perf_counter() - start, usage.ru_maxrss / unit, usage.ru_utime + usage.ru_stime
    )

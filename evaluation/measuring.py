"""Timing a command in a process of its own."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from itertools import islice
from statistics import median
from typing import NamedTuple

LFGACQ = (sys.executable, "-m", "lfgacq")

# A process's peak memory is never less than its parent's at the start, so a small one starts it.
_STARTER = """
import os, sys
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ), 0)
os.write(int(sys.argv[1]), f"{usage.ru_maxrss} {usage.ru_utime + usage.ru_stime}".encode())
sys.exit(os.waitstatus_to_exitcode(status))
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The peak memory of the largest of its processes."""
    processor_seconds: float


def measure(*command: object, lines: int | None = None) -> Cost:
    """Run a command to its end, or until it has written some `lines`, as `head` would."""
    start, (reading, writing) = time.perf_counter(), os.pipe()
    process = subprocess.Popen(
        [sys.executable, "-IS", "-c", _STARTER, str(writing), *map(str, command)],
        stdout=subprocess.PIPE if lines else subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        pass_fds=[writing],
    )
    os.close(writing)
    with os.fdopen(reading) as usage:
        if process.stdout:
            with process.stdout:
                if len(list(islice(process.stdout, lines))) != lines:
                    raise ValueError(f"{command} wrote fewer than {lines} lines")
        if process.wait() and not lines:
            raise subprocess.CalledProcessError(process.returncode, list(map(str, command)))
        peak, seconds = map(float, usage.read().split())
    unit = 1 << 20 if sys.platform == "darwin" else 1 << 10
    return Cost(time.perf_counter() - start, peak / unit, seconds)


def in_turns(commands: Sequence[Sequence[object]], rounds: int) -> list[tuple[Cost, ...]]:
    """Give each command's cost in every round. Taking turns, they meet a machine's moods alike."""
    costs = [[measure(*command) for command in commands] for _ in range(rounds)]
    return list(zip(*costs, strict=True))


def typical(costs: Sequence[Cost]) -> Cost:
    return Cost(*map(median, zip(*costs, strict=True)))


def ratio(ones: Sequence[Cost], others: Sequence[Cost], of: str = "seconds") -> str:
    """Give the median of the rounds' ratios, and their range."""
    ratios = [getattr(a, of) / getattr(b, of) for a, b in zip(ones, others, strict=True)]
    return f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"

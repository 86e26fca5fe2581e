"""The workers of a Dask cluster.

Schemes and models must lie where the workers can read them. If they see the corpus and the output's
folder too, they read and add up by themselves; else chunks travel with their text. Dask does a task
again if its worker dies. Where many workers are quick over their chunks, several chunks make one
task, since every task costs Dask and the starting process some milliseconds.
"""

import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import Any

from lfgacq.errors import LfgacqError
from lfgacq.runtime.workers import Item, Result, Task, Workers, without_collector
from lfgacq.version import __version__

_CONNECTION_SECONDS = 10
_SECONDS_BETWEEN_COUNTS = 1
_TASKS_A_SECOND = 30
"""Chunks are bundled so that the whole cluster ends about so many tasks a second, or fewer."""
_LARGEST_BUNDLE = 16
_ONE_AT_A_TIME = threading.Lock()
"""Annotators and parsers have caches that are not thread-safe, so tasks run one at a time."""


class _Sealed:
    """Keeps Dask from searching a chunk for references to other tasks."""

    def __init__(self, function: Callable[[Any], Any], chunk: Any) -> None:
        self.function, self.chunk, self.release = function, chunk, __version__


def _carry_out(task: _Sealed) -> Any:
    if task.release != __version__:
        raise LfgacqError(f"a worker has lfgacq {__version__}, and this is {task.release}")
    with _ONE_AT_A_TIME:
        return without_collector(task.function, task.chunk)


def _do_bundle(function: Callable[[Item], Result], items: list[Item]) -> tuple[list[Result], float]:
    """Give the results, and the mean seconds for one."""
    start = time.perf_counter()
    results = [without_collector(function, item) for item in items]
    return results, (time.perf_counter() - start) / len(items)


class Cluster(Workers):
    is_started = True

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise LfgacqError(
                "--scheduler needs Dask: install lfgacq with the extra [cluster]"
            ) from None
        try:
            self._client = Client(address, timeout=_CONNECTION_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise LfgacqError(f"no Dask scheduler answers here: {error}", address) from error
        self._address = address
        self._count, self._counted_until = 1, 0.0

    def count(self) -> int:
        if time.monotonic() >= self._counted_until:
            with self._explained():
                self._count = max(len(self._client.nthreads()), 1)
            self._counted_until = time.monotonic() + _SECONDS_BETWEEN_COUNTS
        return self._count

    def close(self) -> None:
        self._client.close()

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        items, size = iter(items), 1
        bundles = iter(lambda: list(islice(items, size)), [])
        for results, seconds in super().map(partial(_do_bundle, function), bundles):
            wanted = round(self.count() / max(seconds, 1e-3) / _TASKS_A_SECOND)
            # It grows slowly, so that a short run still has a task for every worker.
            size = max(1, min(wanted, size + 1, _LARGEST_BUNDLE)) if self.see_files else 1
            yield from results

    def _send(self, task: Task[Any], is_urgent: bool) -> None:
        sealed = _Sealed(task.function, task.item)
        with self._explained():
            task.future = self._client.submit(_carry_out, sealed, pure=False, priority=+is_urgent)

    def _receive(self, task: Task[Any]) -> Any:
        with self._explained():
            return task.future.result()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        from distributed import CancelledError, KilledWorker
        from distributed.comm import CommClosedError

        try:
            yield
        except KilledWorker as error:
            message = "workers keep being killed, perhaps for lack of memory"
            raise LfgacqError(message, self._address) from error
        except (CancelledError, CommClosedError) as error:
            message = "the connection to the scheduler has been lost"
            raise LfgacqError(message, self._address) from error

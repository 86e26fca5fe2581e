"""A simulation: does the starting process keep 32 Dask workers busy?

The scheduler, the 32 workers and the starting process are real, and talk over the loopback
interface. The work is not: each worker sleeps as long as the task would take, and hands back the
result of the first such task. So this shows what the starting process can hand out and take in, and
says nothing of a real network or file system.

    python evaluation/simulated_cluster.py CORPORA [SECONDS FILES]

On a busy machine, give a longer time for a chunk, and fewer files.
"""

import logging
import multiprocessing
import os
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from tables import Table, main

import lfgacq
from lfgacq.corpus.parts import PART_BYTES
from lfgacq.jobs import counting
from lfgacq.runtime import cluster

SLOW = True
WORKERS = 32
RUNS = {"English text": (1.7, 240), "trees": (0.16, 1600)}
"""The seconds for a chunk, and the number of files, each of several chunks."""
READING, ADDING = 0.08, 0.04
"""As shares of the time of the chunks that are read or added up."""
BATCHES_A_SUBTOTAL = 10
"""Adding a subtotal takes as long as adding so many batches."""
QUIET = {
    "distributed.worker.profile.enabled": False,
    "distributed.admin.tick.interval": "2s",
    "distributed.admin.system-monitor.interval": "20s",
    "distributed.admin.system-monitor.gil.enabled": False,
}
"""32 workers that watch themselves would take much of their one process's time."""


class Sleeper:
    """Stands in for the doing of a task in the workers."""

    def __init__(self, seconds: float, busy: Any) -> None:
        self._seconds, self._busy = seconds, busy
        self._first: dict[str, Any] = {}
        self._lock = threading.Lock()

    def __call__(self, function: Any, job: Any) -> Any:
        if getattr(function, "func", None) is cluster._do_bundle:
            return function(job)  # which comes back here with each of its chunks
        name = getattr(function, "__name__", "chunk")
        with self._lock:
            if name == "chunk" and name not in self._first:
                job = job._replace(parcel=self._first["read_onto_shelf"].parcels[0])
            if name.startswith("_add"):
                result = counting._add_batches((job[0], []))
            elif name in self._first:
                result = self._first[name]
            else:
                result = self._first[name] = function(job)
        if name == "chunk":
            (counted, aside), outcome = result
            place = job.parcel.place[0].put(b"", lasts=False)
            result, chunks = ((counted._replace(place=place), aside), outcome), 1.0
        elif name == "read_onto_shelf":
            chunks = READING * len(result.parcels)
        elif name.startswith("_add"):
            chunks = ADDING * len(job[1]) * (BATCHES_A_SUBTOTAL if name == "_add_subtotals" else 1)
        else:
            chunks = 1
        time.sleep(self._seconds * chunks)
        with self._busy.get_lock():
            self._busy.value += self._seconds * chunks
        return result


def serve(seconds: float, busy: Any, pipe: Any) -> None:
    import dask
    from distributed import LocalCluster

    dask.config.set(QUIET)
    cluster.without_collector = Sleeper(seconds, busy)
    cluster._ONE_AT_A_TIME = nullcontext()  # the workers are threads of one process
    with LocalCluster(
        n_workers=WORKERS,
        threads_per_worker=1,
        processes=False,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        memory_limit=0,
        silence_logs=logging.ERROR,
    ) as local:
        pipe.send(local.scheduler_address)
        pipe.recv()


def row(name: str, part: Path, folder: Path) -> list[object]:
    seconds, files = RUNS[name]
    (corpus := folder / name).mkdir()
    for number in range(files):
        os.link(part, corpus / f"{number:05}.mrg")
    context = multiprocessing.get_context("spawn")
    busy, (here, there) = context.Value("d"), context.Pipe()
    host = context.Process(target=serve, args=(seconds, busy, there), daemon=True)
    host.start()
    address, marks = here.recv(), []

    def mark(_: object = None) -> None:
        marks.append((time.perf_counter(), time.process_time(), busy.value))

    mark()
    lfgacq.extract(corpus, folder / "a.lex", scheduler=address, progress=mark)
    mark()
    here.send(None)
    host.join()

    def share(first: int, last: int) -> str:
        wall, _, slept = (b - a for a, b in zip(marks[first], marks[last], strict=True))
        return f"{slept / wall / WORKERS:.0%}"

    chunks = len(marks) - 2
    own = (marks[-2][1] - marks[1][1]) / chunks
    middle = share(chunks // 5, 4 * chunks // 5)
    return [name, f"{seconds:.2f}", chunks, middle, share(0, -1), 1000 * own]


def tables(corpora: Path) -> Iterator[Table]:
    with tempfile.TemporaryDirectory() as name:
        part = Path(name, "part.mrg")
        with part.open("wb") as file:
            for path in sorted((corpora / "en/craft").iterdir()):
                if file.tell() < PART_BYTES:
                    file.write(path.read_bytes())
        rows = [row(run, part, Path(name)) for run in RUNS]
    header = ["As for", "Seconds a chunk", "Chunks", "Busy in mid-run", "Busy in all"]
    yield Table("simulated-cluster", [*header, "Starting process, ms a chunk"], rows)


if __name__ == "__main__":
    if len(sys.argv) == 4:
        RUNS = {"slow motion": (float(sys.argv.pop(2)), int(sys.argv.pop(2)))}
    main(tables)

"""Jobs on a real Dask scheduler with two workers, all on the loopback interface."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest
from helpers import run

import lfgacq
from lfgacq.runtime.cluster import Cluster as Workers

distributed = pytest.importorskip("distributed")
ROOT = Path(__file__).parents[2]


class Cluster:
    def __init__(self, folder):
        self._folder = folder
        self.processes = []
        file = folder / "scheduler.json"
        self._start("scheduler", "--port", "0", "--scheduler-file", file)
        deadline = time.monotonic() + 90
        while not (file.exists() and file.read_text().rstrip().endswith("}")):
            assert time.monotonic() < deadline, "the scheduler did not start"
            time.sleep(0.1)
        self.address = json.loads(file.read_text())["address"]

    def fill(self):
        """Bring the number of living workers to two."""
        while sum(process.poll() is None for process in self.processes) < 3:
            small = ["--preload", Path(__file__).with_name("faults.py")]
            self._start("worker", self.address, "--no-nanny", "--nthreads", "2", *small)
        with distributed.Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=90)

    def _start(self, *arguments):
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        self.processes.append(
            subprocess.Popen(
                [sys.executable, "-m", "dask", *arguments, *local],
                cwd=self._folder,
                env=os.environ | {"PYTHONPATH": str(ROOT)},
                stderr=subprocess.DEVNULL,
            )
        )


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    cluster = Cluster(tmp_path_factory.mktemp("cluster"))
    try:
        cluster.fill()
        yield cluster
    finally:
        for process in cluster.processes:
            process.kill()
            process.wait()


def on_both(cluster, *arguments, stdin=""):
    """Run a command in one process and on the cluster, into the files `one` and `many`."""
    for flags in (["-o", "one", "--jobs", "1"], ["-o", "many", "--scheduler", cluster.address]):
        status, _, err = run(*arguments, *flags, stdin=stdin)
        assert status == 0, err
    return Path("one").read_bytes(), Path("many").read_bytes()


@pytest.mark.parametrize("command", ["annotate", "extract", "extract --index", "search"])
def test_trees_in_one_pass_and_two(cluster, corpus, command):
    one, many = on_both(cluster, *command.split(), *corpus)
    assert one == many


def test_a_scheme_in_a_folder_of_the_user(cluster, corpus):
    Path("mine").mkdir()
    Path("mine/rules.lfg").write_text("extends penn\n")
    one, many = on_both(cluster, "annotate", "gold", "--scheme", "mine")
    assert one == many


@pytest.mark.parametrize("command", [["clauses"], ["extract", "--method", "clauses"]])
def test_clauses(cluster, corpus, command):
    rows = ["1 Sie sie PPER PPER nom 2 SB _ _", "2 lacht lachen VVFIN VVFIN _ 0 -- _ _", "", ""]
    one, many = on_both(cluster, *command, "-", stdin="\n".join(rows).replace(" ", "\t") * 20)
    assert b"lachen" in one
    assert one == many


def test_em_steps(cluster, corpus):
    Path("grammar.txt").write_text("1 S --> S S\n1 S --> a\n1 S --> b\n")
    arguments = ["train", "grammar", "-", "--grammar", "grammar.txt", "--tokenized", "--em", "2"]
    one, many = on_both(cluster, *arguments, stdin="a b a\nb\na a a b\n" * 50)
    assert one == many


def test_quick_chunks_travel_in_bundles_and_come_back_in_order(cluster, monkeypatch):
    send, sizes = Workers._send, []

    def noting(self, task, is_urgent):
        sizes.append(len(task.item))
        send(self, task, is_urgent)

    monkeypatch.setattr(Workers, "_send", noting)
    monkeypatch.setattr("lfgacq.runtime.cluster._TASKS_A_SECOND", 1e-6)
    with closing(Workers(cluster.address)) as workers:
        assert list(workers.map(abs, range(0, -500, -1))) == list(range(500))
    assert sizes[0] == 1
    assert max(sizes) == 16


def test_a_worker_killed_in_mid_run_costs_nothing(cluster, corpus, content):
    def kill_a_worker(summary):
        if summary.sentences >= 40 and cluster.processes[-1].poll() is None:
            cluster.processes[-1].kill()
            cluster.processes[-1].wait()

    lfgacq.extract(corpus, "one")
    lfgacq.extract(corpus, "many", scheduler=cluster.address, progress=kill_a_worker)
    assert cluster.processes[-1].returncode
    assert content("one") == content("many")
    cluster.fill()


def test_an_address_where_no_scheduler_answers(corpus, monkeypatch):
    monkeypatch.setattr("lfgacq.runtime.cluster._CONNECTION_SECONDS", 1)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        status, _, err = run("extract", "gold", "-o", "out.lex", "--scheduler", address)
    assert status == 1
    assert f"{address}: no Dask scheduler answers" in err

"""The cost of the whole training schedule on the Bundestag sentences of at most 13 words.

The model after each pass is kept in build/german, for german_frames.py and german_lexicon.py.
`python evaluation/german_training.py CORPORA` with LFGACQ_JOBS=1 trains on one core.
"""

import gzip
import json
import os
import resource
import shutil
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tables import ROOT, Table, main

import lfgacq

SLOW = True
BUILD = ROOT / "build" / "german"
RAW = "de/raw/bundestag.txt.gz"
_WORDS = 13


def short_sentences(corpora: Path) -> list[str]:
    with gzip.open(corpora / RAW, "rt", encoding="utf-8") as lines:
        return [line for line in lines if len(line.split()) <= _WORDS]


def trained(corpora: Path) -> dict[str, Any]:
    """Give the record of the training run, and do the run if there is none yet."""
    record = BUILD / "training.json"
    if not record.exists():
        BUILD.mkdir(parents=True, exist_ok=True)
        lines, text = short_sentences(corpora), BUILD / "bundestag-13.txt"
        text.write_text("".join(lines), "utf-8")
        jobs, passes = int(os.environ.get("LFGACQ_JOBS", "2")), []

        def keep(step: dict[str, Any]) -> None:
            passes.append(step)
            shutil.copy(BUILD / "de.model.checkpoint", BUILD / f"pass-{len(passes)}.model")

        start, before = time.perf_counter(), sum(os.times()[:4])
        lfgacq.train_grammar(text, BUILD / "de.model", "de", log=keep, jobs=jobs)
        own, worker = (
            resource.getrusage(who).ru_maxrss / 1024
            for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
        )
        cost = {
            "lines": len(lines),
            "jobs": jobs,
            "cpu_minutes": (sum(os.times()[:4]) - before) / 60,
            "minutes": (time.perf_counter() - start) / 60,
            "megabytes": round(own + (jobs * worker if jobs > 1 else 0)),
        }
        record.write_text(json.dumps(cost | {"passes": passes}))
    return dict(json.loads(record.read_text()))


def tables(corpora: Path) -> Iterator[Table]:
    run = trained(corpora)
    header = ["Lines of text", "Processes", "Minutes", "CPU minutes", "Peak memory (MB)"]
    row = [run[name] for name in ("lines", "jobs", "minutes", "cpu_minutes", "megabytes")]
    yield Table("german-training", header, [row])


if __name__ == "__main__":
    main(tables)

"""How much of each English corpus the Penn scheme annotates."""

import os
from collections.abc import Iterator
from pathlib import Path

from tables import Table, main

import lfgacq

CORPORA = {
    "wsj": "Penn Treebank sample",
    "masc": "MASC",
    "craft": "CRAFT",
    "gum": "GUM (no traces)",
    "masc-bare.mrg": "MASC without traces and function tags",
}


def tables(corpora: Path) -> Iterator[Table]:
    rows = []
    for name, description in CORPORA.items():
        summary = lfgacq.annotate_to(corpora / "en" / name, os.devnull, jobs=os.cpu_count() or 1)
        trees = summary.sentences - summary.statuses["empty"]
        connected = 100 * summary.statuses["connected"] / trees
        defaults = 100 * summary.defaults / summary.words
        rows.append([description, trees, f"{connected:.2f}%", f"{defaults:.2f}"])
    yield Table(
        "english-coverage", ["Corpus", "Trees", "Connected", "Defaults per 100 words"], rows
    )


if __name__ == "__main__":
    main(tables)

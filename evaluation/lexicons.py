"""For the scripts on other languages: a corpus's lexicon, and how much of it is annotated."""

import os
from collections.abc import Sequence
from pathlib import Path
from tempfile import mkdtemp

import lfgacq

COVERAGE_HEADER = ["Corpus", "Trees", "Connected", "Defaults per 100 words"]


def coverage_row(name: str, corpus: Path) -> list[object]:
    """Trees without a word, such as a line of asterisks, do not count."""
    summary = lfgacq.annotate_to(corpus, os.devnull)
    trees = summary.sentences - summary.statuses["empty"]
    connected = summary.statuses["connected"] / trees
    return [name, trees, f"{connected:.2%}", f"{100 * summary.defaults / summary.words:.2f}"]


def learned(inputs: Sequence[Path], folder: str) -> lfgacq.Lexicon:
    """Extract a lexicon into a scratch folder, and open it."""
    path = Path(mkdtemp(dir=folder), "corpus.lex")
    lfgacq.extract(list(inputs), path)
    return lfgacq.Lexicon(path)

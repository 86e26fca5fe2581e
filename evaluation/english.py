"""How much of each English corpus the Penn scheme annotates."""

from collections.abc import Iterator
from pathlib import Path

from lexicons import COVERAGE_HEADER, coverage_row
from tables import Table, main

CORPORA = {
    "wsj": "Penn Treebank sample",
    "masc": "MASC",
    "craft": "CRAFT",
    "gum": "GUM (no traces)",
    "masc-bare.mrg": "MASC without traces and function tags",
}


def tables(corpora: Path) -> Iterator[Table]:
    rows = [coverage_row(title, corpora / "en" / name) for name, title in CORPORA.items()]
    yield Table("english-coverage", COVERAGE_HEADER, rows)


if __name__ == "__main__":
    main(tables)

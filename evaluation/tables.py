"""What the scripts in this folder share: named tables, written as Markdown.

A script defines `tables(corpora)`, which yields `Table`s, and ends by calling `main(tables)`. If it
takes more than a few minutes it also sets `SLOW = True`. `run.py` puts each table into the docs.
"""

import argparse
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
IMAGES = ROOT / "docs" / "images"
"""Where a script writes its plots."""


class Table(NamedTuple):
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    """A float is written with one decimal, an integer with commas, and a string as it is."""

    def markdown(self) -> str:
        rule = [
            "--:" if all(isinstance(row[at], int | float) for row in self.rows) else "---"
            for at in range(len(self.header))
        ]
        lines = [self.header, rule, *self.rows]
        return "".join(f"| {' | '.join(map(_cell, line))} |\n" for line in lines)


def _cell(value: object) -> str:
    if isinstance(value, int | float):
        return f"{value:,}" if isinstance(value, int) else f"{value:,.1f}"
    return str(value).replace("|", "\\|")


def folder(name: str) -> Path:
    if not Path(name).is_dir():
        raise argparse.ArgumentTypeError(f"{name} is not a folder")
    return Path(name)


def main(tables: Callable[[Path], Iterable[Table]]) -> None:
    """Print a script's tables for the folder of corpora that the command line names."""
    parser = argparse.ArgumentParser(description=sys.modules[tables.__module__].__doc__)
    parser.add_argument("corpora", type=folder, help="the folder of corpora")
    for table in tables(parser.parse_args().corpora):
        print(f"{table.name}\n\n{table.markdown()}", flush=True)

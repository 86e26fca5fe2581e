"""`lfgacq evaluate fstructures` and `lfgacq evaluate arguments`"""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import lfgacq
from lfgacq.cli import figures

_Gold = Annotated[Path, Option(metavar="PATH", readable=False, help="The gold standard.")]


def fstructures(
    file: Annotated[str, Argument(metavar="FILE", help="JSON, triples or PARC 700; or -.")],
    gold: _Gold,
    feature: Annotated[
        list[str] | None, Option(metavar="NAME", help="Count only these functions and features.")
    ] = None,
    format: figures.Format = "table",
) -> None:
    """Score f-structures as triples: all, preds-only, and by feature."""
    figures.check_format(format)
    rows = lfgacq.evaluate_fstructures(file, gold, feature or ())
    sentences, missing = rows[0]["sentences"], rows[0]["missing"]
    print(f"{sentences:,} gold sentences, {missing:,} without an f-structure", file=sys.stderr)
    if format == "table":
        rows = [{k: row[k] for k in row if k not in ("sentences", "missing")} for row in rows]
    figures.print_rows(rows, format)


def arguments(
    file: Annotated[str, Argument(metavar="FILE", help="The JSON of `annotate`; or -.")],
    gold: _Gold,
    trees: Annotated[
        list[str] | None, Option(metavar="INPUT", help="The treebank that pointers refer to.")
    ] = None,
    format: figures.Format = "table",
) -> None:
    """Score governable functions against PropBank's pointer files or token sets."""
    figures.check_format(format)
    row = lfgacq.evaluate_arguments(file, gold, trees or None)
    roles = row.pop("role_recall") if format == "table" else {}
    figures.print_rows([row], format)
    if roles:
        print()
        figures.print_rows([{"role": role, "recall": roles[role]} for role in roles], format)

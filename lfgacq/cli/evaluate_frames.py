"""`lfgacq evaluate frames`"""

import sys
from typing import Annotated

from typer import Argument, Option

import lfgacq
from lfgacq.cli import figures, options


def frames(
    treebank: Annotated[list[str], Argument(metavar="TREEBANK...", help="In TIGER's style.")],
    model: Annotated[str, Option(metavar="de|PATH", help="A head-lexicalised model.")] = "de",
    format: figures.Format = "table",
    encoding: options.Encoding = None,
) -> None:
    """Score a model's verb frames and noun chunks against a treebank."""
    figures.check_format(format)
    rows = lfgacq.evaluate_frames(
        treebank, model, encoding=encoding, report=lambda found: print(found, file=sys.stderr)
    )
    figures.print_rows(rows, format)

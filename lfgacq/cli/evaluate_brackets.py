"""`lfgacq evaluate brackets`"""

import sys
from typing import Annotated

from typer import Option

import lfgacq
from lfgacq.cli import figures, options


def brackets(
    inputs: options.Inputs,
    gold: Annotated[
        list[str], Option(metavar="INPUT", help="The right trees of the same sentences.")
    ],
    max_length: options.MaxLength = None,
    punctuation: Annotated[
        str | None, Option(metavar="'TAG TAG...'", help="Tags to ignore; evalb's by default.")
    ] = None,
    format: figures.Format = "table",
    encoding: options.Encoding = None,
) -> None:
    """Score parses against gold trees, as evalb does."""
    from lfgacq.scoring.brackets import PUNCTUATION

    figures.check_format(format)
    scores = lfgacq.evaluate_brackets(
        inputs,
        gold,
        max_length=max_length,
        punctuation=PUNCTUATION if punctuation is None else punctuation.split(),
        encoding=encoding,
        report=lambda diagnostic: print(diagnostic, file=sys.stderr),
    )
    figures.print_rows([{k: round(v, 2) for k, v in scores._asdict().items()}], format, decimals=2)

"""`lfgacq merge`"""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument

import lfgacq
from lfgacq.cli import options


def merge(
    lexicons: Annotated[list[Path], Argument(metavar="A.lex B.lex...", readable=False)],
    output: options.NewLexicon,
) -> None:
    """Add lexicons together."""
    summary = lfgacq.merge(lexicons, output, report=lambda found: print(found, file=sys.stderr))
    print(summary, file=sys.stderr)

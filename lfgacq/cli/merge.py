"""`lfgacq merge`"""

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
    lfgacq.merge(lexicons, output)

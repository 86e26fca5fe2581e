"""`lfgacq evaluate brackets`"""

import json
import sys
from typing import Annotated

from typer import Option

import lfgacq
from lfgacq.cli import options
from lfgacq.errors import UsageError


def brackets(
    inputs: options.Inputs,
    gold: Annotated[
        list[str], Option(metavar="INPUT", help="The right trees of the same sentences.")
    ],
    max_length: options.MaxLength = None,
    punctuation: Annotated[
        str | None, Option(metavar="'TAG TAG...'", help="Tags to ignore; evalb's by default.")
    ] = None,
    format: Annotated[str, Option(metavar="NAME", help="table or json.")] = "table",
    encoding: options.Encoding = None,
) -> None:
    """Score parses against gold trees, as evalb does."""
    from lfgacq.scoring.brackets import PUNCTUATION

    if format not in ("table", "json"):
        raise UsageError(f"{format!r} is no format for scores; choose from table, json")
    scores = lfgacq.evaluate_brackets(
        inputs,
        gold,
        max_length=max_length,
        punctuation=PUNCTUATION if punctuation is None else punctuation.split(),
        encoding=encoding,
        report=lambda diagnostic: print(diagnostic, file=sys.stderr),
    )
    rounded = {name: round(value, 2) for name, value in scores._asdict().items()}
    lines = (f"{name.replace('_', ' '):<21}{value:>8}" for name, value in rounded.items())
    print(json.dumps(rounded) if format == "json" else "\n".join(lines))

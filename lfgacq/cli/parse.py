"""`lfgacq parse`"""

import sys
from typing import Annotated

from typer import Context, Option

import lfgacq
from lfgacq.cli import options


def parse(
    context: Context,
    inputs: options.Texts,
    model: options.Model = None,
    format: Annotated[str, Option(metavar="NAME", help="tree or frames.")] = "tree",
    output: options.TextOutput = None,
    tokenized: options.Tokenized = False,
    tagged: options.Tagged = False,
    max_length: options.MaxLength = None,
    encoding: options.Encoding = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    resume: options.Resume = False,
    strict: options.Strict = False,
) -> None:
    """Give each sentence of a text its tree, or its verbs' frames."""
    from lfgacq.cli.watching import conclude, watched

    with watched(context, prints_results=output is None) as settings:
        summary = lfgacq.parse(inputs, output or sys.stdout, format, **settings)
    conclude(summary, strict)

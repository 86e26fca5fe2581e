"""`lfgacq clauses`"""

import sys
from typing import Annotated

from typer import Context, Option

import lfgacq
from lfgacq.cli import options


def clauses(
    context: Context,
    inputs: options.Inputs,
    format: Annotated[
        str, Option(metavar="NAME", help="subcat (four tab-separated fields) or json.")
    ] = "subcat",
    extended: Annotated[
        bool, Option("--extended", help="Add conjuncts, imperatives and all other infinitives.")
    ] = False,
    output: options.TextOutput = None,
    input_format: Annotated[
        str | None, Option(metavar="NAME", help="conll (or conllu); recognised by default.")
    ] = None,
    encoding: options.Encoding = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    resume: options.Resume = False,
    strict: options.Strict = False,
) -> None:
    """Write a line for each clause of German dependency parses."""
    from lfgacq.cli.watching import conclude, watched

    with watched(context, prints_results=output is None) as settings:
        stream = output or sys.stdout
        summary = lfgacq.write_clauses(inputs, stream, format, extended=extended, **settings)
    conclude(summary, strict)

"""`lfgacq annotate`"""

import sys
from typing import Annotated

from typer import Context, Option

import lfgacq
from lfgacq.cli import options


def annotate(
    context: Context,
    inputs: options.Inputs,
    format: Annotated[
        str, Option(metavar="NAME", help="json, avm, tree, triples, prolog, latex, svg or html.")
    ] = "json",
    output: options.TextOutput = None,
    scheme: options.Scheme = None,
    option: options.SchemeOptions = None,
    model: options.Model = None,
    ldd: options.Ldd = None,
    parser_command: options.ParserCommand = None,
    tokenized: options.Tokenized = False,
    tagged: options.Tagged = False,
    max_length: options.MaxLength = None,
    input_format: options.InputFormat = None,
    encoding: options.Encoding = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    resume: options.Resume = False,
    strict: options.Strict = False,
) -> None:
    """Give each sentence its f-structure."""
    from lfgacq.cli.watching import conclude, watched

    with watched(context, prints_results=output is None) as settings:
        summary = lfgacq.annotate_to(inputs, output or sys.stdout, format, **settings)
    conclude(summary, strict)

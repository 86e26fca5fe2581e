"""`lfgacq annotate`"""

import sys
from typing import Annotated

from typer import Option

import lfgacq
from lfgacq.cli import options


def annotate(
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

    with watched(inputs, jobs, prints_results=output is None) as settings:
        settings["scheduler"], settings["resume"] = scheduler, resume
        settings["scheme"], settings["options"] = scheme, options.scheme_options(option)
        settings["input_format"], settings["encoding"] = input_format, encoding
        settings["model"], settings["parser_command"] = model, parser_command
        settings["tokenized"], settings["tagged"] = tokenized, tagged
        settings["max_length"], settings["ldd"] = max_length, ldd
        summary = lfgacq.annotate_to(inputs, output or sys.stdout, format, **settings)
    conclude(summary, strict)

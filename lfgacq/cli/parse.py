"""`lfgacq parse`"""

import sys
from typing import Annotated

from typer import Option

import lfgacq
from lfgacq.cli import options


def parse(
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

    with watched(inputs, jobs, prints_results=output is None) as settings:
        settings["scheduler"], settings["resume"] = scheduler, resume
        settings["model"], settings["max_length"] = model, max_length
        settings["tokenized"], settings["tagged"] = tokenized, tagged
        settings["encoding"] = encoding
        summary = lfgacq.parse(inputs, output or sys.stdout, format, **settings)
    conclude(summary, strict)

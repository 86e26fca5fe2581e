"""`lfgacq extract`"""

from typing import Annotated

from typer import Context, Option

import lfgacq
from lfgacq.cli import options


def extract(
    context: Context,
    inputs: options.Inputs,
    output: options.NewLexicon,
    method: Annotated[
        str, Option(metavar="NAME", help="The learner: lfg, pcfg or clauses.")
    ] = "lfg",
    scheme: options.Scheme = None,
    option: options.SchemeOptions = None,
    model: options.Model = None,
    ldd: options.Ldd = None,
    parser_command: options.ParserCommand = None,
    tokenized: options.Tokenized = False,
    tagged: options.Tagged = False,
    min_length: Annotated[
        int | None, Option(min=1, metavar="N", help="Leave out sentences of fewer tokens.")
    ] = None,
    max_length: Annotated[
        int | None, Option(min=1, metavar="N", help="Leave out sentences of more tokens.")
    ] = None,
    input_format: options.InputFormat = None,
    encoding: options.Encoding = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    resume: options.Resume = False,
    strict: options.Strict = False,
) -> None:
    """Count the frames of every predicate into a lexicon."""
    from lfgacq.cli.watching import conclude, watched

    with watched(context) as settings:
        summary = lfgacq.extract(inputs, output, method, **settings)
    conclude(summary, strict)

"""`lfgacq train grammar`"""

from typing import Annotated

from typer import Option

import lfgacq
from lfgacq.cli import options


def grammar(
    inputs: options.Texts,
    output: options.NewModel,
    grammar: Annotated[str, Option(metavar="FILE", help="The grammar to start from.")],
    em: Annotated[
        int | None, Option(min=0, metavar="N", help="Steps of inside-outside; 1 by default.")
    ] = None,
    beam: Annotated[
        float | None, Option(metavar="P", help="Prune what is below this share of a cell's best.")
    ] = None,
    tokenized: options.Tokenized = False,
    max_length: options.MaxLength = None,
    encoding: options.Encoding = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    strict: options.Strict = False,
) -> None:
    """Learn a grammar's weights from plain text."""
    from lfgacq.cli.watching import conclude, watched

    with watched(inputs, jobs, prints_results=True) as settings:
        settings["scheduler"] = scheduler
        settings["tokenized"], settings["max_length"] = tokenized, max_length
        settings["encoding"] = encoding
        summary = lfgacq.train_grammar(
            inputs, output, grammar, em=em, beam=beam, log=options.print_step, **settings
        )
    conclude(summary, strict)

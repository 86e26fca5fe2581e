"""`lfgacq train ldd`"""

from typer import Context

import lfgacq
from lfgacq.cli import options


def ldd(
    context: Context,
    inputs: options.Inputs,
    output: options.NewModel,
    scheme: options.Scheme = None,
    option: options.SchemeOptions = None,
    input_format: options.TreeFormat = None,
    encoding: options.Encoding = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    strict: options.Strict = False,
) -> None:
    """Learn long-distance dependencies and function tags from a treebank."""
    from lfgacq.cli.watching import conclude, watched

    with watched(context) as settings:
        summary = lfgacq.train_ldd(inputs, output, **settings)
    conclude(summary, strict)

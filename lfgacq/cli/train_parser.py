"""`lfgacq train parser`"""

from typing import Annotated

from typer import Context, Option

import lfgacq
from lfgacq.cli import options
from lfgacq.errors import UsageError


def parser(
    context: Context,
    inputs: options.Inputs,
    output: options.NewModel,
    design: Annotated[
        str, Option(metavar="NAME", help="latent, pcfg, p-pcfg, a-pcfg or pa-pcfg.")
    ] = "latent",
    weights: Annotated[
        str | None, Option(metavar="W,W...", help="How much each input counts, like 2,0.5.")
    ] = None,
    markov: Annotated[
        int | None, Option(min=0, metavar="N", help="Sisters remembered: 1, or 0 if latent.")
    ] = None,
    function_tags: Annotated[
        bool, Option("--function-tags", help="Keep function tags in the categories.")
    ] = False,
    mask: Annotated[
        str | None, Option(metavar="REGEX", help="Parse with this part of each tag, like ^..")
    ] = None,
    dissolve: Annotated[
        str, Option(metavar="CAT,CAT...", help="Categories to take out of the trees.")
    ] = "",
    epochs: Annotated[int, Option(min=1, metavar="N", help="Latent: the network's passes.")] = 20,
    splits: Annotated[int, Option(min=0, metavar="N", help="Latent: split-merge rounds.")] = 4,
    grammars: Annotated[int, Option(min=1, metavar="N", help="Latent: grammars that vote.")] = 3,
    start_from: Annotated[
        str | None, Option(metavar="en|PATH", help="Latent: go on from this parser's network.")
    ] = None,
    max_length: options.MaxLength = None,
    scheme: options.Scheme = None,
    option: options.SchemeOptions = None,
    input_format: options.TreeFormat = None,
    encoding: options.Encoding = None,
    jobs: options.Jobs = None,
    strict: options.Strict = False,
) -> None:
    """Learn a parser from a treebank."""
    from lfgacq.cli.watching import conclude, watched

    try:
        shares = None if weights is None else [float(part) for part in weights.split(",")]
    except ValueError:
        raise UsageError(f"--weights takes numbers and commas, not {weights!r}") from None
    with watched(context, prints_results=True) as settings:
        summary = lfgacq.train_parser(
            inputs,
            output,
            design,
            weights=shares,
            markov=markov,
            function_tags=function_tags,
            mask=mask,
            dissolve=dissolve.replace(",", " ").split(),
            epochs=epochs,
            splits=splits,
            grammars=grammars,
            start_from=start_from,
            log=options.print_step,
            **settings,
        )
    conclude(summary, strict)

"""`lfgacq similar` and `lfgacq classes`"""

import sys
from pathlib import Path
from typing import Annotated

from typer import Option

import lfgacq
from lfgacq.cli import options
from lfgacq.cli.figures import Format, check_format
from lfgacq.cli.show import check_lemmas

_MinCount = Annotated[
    float | None,
    Option(metavar="N", min=0, help="Leave out rarer verbs; 10, or less in a small lexicon."),
]


def similar(
    file: options.LexiconFile,
    lemmas: options.Verbs = None,
    top: Annotated[int, Option(metavar="N", min=1, help="The most neighbours of a verb.")] = 10,
    min_count: _MinCount = None,
    format: Format = "table",
) -> None:
    """List the verbs that are most alike in their frames and heads."""
    from lfgacq.output.findings import write_neighbours

    check_format(format)
    with lfgacq.Lexicon(file) as lexicon:
        lemmas = check_lemmas(lexicon, file, lemmas, "v")
        found = lfgacq.similar(lexicon, *lemmas, top=top, min_count=min_count)
    write_neighbours(found, sys.stdout, format)
    if not found:
        hint = "; try a lower --min-count" * bool(min_count)
        print(f"{file}: no verb has a neighbour{hint}", file=sys.stderr)


def classes(
    file: options.LexiconFile,
    lemmas: options.Verbs = None,
    number: Annotated[
        int | None,
        Option("--number", "-k", metavar="N", min=1, help="Of classes; one for every six verbs."),
    ] = None,
    min_count: _MinCount = None,
    detail: options.Detail = "markers",
    gold: Annotated[
        Path | None, Option(metavar="DIR", readable=False, help="Score against VerbNet's classes.")
    ] = None,
    format: Format = "table",
) -> None:
    """Cluster verbs into classes, each with its typical frames."""
    from lfgacq.output.findings import write_classes

    check_format(format)
    with lfgacq.Lexicon(file) as lexicon:
        lemmas = check_lemmas(lexicon, file, lemmas, "v")
        found = lfgacq.classes(lexicon, *lemmas, number=number, min_count=min_count, detail=detail)
    score = lfgacq.evaluate_classes(found, gold) if gold else None
    write_classes(found, sys.stdout, format)
    if score:
        line = (
            "{verbs:,} verbs are in VerbNet. Pairs: precision {precision:.1f} (by chance"
            " {chance:.1f}), recall {recall:.1f}, F {f:.1f}. Purity {purity:.1f}"
        )
        print(line.format(**score), file=sys.stderr)

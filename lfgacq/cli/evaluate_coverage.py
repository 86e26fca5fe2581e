"""`lfgacq evaluate coverage` and `lfgacq evaluate distance`"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import lfgacq
from lfgacq.cli import figures, options
from lfgacq.errors import UsageError


def coverage(
    file: options.LexiconFile,
    unseen: Annotated[
        Path | None,
        Argument(
            metavar="[UNSEEN.lex]", readable=False, help="Without it, print accession curves."
        ),
    ] = None,
    detail: options.Detail = "functions",
    min_count: Annotated[float, Option(metavar="N", min=0, help="Leave out rarer types.")] = 0,
    trees: Annotated[
        list[str] | None,
        Option(
            metavar="INPUT", help="The lexicon's corpus, for words and CFG rules in the curves."
        ),
    ] = None,
    points: Annotated[int, Option(metavar="N", min=1, max=10_000, help="On each curve.")] = 20,
    plot: Annotated[
        Path | None,
        Option(metavar="FILE", readable=False, help="Draw the curves as .svg, .png or .pdf."),
    ] = None,
    format: figures.Format = "table",
) -> None:
    """Say how much of unseen text a lexicon knows, or how it grew with its corpus."""
    figures.check_format(format)
    if unseen and (trees or plot):
        raise UsageError("--trees and --plot are for accession curves, which take one lexicon")
    with lfgacq.Lexicon(file) as lexicon:
        if unseen:
            with lfgacq.Lexicon(unseen) as other:
                rows = lfgacq.evaluate_coverage(lexicon, other, detail, min_count)
        else:
            rows = lfgacq.accession(lexicon, trees or None, points, min_count)
    if plot:
        lfgacq.plot_accession(rows, plot)
    figures.print_rows(rows, format)


def distance(
    first: Annotated[Path, Argument(metavar="A.lex", readable=False)],
    second: Annotated[Path, Argument(metavar="B.lex", readable=False)],
    detail: options.Detail = "functions",
    as_active: options.AsActive = False,
    min_frequency: Annotated[
        float, Option(metavar="N", min=0, help="Only verbs this frequent in both.")
    ] = 0,
    by_verb: Annotated[bool, Option("--by-verb", help="Add a row for each verb.")] = False,
    format: figures.Format = "table",
) -> None:
    """Compare two lexicons' distributions over frames: divergence and rank correlation."""
    figures.check_format(format)
    with lfgacq.Lexicon(first) as ours, lfgacq.Lexicon(second) as theirs:
        rows = lfgacq.lexicon_distance(ours, theirs, detail, as_active, min_frequency)
    means = {name: value for name, value in rows[0].items() if name != "lemma"}
    figures.print_rows(rows if by_verb else [means], format)

"""`lfgacq collocations` and `lfgacq prepositions`"""

import sys
import unicodedata
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import lfgacq
from lfgacq.cli import options
from lfgacq.cli.figures import Format, check_format, print_rows
from lfgacq.cli.show import check_lemmas
from lfgacq.errors import UsageError

_MinCount = Annotated[float, Option(metavar="N", min=0, help="The least count.")]
_SHOWN = 30


def collocations(
    file: options.LexiconFile,
    verb: Annotated[str | None, Option(metavar="LEMMA", help="Only this verb.")] = None,
    slot: Annotated[
        str | None,
        Option(metavar="NAME", help="Like obj, obl or obl:mit; two, like subj,obj, give pairs."),
    ] = None,
    head: Annotated[
        str | None, Option("--head", "--noun", metavar="LEMMA", help="Only this head word.")
    ] = None,
    light_verbs: Annotated[
        bool, Option("--light-verbs", help="Only light-verb constructions.")
    ] = False,
    by: Annotated[str, Option(metavar="ORDER", help="count or logdice.")] = "count",
    min_count: _MinCount = 0,
    limit: Annotated[
        int | None, Option(metavar="N", min=1, help=f"The most rows; {_SHOWN} in a table.")
    ] = None,
    format: Format = "table",
) -> None:
    """List the words that fill the slots of verbs."""
    from lfgacq.lexicon.collocations import Collocation, HeadPair

    check_format(format)
    verb, slot, head = (text and unicodedata.normalize("NFC", text) for text in (verb, slot, head))
    slots = (slot or "").split(",")
    if len(slots) > (1 if light_verbs else 2):
        raise UsageError("--slot takes one slot, or two for pairs, which --light-verbs has not")
    rows: list[Collocation] | list[HeadPair]
    with lfgacq.Lexicon(file) as lexicon:
        check_lemmas(lexicon, file, [verb] if verb else [], "v")
        if len(slots) == 2:
            first, second = slots
            rows = lfgacq.head_pairs(lexicon, first, second, verb, head, by=by, min_count=min_count)
        else:
            query = lfgacq.light_verbs if light_verbs else lfgacq.collocations
            rows = query(lexicon, verb, slot, head, by=by, min_count=min_count)
    shown = rows[: limit or (_SHOWN if format == "table" else None)]
    print_rows([asdict(row) for row in shown], format, decimals=2)
    if not rows:
        print(f"{file}: no collocation fits", file=sys.stderr)
    elif len(shown) < len(rows) and not limit:
        print(f"{len(shown)} of {len(rows):,} rows; --limit shows more", file=sys.stderr)


def prepositions(
    file: options.LexiconFile,
    verbs: Annotated[
        list[str] | None, Argument(metavar="[VERB...]", help="All by default.")
    ] = None,
    min_score: Annotated[
        float | None, Option(metavar="S", help="The least score; 1 with --output.")
    ] = None,
    output: Annotated[
        Path | None,
        Option(
            "--output",
            "-o",
            metavar="FILE.lex",
            readable=False,
            help="Write a lexicon without the PPs that score less.",
        ),
    ] = None,
    format: Format = "table",
) -> None:
    """Score how much verbs attract prepositions, to tell arguments from adjuncts."""
    from lfgacq.lexicon.prepositions import MIN_SCORE

    check_format(format)
    if output and verbs:
        raise UsageError("--output writes the whole lexicon, so name no verbs with it")
    with lfgacq.Lexicon(file) as lexicon:
        if output:
            lfgacq.drop_adjuncts(lexicon, output, MIN_SCORE if min_score is None else min_score)
            return
        verbs = check_lemmas(lexicon, file, verbs, "v")
        rows = lfgacq.prepositions(lexicon, *verbs)
    wanted = [asdict(row) for row in rows if min_score is None or row.score >= min_score]
    print_rows(wanted, format, decimals=2)
    if not wanted:
        print(f"{file}: no preposition fits", file=sys.stderr)

"""`lfgacq show`"""

import sys
import unicodedata
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import lfgacq
from lfgacq.cli import filter_options, options
from lfgacq.errors import LfgacqError


def show(
    file: options.LexiconFile,
    lemmas: Annotated[
        list[str] | None, Argument(metavar="[LEMMA...]", help="All by default.")
    ] = None,
    format: Annotated[str, Option(metavar="NAME", help="table, tsv, csv, json or xle.")] = "table",
    detail: options.Detail = "markers",
    category: Annotated[
        str | None, Option(metavar="CAT", help="Only this category, like v for verbs.")
    ] = None,
    filter: filter_options.Filter = None,
    threshold: filter_options.Threshold = None,
    oblique_threshold: filter_options.ObliqueThreshold = None,
    min_count: filter_options.MinCount = None,
    max_size: filter_options.MaxSize = None,
    smooth: filter_options.Smooth = False,
    dictionary: filter_options.Dictionary = None,
    dictionary_format: filter_options.DictionaryFormat = None,
    as_active: options.AsActive = False,
    heads: Annotated[bool, Option("--heads", help="Add the head words of each slot.")] = False,
    examples: Annotated[bool, Option("--examples", help="Add example sentences.")] = False,
) -> None:
    """List the frames of words, with counts and probabilities."""
    lemmas = _composed(lemmas)
    filters = filter_options.filters(
        dictionary,
        dictionary_format,
        filter=filter,
        threshold=threshold,
        oblique_threshold=oblique_threshold,
        min_count=min_count,
        max_size=max_size,
        smooth=smooth,
    )
    with lfgacq.Lexicon(file) as lexicon:
        if category is not None and category not in (known := lexicon.categories()):
            message = (
                f"no word has the category {category!r}; there are {', '.join(known) or 'none'}"
            )
            raise LfgacqError(message, str(file))
        entries = lexicon.entries(
            *lemmas, category=category, detail=detail, as_active=as_active, **filters
        )
        check_lemmas(lexicon, file, lemmas, category)
        if not entries:
            unfiltered = lexicon.entries(*lemmas, category=category, detail=detail)
            is_auxiliary = lemmas and not unfiltered and lexicon.entries(*lemmas, category=category)
            cause = f"--detail {detail} leaves out uses as an auxiliary, and there is no other"
            cause = cause if is_auxiliary else "no frame passes the filters"
            print(f"{file}: {cause}", file=sys.stderr)
        lfgacq.write_entries(lexicon, entries, sys.stdout, format, heads=heads, examples=examples)


def check_lemmas(
    lexicon: "lfgacq.Lexicon", file: Path, typed: list[str] | None, category: str | None
) -> list[str]:
    """Compose lemmas' accents. Warn of those that the lexicon lacks; if it lacks them all, fail."""
    from lfgacq.lexicon.near_matches import complaint

    lemmas = _composed(typed)
    unknown = [lemma for lemma in lemmas if not any(lexicon.forms(lemma, category))]
    complaints = [complaint(lexicon, lemma, category) for lemma in unknown]
    if unknown and unknown == lemmas:
        raise LfgacqError("; ".join(complaints), str(file))
    for line in complaints:
        print(f"{file}: {line}", file=sys.stderr)
    return lemmas


def _composed(typed: list[str] | None) -> list[str]:
    return [unicodedata.normalize("NFC", lemma) for lemma in typed or ()]

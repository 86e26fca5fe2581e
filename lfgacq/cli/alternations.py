"""`lfgacq alternations`"""

import sys
from collections import Counter
from pathlib import Path
from typing import Annotated

from typer import Option

import lfgacq
from lfgacq.cli import options
from lfgacq.cli.figures import Format, check_format
from lfgacq.cli.show import check_lemmas

_SHOWN = 20
_NAMES = "dative, causative, conative, locative, object-drop, passive or your own; repeatable."


def alternations(
    file: options.LexiconFile,
    lemmas: options.Verbs = None,
    name: Annotated[
        list[str] | None, Option("--name", "--alternation", metavar="NAME", help=_NAMES)
    ] = None,
    definitions: Annotated[
        Path | None, Option(metavar="FILE.toml", readable=False, help="Further alternations.")
    ] = None,
    top: Annotated[
        int | None, Option(metavar="N", min=1, help=f"The most verbs of each; {_SHOWN} in a table.")
    ] = None,
    min_count: Annotated[
        float, Option(metavar="N", min=0, help="The least count in both frames together.")
    ] = 0,
    all_verbs: Annotated[
        bool, Option("--all-verbs", help="List any verb with either frame, even if no head moves.")
    ] = False,
    format: Format = "table",
) -> None:
    """List the verbs whose heads move between the slots of two frames."""
    from lfgacq.output.findings import write_alternations

    check_format(format)
    is_cut = format == "table" and not top and not lemmas
    with lfgacq.Lexicon(file) as lexicon:
        lemmas = check_lemmas(lexicon, file, lemmas, "v")
        found = lfgacq.alternations(
            lexicon,
            *lemmas,
            names=name or (),
            definitions=definitions,
            top=_SHOWN if is_cut else top,
            min_count=min_count,
            all_verbs=all_verbs,
        )
    write_alternations(found, sys.stdout, format, definitions)
    if not found:
        hint = "; --all-verbs lists those with either frame" * (not all_verbs)
        print(f"{file}: no verb is seen to alternate{hint}", file=sys.stderr)
    elif is_cut and _SHOWN in Counter(row.alternation for row in found).values():
        print(f"at most {_SHOWN} verbs of each are listed; --top shows more", file=sys.stderr)

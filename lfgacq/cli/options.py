"""Arguments and flags that several subcommands take."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from lfgacq.errors import UsageError

Inputs = Annotated[
    list[str],
    Argument(metavar="INPUT...", help="Files, folders, .gz files, -, sample:en or nltk:treebank."),
]
Texts = Annotated[list[str], Argument(metavar="TEXT...", help="Files, folders, .gz files or -.")]
LexiconFile = Annotated[Path, Argument(metavar="FILE.lex", readable=False, show_default=False)]
NewLexicon = Annotated[
    Path, Option("--output", "-o", metavar="FILE.lex", readable=False, help="The lexicon to write.")
]
TextOutput = Annotated[
    Path | None,
    Option("--output", "-o", metavar="FILE", readable=False, help="Instead of standard output."),
]
Scheme = Annotated[
    str | None, Option(metavar="NAME|DIR", help="The annotation scheme; recognised by default.")
]
SchemeOptions = Annotated[
    list[str] | None,
    Option("--option", metavar="NAME=VALUE", help="Set a scheme's option, like obliques=clr."),
]
_TREE_FORMATS = "brackets, cess, ancora, tiger-xml, negra, conllu (or conll)"
InputFormat = Annotated[
    str | None, Option(metavar="NAME", help=f"{_TREE_FORMATS}, text; recognised by default.")
]
TreeFormat = Annotated[
    str | None, Option(metavar="NAME", help=f"{_TREE_FORMATS}; recognised by default.")
]
Encoding = Annotated[str | None, Option(metavar="NAME", help="Recognised by default.")]
Jobs = Annotated[
    int | None, Option("--jobs", "-j", min=1, metavar="N", help="Cores to use; all by default.")
]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="A Dask scheduler, to work on its cluster.")
]
Resume = Annotated[
    bool, Option("--resume", help="Go on from the last checkpoint of a run that was stopped.")
]
Strict = Annotated[bool, Option("--strict", help="Exit with 1 if any sentence is reported.")]
Detail = Annotated[
    str,
    Option(
        metavar="LEVEL", help="functions, markers, categories, cfg, clauses, german or german-pp."
    ),
]
AsActive = Annotated[bool, Option("--as-active", help="Count passives under their active frames.")]
NewModel = Annotated[
    Path, Option("--output", "-o", metavar="MODEL", readable=False, help="The model to write.")
]
Model = Annotated[
    str | None, Option(metavar="NAME|PATH", help="The parser for text; en by default.")
]
ParserCommand = Annotated[
    str | None, Option(metavar="COMMAND", help="A program that parses text, instead of --model.")
]
Ldd = Annotated[
    str | None,
    Option(metavar="NAME|PATH|none", help="The model that completes trees without traces."),
]
Tokenized = Annotated[bool, Option("--tokenized", help="Text is one tokenised sentence a line.")]
Tagged = Annotated[bool, Option("--tagged", help="Text is one sentence of word/TAG a line.")]
MaxLength = Annotated[int | None, Option(min=1, metavar="N", help="Skip sentences of more tokens.")]


def print_step(step: dict[str, object]) -> None:
    print(json.dumps(step), flush=True)


def scheme_options(given: list[str] | None) -> dict[str, str]:
    pairs = [text.partition("=") for text in given or ()]
    for name, sign, _ in pairs:
        if not sign:
            raise UsageError(f"--option takes NAME=VALUE, not {name!r}")
    return {name: value for name, _, value in pairs}

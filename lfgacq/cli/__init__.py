"""The command line: thin subcommands over the public functions.

A subcommand imports what it needs when it runs, so that `--help` answers at once.
"""

import atexit
import gc
import io
import os
import sys
from typing import Annotated

import typer

from lfgacq.cli import (
    alternations,
    annotate,
    clauses,
    collocations,
    compare,
    evaluate,
    extract,
    merge,
    parse,
    scheme,
    search,
    show,
    similar,
    site,
    train,
)
from lfgacq.errors import LfgacqError, UsageError
from lfgacq.version import __version__

app = typer.Typer(
    name="lfgacq",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(annotate.annotate)
app.command()(extract.extract)
app.command()(show.show)
app.command()(search.search)
app.command()(compare.compare)
app.command()(similar.similar)
app.command()(similar.classes)
app.command()(alternations.alternations)
app.command()(merge.merge)
app.command()(site.site)
app.command()(parse.parse)
app.add_typer(train.app, name="train")
app.command()(clauses.clauses)
app.command()(collocations.collocations)
app.command()(collocations.prepositions)
app.add_typer(evaluate.app, name="evaluate")
app.add_typer(scheme.app, name="scheme")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"lfgacq {__version__}")
        raise typer.Exit


@app.callback()
def _program(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """What a corpus says about its verbs: LFG f-structures and probabilistic lexicons."""


def _spare_the_collector() -> None:
    """Collect garbage seldom, and not at the exit. Nearly all that lives long is caches."""
    gc.set_threshold(700_000, 20, 20)
    atexit.register(gc.freeze)


def main(arguments: list[str] | None = None) -> None:
    """Run a subcommand, and turn what goes wrong into one message and an exit status."""
    if arguments is None:
        _spare_the_collector()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        try:
            app(arguments, prog_name="lfgacq")
        finally:
            sys.stdout.flush()
    except LfgacqError as error:
        print(f"lfgacq: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, UsageError) else 1)
    except MemoryError:
        sys.exit("lfgacq: out of memory; a lower --jobs or --max-length needs less")
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # nothing left to flush
        if not isinstance(error, BrokenPipeError):
            place = f"{error.filename}: " if error.filename else ""
            sys.exit(f"lfgacq: {place}{error.strerror or error}")

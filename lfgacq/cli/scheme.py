"""`lfgacq scheme`: the kit for porting to a new language or treebank."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Context, Option

import lfgacq
from lfgacq.cli import options
from lfgacq.errors import UsageError

app = typer.Typer(
    help="List, start and check annotation schemes.", no_args_is_help=True, rich_markup_mode=None
)

_Trees = Annotated[list[str] | None, Argument(metavar="[INPUT]...", help="Trees to work from.")]


@app.command("list")
def list_() -> None:
    """List the shipped schemes."""
    schemes = lfgacq.list_schemes()
    for name, description in schemes.items():
        print(f"{name:{max(map(len, schemes))}}  {description}")


@app.command()
def new(
    context: Context,
    folder: Annotated[Path, Argument(metavar="DIR", readable=False, help="A new folder.")],
    inputs: _Trees = None,
    extends: Annotated[str | None, Option(metavar="NAME|DIR", help="A scheme to build on.")] = None,
    input_format: options.TreeFormat = None,
    encoding: options.Encoding = None,
) -> None:
    """Start a scheme, with a tagset and head rules drafted from some trees."""
    from lfgacq.cli.watching import watched

    with watched(context, prints_results=True) as settings:
        paths = lfgacq.new_scheme(folder, inputs, extends, **settings)
    print(*paths, sep="\n")


@app.command()
def check(
    context: Context,
    scheme: Annotated[str, Argument(metavar="NAME|DIR", help="The scheme.")],
    inputs: _Trees = None,
    top: Annotated[int, Option(min=1, metavar="N", help="Findings to show of each kind.")] = 10,
    option: options.SchemeOptions = None,
    input_format: options.InputFormat = None,
    encoding: options.Encoding = None,
    jobs: options.Jobs = None,
    strict: Annotated[bool, Option("--strict", help="Exit with 1 if anything is amiss.")] = False,
) -> None:
    """Find mistakes in a scheme, and what it leaves unannotated in some trees."""
    from lfgacq.cli.watching import watched

    with watched(context) as settings:
        warn = settings["report"]
        settings["report"] = lambda d: None if d.code in ("clash", "fragments") else warn(d)
        report = lfgacq.check_scheme(scheme, inputs, **settings)
    print(report.text(top), flush=True)
    if report.summary:
        print(report.summary, file=sys.stderr)
    if strict and not report.is_clean:
        raise typer.Exit(1)


@app.command()
def rules(
    context: Context,
    inputs: options.Inputs,
    scheme: options.Scheme = None,
    category: Annotated[
        list[str] | None, Option(metavar="NAME", help="Show only this category.")
    ] = None,
    coverage: Annotated[
        float, Option(metavar="P", help="The share of each category's tokens to cover.")
    ] = 0.85,
    mask: Annotated[
        str | None,
        Option(metavar="REGEX", help="The part of a word's tag that counts, like '^..'."),
    ] = None,
    option: options.SchemeOptions = None,
    input_format: options.InputFormat = None,
    encoding: options.Encoding = None,
    jobs: options.Jobs = None,
) -> None:
    """Show each category's commonest local trees, with the equations that they get."""
    from lfgacq.cli.watching import watched

    with watched(context) as settings:
        found = {t.category: t for t in lfgacq.rule_types(inputs, coverage, mask, **settings)}
    if missing := [name for name in category or () if name not in found]:
        raise UsageError(f"the trees have no phrase {missing[0]}; they have {' '.join(found)}")
    print(*(found[name] for name in category or found), sep="\n\n")

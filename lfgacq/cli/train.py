"""`lfgacq train`: the group of subcommands that learn a model."""

import typer

from lfgacq.cli import train_grammar, train_ldd, train_parser

app = typer.Typer(help="Learn a model.", no_args_is_help=True, rich_markup_mode=None)
app.command()(train_ldd.ldd)
app.command()(train_parser.parser)
app.command()(train_grammar.grammar)

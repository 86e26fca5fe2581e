"""`lfgacq evaluate`: the group of subcommands that score results against gold standards."""

import typer

from lfgacq.cli import evaluate_brackets

app = typer.Typer(
    help="Score a result against a gold standard.", no_args_is_help=True, rich_markup_mode=None
)
app.command()(evaluate_brackets.brackets)

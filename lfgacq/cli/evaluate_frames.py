"""`lfgacq evaluate frames`"""

import json
import sys
from typing import Annotated, Literal

from typer import Argument, Option

import lfgacq
from lfgacq.cli import options


def frames(
    treebank: Annotated[list[str], Argument(metavar="TREEBANK...", help="In TIGER's style.")],
    model: Annotated[str, Option(metavar="de|PATH", help="A head-lexicalised model.")] = "de",
    format: Annotated[Literal["table", "json"], Option(help="The form of the scores.")] = "table",
    encoding: options.Encoding = None,
) -> None:
    """Score a model's verb frames and noun chunks against a treebank."""
    scores = lfgacq.evaluate_frames(
        treebank, model, encoding=encoding, report=lambda found: print(found, file=sys.stderr)
    )
    rows = {name: getattr(scores, name) for name in scores._fields[2:]}
    if format == "json":
        print(json.dumps(scores._asdict() | {name: row._asdict() for name, row in rows.items()}))
        return
    print(f"{scores.sentences:,} sentences, {scores.coverage:.1f}% with a complete parse")
    print(f"{'':12} {'gold':>7} {'precision':>10} {'recall':>7}")
    for name, (gold, precision, recall) in rows.items():
        print(f"{name.replace('_', ' '):12} {gold:7,} {precision:10.1f} {recall:7.1f}")

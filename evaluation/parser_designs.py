"""The pipeline against the integrated architecture, in English and Spanish.

Each parser learns from nine tenths of a treebank's files and parses the tokens of every tenth. Its
f-structures are scored against those that the scheme gives the gold trees.
"""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from tables import Table, main

import lfgacq
from lfgacq.scoring.brackets import PUNCTUATION, score_brackets

SLOW = True
HEADER = ["Parser", "Architecture", "Brackets F", "Connected", "Preds-only F", "All triples F"]
SPANISH_PUNCTUATION = "Faa Fat Fc Fd Fe Fg Fh Fia Fit Fp Fpa Fpt Fs Fx Fz"
SPANISH_MASK = "^(v..|F.*|..?)"
"""Of a verb's tag the type and mood stay, of punctuation all, and of other tags two letters."""
LONGEST = 60
SMALL = {"epochs": 6, "splits": 3, "grammars": 1}


def tables(corpora: Path) -> Iterator[Table]:
    yield english(corpora)
    yield spanish(corpora)


def english(corpora: Path) -> Table:
    return Table("designs-english", HEADER, compare(corpora / "en/wsj", PUNCTUATION, {}, None))


def spanish(corpora: Path) -> Table:
    rows = compare(corpora / "es/cess", SPANISH_PUNCTUATION.split(), {"mask": SPANISH_MASK}, SMALL)
    return Table("designs-spanish", HEADER, rows)


def compare(
    treebank: Path, punctuation: Any, common: dict[str, Any], latent: dict[str, Any] | None
) -> list[list[object]]:
    """Without settings for a `latent` parser, the shipped one takes its place."""
    tagged = {"function_tags": True}
    designs = [
        ("pcfg", "pipeline", tagged),
        ("p-pcfg", "pipeline", tagged),
        ("a-pcfg", "integrated", {}),
        ("pa-pcfg", "integrated", {}),
        ("latent", "pipeline", latent and tagged | latent),
    ]
    files = sorted(treebank.iterdir())
    training = [file for number, file in enumerate(files) if number % 10]
    gold = [a for a in lfgacq.annotate(files[::10]) if 0 < len(a.tokens) <= LONGEST]
    rows = []
    with TemporaryDirectory() as scratch:
        text = Path(scratch, "text")
        text.write_text("\n".join(" ".join(analysis.tokens) for analysis in gold), "utf-8")
        for design, architecture, settings in designs:
            model = "en" if settings is None else Path(scratch, design)
            if settings is not None:
                lfgacq.train_parser(training, model, design, **common, **settings)
            found = list(lfgacq.annotate(text, model=model, tokenized=True))
            trees = ([analysis.sentence for analysis in side] for side in (found, gold))
            brackets = score_brackets(*trees, punctuation=punctuation).f
            connected = 100 * sum(a.status == "connected" for a in found) / len(found)
            triples = {row["feature"]: row["f"] for row in lfgacq.evaluate_fstructures(found, gold)}
            scores = [brackets, connected, triples["preds-only"], triples["all"]]
            rows.append([f"`{model if settings is None else design}`", architecture, *scores])
    return rows


if __name__ == "__main__":
    main(tables)

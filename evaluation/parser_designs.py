"""The pipeline against the integrated architecture, on the Penn Treebank sample.

Each parser learns from nine tenths of the files and parses the tokens of every tenth. Its
f-structures are scored against those that the scheme gives the gold trees.
"""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from tables import Table, main

import lfgacq
from lfgacq.scoring.brackets import score_brackets

SLOW = True
LONGEST = 60
DESIGNS = {
    "pcfg": "pipeline",
    "p-pcfg": "pipeline",
    "a-pcfg": "integrated",
    "pa-pcfg": "integrated",
    "en": "pipeline",
}


def tables(corpora: Path) -> Iterator[Table]:
    header = ["Parser", "Architecture", "Brackets F", "Connected %"]
    header += ["Preds-only F, unresolved", "Preds-only F", "All triples F"]
    yield Table("parser-designs", header, [row(corpora, design) for design in DESIGNS])


def row(corpora: Path, design: str) -> list[object]:
    files = sorted((corpora / "en/wsj").iterdir())
    gold = [a for a in lfgacq.annotate(files[::10]) if 0 < len(a.tokens) <= LONGEST]
    with TemporaryDirectory() as scratch:
        text, model = Path(scratch, "text"), "en" if design == "en" else Path(scratch, "model")
        text.write_text("\n".join(" ".join(analysis.tokens) for analysis in gold), "utf-8")
        if design != "en":
            lfgacq.train_parser([file for file in files if file not in files[::10]], model, design)
        unresolved = list(lfgacq.annotate(text, model=model, tokenized=True, ldd="none"))
        found = list(lfgacq.annotate(text, model=model, tokenized=True))
    brackets = score_brackets([a.sentence for a in found], [a.sentence for a in gold]).f
    connected = 100 * sum(analysis.status == "connected" for analysis in found) / len(found)
    before, after = (
        {score["feature"]: score["f"] for score in lfgacq.evaluate_fstructures(analyses, gold)}
        for analyses in (unresolved, found)
    )
    triples = before["preds-only"], after["preds-only"], after["all"]
    return [f"`{design}`", DESIGNS[design], brackets, connected, *triples]


if __name__ == "__main__":
    main(tables)

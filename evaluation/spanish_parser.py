"""O'Donovan's Table 6.8: parsers trained on nine tenths of CESS-ESP, and scored on the rest.

Every tenth tree is held out. Its words are parsed without their tags, and the f-structures of the
parses are compared with those of the treebank's trees.
"""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

from tables import Table, main

import lfgacq
from lfgacq.corpus.records import read_records
from lfgacq.scoring.brackets import score_brackets

SLOW = True

MASK = "^(v..|[dnp].|[Frsa]|.*)"
"""Of a tag, the parser sees the class of word, and of a verb's also the mood."""
DESIGNS = {
    "PCFG": {"design": "pcfg", "function_tags": True},
    "A-PCFG": {"design": "a-pcfg", "function_tags": True},
    "P-PCFG": {"design": "p-pcfg", "function_tags": True},
    "PA-PCFG": {"design": "pa-pcfg", "function_tags": True},
    "Latent": {"epochs": 6, "splits": 3, "grammars": 1},
}
PUNCTUATION = ["Fc", "Fp", "Fd", "Fx", "Fe", "Fg", "Fs", "Fia", "Fit", "Faa", "Fat", "Fpa", "Fpt"]
LONGEST = 150
JOBS = int(os.environ.get("JOBS") or os.cpu_count() or 1)


def split(corpora: Path, folder: Path) -> None:
    """Write train.tbf, test.tbf and the words of the test trees, test.txt."""
    records = [r for r in read_records(corpora / "es" / "cess", lambda _: None) if r.size]
    test = records[9::10]
    parts = {
        "train.tbf": [record.text for place, record in enumerate(records) if place % 10 != 9],
        "test.tbf": [record.text for record in test],
        "test.txt": [" ".join(record.parse().tokens) for record in test],
    }
    for name, lines in parts.items():
        (folder / name).write_text("".join(f"{line}\n" for line in lines), "utf-8")


def scores(folder: Path, design: dict[str, object]) -> list[object]:
    model = folder / f"{design.get('design', 'latent')}.model"
    if not model.exists():
        lfgacq.train_parser(folder / "train.tbf", model, mask=MASK, jobs=JOBS, **design)
    settings = {"model": model, "tokenized": True, "max_length": LONGEST}
    if not design.get("function_tags"):
        settings["ldd"] = folder / "ldd.model"
        lfgacq.train_ldd(folder / "train.tbf", settings["ldd"], jobs=JOBS)
    found = list(lfgacq.annotate(folder / "test.txt", **settings))
    gold = list(lfgacq.annotate(folder / "test.tbf"))
    whole = [a for a in found if all(d.code not in ("no-parse", "too-long") for d in a.diagnostics)]
    trees = score_brackets(
        (a.sentence for a in found), (a.sentence for a in gold), punctuation=PUNCTUATION
    )
    connected = 100 * sum(a.status == "connected" for a in whole) / len(gold)
    everything, preds_only, *_ = lfgacq.evaluate_fstructures(found, gold)
    parses = f"{len(whole)} of {len(gold)}"
    return [parses, trees.f, trees.unlabelled_f, connected, everything["f"], preds_only["f"]]


def tables(corpora: Path) -> Iterator[Table]:
    with tempfile.TemporaryDirectory() as scratch:
        split(corpora, Path(scratch))
        rows = [[name, *scores(Path(scratch), design)] for name, design in DESIGNS.items()]
    header = ["Parses", "Labelled F", "Unlabelled F", "Connected", "All GFs", "Preds only"]
    yield Table("spanish-parsing", ["Parser", *header], rows)


if __name__ == "__main__":
    main(tables)

"""What a lexicon knows of unseen text, and what the length of its sentences does to it."""

import random
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from english_lexicon import extracted, folders, oald
from tables import Table, main

import lfgacq
from lfgacq.corpus.records import read_records

LONGEST = (15, 20, 30, 40, 80)


def coverage(corpora: Path) -> Table:
    """MASC is left out of the unseen corpora, since it repeats some of the Penn sample."""
    columns = []
    with extracted(folders(corpora, ["wsj", "masc"])) as lexicon:
        for folder in folders(corpora, ["gum", "craft"]):
            with extracted([folder]) as unseen:
                rows = lfgacq.evaluate_coverage(lexicon, unseen)
            columns += [[row[name] for row in rows] for name in ("percent", "percent_of_tokens")]
    header = [f"{name}, % of {unit}" for name in ("GUM", "CRAFT") for unit in ("entries", "tokens")]
    cases = [row["case"] for row in rows]
    return Table("unseen-text", ["", *header], list(zip(cases, *columns, strict=True)))


def lengths(corpora: Path) -> Table:
    """Draw as many words at each limit as the shortest sentences have in all (O'Donovan 5.6)."""
    records = read_records(folders(corpora, ["masc"]), lambda _: None)
    trees = [(len(record.parse().tokens), record.text) for record in records]
    random.Random(0).shuffle(trees)
    budget = sum(length for length, _ in trees if length <= LONGEST[0])
    gold, rows = oald(corpora), []
    for longest in LONGEST:
        drawn, words = [], 0
        for length, text in trees:
            if length and words < budget:
                drawn.append(text)
                words += length * (length <= longest)
        with TemporaryDirectory() as scratch:
            sample = Path(scratch, "sample.mrg")
            sample.write_text("\n".join(drawn), "utf-8")
            with extracted([sample], max_length=longest) as lexicon:
                [result] = lfgacq.evaluate_lexicon(lexicon, gold, ["1"])
                size = [lexicon.origins[0]["words"], len(lexicon.lemmas("v"))]
        rows.append([longest, *size, *result.score.percentages().values(), result.baseline.f])
    header = ["Longest sentence", "Words", "Verbs", "Precision", "Recall", "F", "Baseline F"]
    return Table("sentence-length", header, rows)


def tables(corpora: Path) -> Iterator[Table]:
    yield coverage(corpora)
    yield lengths(corpora)


if __name__ == "__main__":
    main(tables)

"""Bracket scores of the English parser, on files that it was not trained on."""

from collections.abc import Iterator
from pathlib import Path

from english_parser import SHIPPED, held_out_parses, parse_lines
from tables import Table, main

import lfgacq
from lfgacq.corpus import brackets
from lfgacq.corpus.records import read_records
from lfgacq.corpus.tree import Sentence
from lfgacq.scoring.brackets import BracketScores, score_brackets

SLOW = True
FIRST_TEST_FILE = "wsj_0080"
"""The files before it served to choose the decoder's weights."""


def tables(corpora: Path) -> Iterator[Table]:
    masc = lfgacq.evaluate_brackets(held_out_parses(corpora), corpora / "en/masc-bare.mrg")
    files = [p for p in sorted((corpora / "en/wsj").iterdir()) if p.name >= FIRST_TEST_FILE]
    gold = [record.parse() for record in read_records(files, print)]
    trees = parse_lines([" ".join(sentence.tokens) for sentence in gold], SHIPPED)
    parses = [Sentence("", 0, "") for _ in trees]
    for tree, sentence in zip(trees, parses, strict=True):
        brackets.parse(tree, sentence)
    rows = [
        _row("MASC, cross-validated", masc),
        _row("Penn Treebank sample, from wsj_0080 on", score_brackets(parses, gold)),
    ]
    header = ["Test set", "Sentences", "Precision", "Recall", "F", "Complete match", "Tagging"]
    yield Table("parser-brackets", header, rows)


def _row(name: str, s: BracketScores) -> list[object]:
    return [name, s.sentences, s.precision, s.recall, s.f, s.complete_match, s.tagging_accuracy]


if __name__ == "__main__":
    main(tables)

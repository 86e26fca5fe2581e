"""What the learned model recovers from bare trees and from text, cross-validated over MASC."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from english_ldd import fold_model
from english_lexicon import oald
from english_parser import folds, held_out_parses
from tables import Table, main

import lfgacq

SLOW = True
Part = tuple[Path, Path | str]
"""Some trees, and the model that has not seen them."""


def halves(corpora: Path, trees: Path, scratch: Path) -> list[Part]:
    """Split a file that has a tree for each line of masc-index.txt."""
    dealt = folds(corpora)
    names = (corpora / "en/masc-index.txt").read_text("utf-8").splitlines()
    lines = list(zip(names, trees.read_text("utf-8").splitlines(keepends=True), strict=True))
    parts: list[Part] = []
    for fold in (0, 1):
        path = scratch / f"{trees.stem}-{fold}.mrg"
        path.write_text("".join(line for name, line in lines if dealt[name] == fold), "utf-8")
        parts.append((path, fold_model(corpora, fold)))
    return parts


def lexicon(parts: list[Part], path: Path) -> lfgacq.Lexicon:
    pieces = [path.with_suffix(f".{number}") for number in range(len(parts))]
    for (trees, model), piece in zip(parts, pieces, strict=True):
        lfgacq.extract(trees, piece, ldd=model)
    lfgacq.merge(pieces, path)
    return lfgacq.Lexicon(path)


def tables(corpora: Path) -> Iterator[Table]:
    english, dictionary = corpora / "en", oald(corpora)
    gold = list(lfgacq.annotate(english / "masc"))
    with TemporaryDirectory() as name:
        scratch = Path(name)
        bare, parsed = english / "masc-bare.mrg", held_out_parses(corpora)
        runs: dict[tuple[str, str], list[Part]] = {
            ("Gold trees", ""): [(english / "masc", "none")],
            ("Bare trees", "no"): [(bare, "none")],
            ("Bare trees", "yes"): halves(corpora, bare, scratch),
            ("Text", "no"): [(parsed, "none")],
            ("Text", "yes"): halves(corpora, parsed, scratch),
        }
        structures, frames, lexicons = [], [], []
        for number, (label, parts) in enumerate(runs.items()):
            found = [a for trees, model in parts for a in lfgacq.annotate(trees, ldd=model)]
            arguments = lfgacq.evaluate_arguments(found, english / "masc-propbank.jsonl")
            triples = {row["feature"]: row["f"] for row in lfgacq.evaluate_fstructures(found, gold)}
            structures.append(
                [
                    *label,
                    *(arguments[key] for key in ("precision", "recall", "f", "wh_recall")),
                    *(triples[key] for key in ("preds-only", "all", "obl")),
                ]
            )
            lexicons.append(lexicon(parts, scratch / f"{number}.lex"))
            frames.append([*label, *against(lexicons[-1], lexicons[0], dictionary)])
        frames.append(["Presidents' addresses", "yes"])
        lexicons.append(lexicon([(english / "raw", "en")], scratch / "raw.lex"))
        frames[-1] += against(lexicons[-1], lexicons[0], dictionary)
        for opened in lexicons:
            opened.close()
    header = ["Input", "Model", "Precision", "Recall", "F", "Wh recall"]
    yield Table("ldd-structures", [*header, "Preds-only F", "All triples F", "OBL F"], structures)
    more = ["Verbs", "Precision", "Recall", "F", "Baseline F", "Gold trees' F", "p"]
    yield Table("ldd-oald", [*header[:2], *more], frames)


def against(ours: lfgacq.Lexicon, rival: lfgacq.Lexicon, dictionary: lfgacq.Gold) -> list[object]:
    [result] = lfgacq.evaluate_lexicon(ours, dictionary, ["1"], as_active=True, against=rival)
    row = result.summary()
    figures = [row[key] for key in ("verbs", "precision", "recall", "f", "baseline_f", "against_f")]
    return [*figures, "" if ours is rival else f"{row['p_value']:.4f}"]


if __name__ == "__main__":
    main(tables)

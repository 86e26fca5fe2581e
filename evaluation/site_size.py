"""How long a large site takes to build, and how much a reader has to load.

One lexicon is of all the English trees. The other is a harder case: the WSJ sample many times over,
with its verbs renamed at random, by Zipf's law, from a stock of 15,000 names.
"""

import random
import re
import tempfile
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

from measuring import LFGACQ, measure
from tables import Table, main

import lfgacq

VERBS = 15_000
COPIES = 15
_VERB = re.compile(r"\((VB[DGNPZ]?) (?!(?:is|are|was|were|be|been|has|have|had)\))[^()\s]+\)")
_LETTERS = str.maketrans("0123456789", "bakolimutr")


def renamed(corpora: Path) -> str:
    text = "".join(path.read_text("utf-8") for path in sorted((corpora / "en/wsj").iterdir()))
    pieces = _VERB.split(text * COPIES)
    names = [f"z{number}p".translate(_LETTERS) for number in range(VERBS)]
    chance = random.Random(0)
    weights = list(accumulate(1 / rank for rank in range(1, VERBS + 1)))
    drawn = names + chance.choices(names, cum_weights=weights, k=len(pieces) // 2 - VERBS)
    chance.shuffle(drawn)
    pieces[1::2] = [f"({tag} {name})" for tag, name in zip(pieces[1::2], drawn, strict=True)]
    return "".join(pieces)


def row(name: str, inputs: list[Path], scratch: Path) -> list[object]:
    lexicon, site = scratch / "large.lex", scratch / "site"
    extracting = measure(*LFGACQ, "extract", *inputs, "-o", lexicon, "--jobs", 1)
    building = measure(*LFGACQ, "site", lexicon, "-o", site)
    with lfgacq.Lexicon(lexicon) as known:
        lemmas, verbs = len(known.lemmas()), len(known.lemmas("v"))
    sizes = {path.name: path.stat().st_size for path in site.rglob("*") if path.is_file()}
    page = sum(size for file, size in sizes.items() if not file.startswith(("data-", "lfgacq-")))
    first = page + sizes["data-overview.js"]
    largest = max(size for file, size in sizes.items() if file.startswith("data-words-"))
    word = first + sizes["data-index.js"] + largest
    times = [seconds := building.processor_seconds, seconds / extracting.processor_seconds]
    return [name, lemmas, verbs, *times, first // 1000, word // 1000, sum(sizes.values()) / 1e6]


def tables(corpora: Path) -> Iterator[Table]:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        (scratch / "renamed.mrg").write_text(renamed(corpora), encoding="utf-8")
        english = [corpora / "en" / name for name in ("wsj", "masc", "craft", "gum")]
        rows = [
            row("WSJ, MASC, CRAFT and GUM", english, scratch),
            row(f"WSJ {COPIES} times, verbs renamed", [scratch / "renamed.mrg"], scratch),
        ]
    header = ["Corpus", "Lemmas", "Verbs", "Build (CPU s)", "Build ÷ extract"]
    yield Table("site-size", [*header, "First page (kB)", "Heaviest word (kB)", "Site (MB)"], rows)


if __name__ == "__main__":
    main(tables)

"""Time and memory of `extract` at 1, 10 and 30 million words of trees.

The corpus is CRAFT again and again. In each copy a tenth of the nouns and verbs is spelled anew,
so that the vocabulary and the lexicon go on growing, as in a real corpus.
"""

import re
import tempfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from measuring import LFGACQ, measure
from tables import Table, main

import lfgacq

SLOW = True
MILLIONS = (1, 10, 30)
CONTENT_WORD = re.compile(r"(?<=\((?:NN |VB[DNZ]|NNS)) ?([a-z]+)\)")


def copies(craft: Path, folder: Path) -> Iterator[tuple[Path, int]]:
    """Write file after file, and yield each with its number of words."""
    texts = [path.read_text("utf-8") for path in sorted(craft.iterdir())]
    sizes = [len(re.findall(r"\((?!-NONE-)[^\s()]+ [^\s()]+\)", text)) for text in texts]
    pieces = [CONTENT_WORD.split(text) for text in texts]
    words = {word for parts in pieces for word in parts[1::2]}
    for copy in range(1000):
        prefix = "".join(chr(ord("a") + int(digit)) for digit in str(copy))
        new = {w: f" {prefix * (zlib.crc32(w.encode()) % 10 == copy % 10)}{w})" for w in words}
        for number, (parts, size) in enumerate(zip(pieces, sizes, strict=True)):
            path = folder / f"{copy:03}-{number:03}.mrg"
            text = [new[part] if place % 2 else part for place, part in enumerate(parts)]
            path.write_text("".join(text), "utf-8")
            yield path, size


def tables(corpora: Path) -> Iterator[Table]:
    rows, costs = [], []
    with tempfile.TemporaryDirectory() as name:
        trees, output = Path(name, "trees"), Path(name, "big.lex")
        trees.mkdir()
        files, words = copies(corpora / "en/craft", trees), 0
        for millions in MILLIONS:
            while words < millions * 1_000_000:
                words += next(files)[1]
            costs.append(measure(*LFGACQ, "extract", trees, "--jobs", 2, "-o", output))
            with lfgacq.Lexicon(output) as lexicon:
                counted, lemmas = lexicon.origins[0]["words"], len(lexicon.lemmas())
            seconds, megabytes, processor = costs[-1]
            rows.append(
                [
                    *(counted, lemmas, round(output.stat().st_size / 1e6)),
                    *(seconds, processor / counted * 1e6, round(megabytes)),
                    f"{megabytes / costs[0].megabytes:.2f}",
                ]
            )
    header = ["Words", "Lemmas", "Lexicon MB", "Seconds", "Processor seconds a million words"]
    yield Table("scale", [*header, "MB a process", "Memory ratio"], rows)


if __name__ == "__main__":
    main(tables)

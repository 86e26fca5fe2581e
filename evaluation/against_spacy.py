"""English text to a lexicon with `en`, beside spaCy's en_core_web_md only parsing the same text.

The text is the first 150,000 tokens of the US presidents' addresses, a sentence a line. spaCy need
not be installed beside lfgacq: SPACY_PYTHON may name the Python that has it and its model.
"""

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from measuring import LFGACQ, in_turns, measure, ratio, typical
from tables import Table, main

from lfgacq.corpus.sources import find_sources
from lfgacq.corpus.text import sentences

SLOW = True
TOKENS, ROUNDS = 150_000, 5
SPACY = """
import sys, spacy
nlp = spacy.load("en_core_web_md", exclude=sys.argv[2:])
for doc in nlp.pipe(line.strip() for line in open(sys.argv[1], encoding="utf-8")):
    pass
"""


def write_text(corpora: Path, text: Path) -> None:
    count = 0
    with text.open("w", encoding="utf-8") as output:
        for source in find_sources([corpora / "en/raw/state-union"]):
            lines = Path(source.path).read_text("latin-1").split("\n")
            for _, tokens in sentences(lines, "en", False):
                print(*tokens, file=output)
                if (count := count + len(tokens)) >= TOKENS:
                    return


def tables(corpora: Path) -> Iterator[Table]:
    spacy = (os.environ.get("SPACY_PYTHON", sys.executable), "-c", SPACY)
    with TemporaryDirectory() as name:
        text, short = Path(name, "text.txt"), Path(name, "short.txt")
        write_text(corpora, text)
        short.write_text("This sentence has the parser compiled.")
        extract = (*LFGACQ, "extract", "-o", Path(name, "text.lex"), "--jobs", 1)
        os.environ |= {"NUMBA_CACHE_DIR": name, "OMP_NUM_THREADS": "1"}
        first, second = (measure(*extract, short).processor_seconds for _ in range(2))
        commands = {
            "`extract` with `en`": (*extract, text),
            "spaCy, its whole pipeline": (*spacy, text),
            "spaCy, without names and lemmas": (*spacy, text, "ner", "lemmatizer"),
        }
        tries = in_turns(list(commands.values()), ROUNDS)
    rows = []
    for run, costs in zip(commands, tries, strict=True):
        share = "" if costs is tries[0] else ratio(tries[0], costs, "processor_seconds")
        rows.append([run, typical(costs).processor_seconds, round(typical(costs).megabytes), share])
    yield Table("against-spacy", ["Run", "Processor seconds", "MB", "Ours over it"], rows)
    rows = [["The first run, which compiles", first], ["A later run", second]]
    yield Table("first-parse", ["One sentence to a lexicon", "Processor seconds"], rows)


if __name__ == "__main__":
    main(tables)

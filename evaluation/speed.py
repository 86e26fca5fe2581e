"""`extract` over CRAFT on one core and on two, beside NLTK merely reading the same trees."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measuring import LFGACQ, measure
from tables import Table, main

ROUNDS = 3
NLTK = """
import sys, nltk
nltk.data.path.append(sys.argv[1])
for tree in nltk.corpus.BracketParseCorpusReader(sys.argv[1], r".*[.]tree").parsed_sents():
    pass
"""


def tables(corpora: Path) -> Iterator[Table]:
    craft = (corpora / "en" / "craft").resolve()
    with tempfile.TemporaryDirectory() as folder:
        one, two = Path(folder, "1.lex"), Path(folder, "2.lex")
        commands = {
            "NLTK reads the trees": (sys.executable, "-c", NLTK, craft),
            "`extract --jobs 1`": (*LFGACQ, "extract", craft, "--jobs", 1, "-o", one),
            "`extract --jobs 2`": (*LFGACQ, "extract", craft, "--jobs", 2, "-o", two),
            "`--help`": (*LFGACQ, "--help"),
        }
        rounds = [[measure(*command) for command in commands.values()] for _ in range(ROUNDS)]
        identical = one.read_bytes() == two.read_bytes()
    costs = [min(tries) for tries in zip(*rounds, strict=True)]
    nltk, single, double, _ = (cost.seconds for cost in costs)
    ratios = [
        "",
        f"{single / nltk:.2f} times NLTK's time",
        f"{single / double:.2f} times as fast as one core; output"
        f" {'identical' if identical else 'DIFFERENT'}",
        "",
    ]
    rows = [
        [name, cost.seconds, round(cost.megabytes), ratio]
        for name, cost, ratio in zip(commands, costs, ratios, strict=True)
    ]
    yield Table("speed", ["Run", "Seconds", "MB a process", "Ratio"], rows)


if __name__ == "__main__":
    main(tables)

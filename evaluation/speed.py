"""`extract` over CRAFT on one core and on two, beside NLTK merely reading the same trees."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measuring import LFGACQ, in_turns, ratio, typical
from tables import Table, main

ROUNDS = 7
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
        tries = in_turns(list(commands.values()), ROUNDS)
        identical = one.read_bytes() == two.read_bytes()
    costs, (nltk, single, double, _) = map(typical, tries), tries
    ratios = [
        "",
        f"{ratio(single, nltk)} times NLTK's time",
        f"{ratio(single, double)} times as fast as one core; output"
        f" {'identical' if identical else 'DIFFERENT'}",
        "",
    ]
    rows = [
        [name, cost.seconds, round(cost.megabytes), remark]
        for name, cost, remark in zip(commands, costs, ratios, strict=True)
    ]
    yield Table("speed", ["Run", "Seconds", "MB a process", "Ratio"], rows)


if __name__ == "__main__":
    main(tables)

"""`clauses` beside the `conllu` package merely parsing the same file, and memory on a longer one.

The file is MATE's parses of PCC in ten columns, many times over. Each copy has nouns of its own,
so that no cache or table gains from the repetition.
"""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measuring import LFGACQ, measure
from tables import Table, main

from lfgacq.corpus import conll
from lfgacq.corpus.records import read_records

ROUNDS = 2
COPIES, LONGER = 12, 6
SDEWAC_WORDS = 880e6
CONLLU = """
import sys, conllu
for sentence in conllu.parse_incr(open(sys.argv[1], encoding="utf-8")):
    pass
"""


def write_copies(corpora: Path, path: Path, copies: int) -> int:
    """Return the number of words."""
    lines = []
    for record in read_records(corpora / "de" / "pcc-mate", print):
        table = conll.read_table(record.text, record.line)
        for n, (form, lemma, _, tag, features, head, label) in enumerate(
            zip(*table[:7], strict=True)
        ):
            mark = "\0" * (tag == "NN")
            cells = [
                n + 1,
                form + mark,
                lemma + mark,
                tag,
                tag,
                features,
                head + 1,
                label,
                "_",
                "_",
            ]
            lines.append("\t".join(map(str, cells)) + "\n")
        lines.append("\n")
    text = "".join(lines)
    with path.open("w", encoding="utf-8") as file:
        file.writelines(text.replace("\0", str(copy)) for copy in range(copies))
    return copies * (len(lines) - lines.count("\n"))


def tables(corpora: Path) -> Iterator[Table]:
    with tempfile.TemporaryDirectory() as folder:
        short, long, lexicon = (Path(folder, name) for name in ("short", "long", "de.lex"))
        words = write_copies(corpora, short, COPIES)
        more_words = write_copies(corpora, long, COPIES * LONGER)
        extract = (*LFGACQ, "extract", "--method", "clauses", "-o", lexicon, "--jobs", 1)
        runs = [
            ("`conllu` parses", words, (sys.executable, "-c", CONLLU, short)),
            ("`clauses --jobs 1`", words, (*LFGACQ, "clauses", "--jobs", 1, short)),
            ("`extract --method clauses --jobs 1`", words, (*extract, short)),
        ]
        rounds = [[measure(*command) for _, _, command in runs] for _ in range(ROUNDS)]
        costs = [
            min(tries, key=lambda cost: cost.processor_seconds)
            for tries in zip(*rounds, strict=True)
        ]
        longer = [
            ("`clauses --jobs 1`", more_words, (*LFGACQ, "clauses", "--jobs", 1, long)),
            ("`extract --method clauses --jobs 1`", more_words, (*extract, long)),
        ]
        costs += [measure(*command) for _, _, command in longer]
    rows = []
    for (name, size, _), cost in zip(runs + longer, costs, strict=True):
        rate = size / cost.processor_seconds
        ratio = rate / (words / costs[0].processor_seconds)
        rows.append(
            [
                name,
                size,
                cost.processor_seconds,
                ratio,
                round(cost.megabytes),
                SDEWAC_WORDS / rate / 3600,
            ]
        )
    header = [
        "Run",
        "Words",
        "CPU seconds",
        "Speed against `conllu`",
        "MB a process",
        "CPU hours for 880M words",
    ]
    yield Table("clause-speed", header, rows)


if __name__ == "__main__":
    main(tables)

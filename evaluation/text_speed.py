"""From raw English to a lexicon on one core: the US presidents' addresses, whole."""

import resource
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from measuring import LFGACQ, measure
from tables import Table, main

import lfgacq

SLOW = True


def tables(corpora: Path) -> Iterator[Table]:
    with TemporaryDirectory() as scratch:
        short, lexicon = Path(scratch, "short.txt"), Path(scratch, "raw.lex")
        short.write_text("This sentence has the parser compiled.")
        measure(*LFGACQ, "extract", short, "-o", lexicon)
        before = _processor_seconds()
        cost = measure(*LFGACQ, "extract", corpora / "en/raw", "-o", lexicon, "--jobs", 1)
        seconds = _processor_seconds() - before
        with lfgacq.Lexicon(lexicon) as made:
            sentences, words, statuses = (
                made.origins[0][k] for k in ("sentences", "words", "statuses")
            )
    header = ["Sentences", "Tokens", "Skipped", "Processor seconds", "Tokens a second", "Peak MB"]
    speed = round(seconds), round(words / seconds), round(cost.megabytes)
    yield Table("text-speed", header, [[sentences, words, statuses.get("unreadable", 0), *speed]])


def _processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


if __name__ == "__main__":
    main(tables)

"""Joining lexicons. The result is that of one run over their corpora, one after the other."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import islice
from typing import Any

from lfgacq.errors import UsageError
from lfgacq.files import StrPath
from lfgacq.lexicon.reader import Lexicon
from lfgacq.lexicon.store import writing
from lfgacq.lexicon.tally import LONG_RANK, Batch, Quotation

_FORM = "lemma, category, voice, (SELECT slots FROM frames WHERE frames.id = frame)"


def merge(lexicons: Iterable[StrPath], output: StrPath) -> None:
    """Write a lexicon whose counts are the sums of those in several."""
    with writing(output) as store, ExitStack() as stack:
        parts = [stack.enter_context(Lexicon(path)) for path in lexicons]
        if not parts:
            raise UsageError("there is no lexicon to merge")
        offset = 0
        for part in parts:
            for batch in stored_batches(part, offset):
                store.add(batch)
            for origin in part.origins:
                store.describe(origin)
                offset += origin["sentences"]


def stored_batches(lexicon: Lexicon, offset: int = 0) -> Iterator[Batch]:
    """Yield all that a lexicon holds, with its sentences' positions moved up by `offset`."""
    for rows in _batches(lexicon.rows(f"SELECT {_FORM}, count, first + ? FROM forms", offset)):
        yield Batch(rows, [], [], {})
    for rows in _batches(lexicon.rows(f"SELECT {_FORM}, heads, count FROM heads")):
        yield Batch([], rows, [], {})
    query = (
        f"SELECT {_FORM}, rank + ?, token, spans, id, source, line, tokens, analysis"
        f" FROM examples JOIN sentences ON position = rank % {LONG_RANK} ORDER BY position"
    )
    for rows in _batches(lexicon.rows(query, offset)):
        quotations = {row[4] % LONG_RANK: Quotation(*row[7:]) for row in rows}
        yield Batch([], [], [row[:7] for row in rows], quotations)


def _batches(rows: Iterator[Any]) -> Iterator[list[Any]]:
    while batch := list(islice(rows, 5000)):
        yield batch

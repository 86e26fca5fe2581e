"""Counting the occurrences of one chunk of a corpus, on their way to the store.

A position is a sentence's number in the corpus, from 1. A form's examples are its first few short
sentences, or failing those its first long ones, however the corpus was cut into chunks.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from lfgacq.lexicon.blocks import Index, indexing
from lfgacq.lexicon.occurrence import Key, Occurrence
from lfgacq.lexicon.packing import compact, pack
from lfgacq.lexicon.semantic_form import encode

EXAMPLES = 3
SHORT = 30
"""Sentences of up to this many tokens are preferred as examples."""

LONG_RANK = 1 << 48
"""Added to the position of a longer sentence to give its rank as an example."""

HEAD_SEPARATOR = "\t"
_REMEMBERED = 200_000


class Quotation(NamedTuple):
    """A sentence that is some form's example, as it is stored."""

    id: str
    source: str
    line: int
    tokens: str
    analysis: str | None


class Batch(NamedTuple):
    """A tally as rows. Each begins with lemma, category, voice and encoded slots."""

    forms: list[tuple[str, str, str, str, float, int]]
    """Then the count and the first position."""
    heads: list[tuple[str, str, str, str, str, float]]
    """Then the heads of all slots, joined, and the count."""
    examples: list[tuple[str, str, str, str, int, int, str]]
    """Then the rank, the predicate's token, and the slots' spans as JSON."""
    quotations: dict[int, Quotation]
    indexed: Index | None = None


_Name = tuple[str, str, str, str]


@dataclass(slots=True, eq=False)
class _Tally:
    """What a chunk has of one form. It stands for the form, whose slots are slow to hash."""

    name: _Name
    count: float
    first: int
    ranks: list[int] | None = None
    """Those of its best examples so far."""
    has_best: bool = False
    """Whether it has enough short examples, which no later one can displace."""


@lru_cache(maxsize=1)
def _best_ranks(run: str) -> dict[_Name, list[int]]:
    """Cache the ranks of the examples that this process has kept in a run, to skip worse ones."""
    return {}


def count(occurrences: Iterable[Occurrence], run: str | None = None, index: bool = False) -> Batch:
    """Add up forms and head words, and choose examples. The occurrences are in corpus order.

    Calls whose batches go to one store may name the same `run`, which saves them work.
    """
    tallies: dict[Key, _Tally] = {}
    heads: dict[tuple[_Tally, str], float] = {}
    examples = _Examples(_best_ranks(run) if run else {})
    indexed = Index([], set()) if index else None
    for found in indexing(occurrences, indexed) if indexed else occurrences:
        if tally := tallies.get(form := found.form):
            tally.count += found.weight
        else:
            name = (form[0], form[1], form[2], encode(form[3]))
            tally = tallies[form] = _Tally(name, found.weight, found.context.position)
        if found.heads:
            _add_heads(heads, tally, found.heads, found.weight)
        if found.spans and not tally.has_best:
            examples.offer(found, tally)
    return Batch(
        [(*tally.name, tally.count, tally.first) for tally in tallies.values()],
        [(*tally.name, words, n) for (tally, words), n in heads.items()],
        examples.rows,
        examples.quotations,
        indexed,
    )


def _add_heads(
    counts: dict[tuple[_Tally, str], float],
    form: _Tally,
    heads: Sequence[Sequence[str]],
    weight: float,
) -> None:
    """Count the slots' first heads together, and any further conjunct on its own."""
    firsts: list[str] = []
    for words in heads:
        if len(words) > 1:
            before, after = [()] * len(firsts), [()] * (len(heads) - len(firsts) - 1)
            for word in words[1:]:
                _add_heads(counts, form, [*before, (word,), *after], weight)
        firsts.append(words[0].replace(HEAD_SEPARATOR, " ") if words else "")
    if any(firsts):
        key = (form, HEAD_SEPARATOR.join(firsts))
        counts[key] = counts.get(key, 0) + weight


class _Examples:
    def __init__(self, best: dict[_Name, list[int]]) -> None:
        if len(best) > _REMEMBERED:
            best.clear()
        self._best = best
        self.rows: list[tuple[str, str, str, str, int, int, str]] = []
        self.quotations: dict[int, Quotation] = {}

    def offer(self, found: Occurrence, tally: _Tally) -> None:
        """Keep an occurrence, unless enough better examples of its form have been offered."""
        position, sentence = found.context.position, found.context.sentence
        rank = position + LONG_RANK * (len(sentence.tokens) > SHORT)
        if (ranks := tally.ranks) is None:
            # What a later chunk, or an earlier try at this one, has offered must not count.
            earlier = self._best.get(tally.name, ())
            ranks = tally.ranks = [r for r in earlier if r % LONG_RANK < position]
        tally.has_best = len(ranks) == EXAMPLES and ranks[-1] < LONG_RANK
        if (len(ranks) == EXAMPLES and rank > ranks[-1]) or rank in ranks or not found.spans:
            return
        self._best[tally.name] = tally.ranks = sorted([*ranks, rank])[:EXAMPLES]
        spans = ",".join([f"[{span[0]},{span[1]}]" if span else "null" for span in found.spans()])
        self.rows.append((*tally.name, rank, found.token, f"[{spans}]"))
        if position not in self.quotations:
            analysis = found.context.analysis
            texts = compact(sentence.tokens), pack(analysis) if analysis else None
            self.quotations[position] = Quotation(
                sentence.id, sentence.source, sentence.line, *texts
            )

"""What a learner counts in one chunk of a corpus, on its way to the store.

    tally.add(form, position)                       one more occurrence, or a fraction of one
    tally.add_heads(form, [("Ann",), ("tea",)])     the head words of its slots
    if tally.wants_example(form, position, length):
        tally.add_example(form, position, token, spans)
        tally.quote(position, Quotation.of(sentence))

A position is a sentence's number in the corpus, from 1. A form's examples are its first few short
sentences, or failing those its first long ones, however the corpus was cut into chunks.
"""

import json
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from lfgacq.corpus.tree import Sentence
from lfgacq.fstructure.analysis import Analysis
from lfgacq.lexicon.packing import pack
from lfgacq.lexicon.semantic_form import Slots, encode

EXAMPLES = 3
SHORT = 30
"""Tokens in a sentence that is preferred as an example."""

LONG_RANK = 1 << 48
"""Added to the position of a longer sentence to give its rank as an example."""

HEAD_SEPARATOR = "\t"
_REMEMBERED = 200_000
_ENCODER = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"))

Key = tuple[str, str, str, Slots]
"""A Form, or a plain tuple like it."""


class Quotation(NamedTuple):
    """A sentence that is some form's example, as it is stored."""

    id: str
    source: str
    line: int
    tokens: str
    analysis: str | None

    @classmethod
    def of(cls, sentence: Sentence, analysis: Analysis | None = None) -> "Quotation":
        packed = pack(analysis) if analysis else None
        tokens = _ENCODER.encode(sentence.tokens)
        return cls(sentence.id, sentence.source, sentence.line, tokens, packed)


class Batch(NamedTuple):
    """A tally as rows. Each begins with lemma, category, voice and encoded slots."""

    forms: list[tuple[str, str, str, str, float, int]]
    """Then the count and the first position."""
    heads: list[tuple[str, str, str, str, str, float]]
    """Then the heads of all slots, joined, and the count."""
    examples: list[tuple[str, str, str, str, int, int, str]]
    """Then the rank, the predicate's token, and the slots' spans as JSON."""
    quotations: dict[int, Quotation]


@lru_cache(maxsize=1)
def _best_ranks(run: str) -> dict[Key, list[int]]:
    """Hold the examples that this process has offered in a run, so that it offers no worse."""
    return {}


class Tally:
    def __init__(self, run: str | None = None) -> None:
        """Tallies that go to one store may name the same `run`, which saves them work."""
        self._counts: dict[Key, list[float]] = {}
        self._heads: dict[tuple[Key, str], float] = {}
        self._examples: list[tuple[Key, int, int, str]] = []
        self._quotations: dict[int, Quotation] = {}
        self._ranks = _best_ranks(run) if run else {}
        self._rank = 0
        if len(self._ranks) > _REMEMBERED:
            self._ranks.clear()
        self._offered: dict[Key, list[int]] = {}

    def add(self, form: Key, position: int, count: float = 1) -> None:
        if found := self._counts.get(form):
            found[0] += count
        else:
            self._counts[form] = [count, position]

    def add_heads(self, form: Key, heads: Sequence[Sequence[str]], count: float = 1) -> None:
        """Count the slots' first heads together, and any further conjunct on its own."""
        firsts: list[str] = []
        for words in heads:
            for word in words[1:]:
                alone = [(word,) * (place == len(firsts)) for place in range(len(heads))]
                self.add_heads(form, alone, count)
            firsts.append(words[0].replace(HEAD_SEPARATOR, " ") if words else "")
        if any(firsts):
            key = (form, HEAD_SEPARATOR.join(firsts))
            self._heads[key] = self._heads.get(key, 0) + count

    def wants_example(self, form: Key, position: int, length: int) -> bool:
        rank = position + LONG_RANK * (length > SHORT)
        ranks = self._offered.get(form)
        if ranks is None:
            # What a later chunk, or an earlier try at this one, has offered must not count.
            earlier = self._ranks.get(form, ())
            ranks = self._offered[form] = [r for r in earlier if r % LONG_RANK < position]
        if (len(ranks) == EXAMPLES and rank > ranks[-1]) or rank in ranks:
            return False
        self._rank = rank
        return True

    def add_example(
        self, form: Key, position: int, token: int, spans: Sequence[tuple[int, int] | None]
    ) -> None:
        """Follow a `wants_example` that said yes. There is a span, or None, for each slot."""
        assert self._rank % LONG_RANK == position
        self._offered[form] = sorted([*self._offered[form], self._rank])[:EXAMPLES]
        self._ranks[form] = self._offered[form]
        text = ",".join([f"[{span[0]},{span[1]}]" if span else "null" for span in spans])
        self._examples.append((form, self._rank, token, f"[{text}]"))

    def needs_quotation(self, position: int) -> bool:
        return bool(self._examples) and self._examples[-1][1] % LONG_RANK == position

    def quote(self, position: int, quotation: Quotation) -> None:
        self._quotations[position] = quotation

    def batch(self) -> Batch:
        return Batch(
            [(*f[:3], encode(f[3]), n, int(first)) for f, (n, first) in self._counts.items()],
            [(*f[:3], encode(f[3]), heads, n) for (f, heads), n in self._heads.items()],
            [
                (*f[:3], encode(f[3]), rank, token, spans)
                for f, rank, token, spans in self._examples
            ],
            self._quotations,
        )

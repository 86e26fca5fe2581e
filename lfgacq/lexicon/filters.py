"""Filters: which of a word's entries are its frames, and which are noise.

A verb seen 50 times with one frame and twice with another gives the second 4%, which passes the
thesis's threshold of 1%. With squared counts it has 4 in 2,504, and fails. A filter only chooses
entries: their probabilities stay as they were.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Protocol, TypedDict

from lfgacq.errors import UsageError
from lfgacq.lexicon.details import DETAILS
from lfgacq.lexicon.entries import OBLIQUES, Entry, words

FRAME_CUT_OFF = 0.01
PREPOSITION_CUT_OFF = 0.2
SIGNIFICANCE = 0.05
_CHI_SQUARED = 3.841
"""The value at that significance, with one degree of freedom."""

_Key = tuple[str, str, str, str | None]


class Dictionary(Protocol):
    def lists(self, entry: Entry) -> bool: ...


class Filters(TypedDict, total=False):
    """The keyword arguments that choose among entries. An entry must pass all that are given."""

    threshold: float
    """The least probability."""
    oblique_threshold: float
    """The least probability of a frame with an oblique, in place of `threshold`."""
    min_count: float
    max_size: int
    """The most functions in a frame, the subject included."""
    filter: str
    """none, relative, squared, binomial or llr."""
    dictionary: Dictionary
    """Keep only what this `Gold` lists."""
    smooth: bool
    """First estimate each verb's frames with the help of similar verbs."""


def needs_all_words(filters: Filters) -> bool:
    return filters.get("smooth", False) or filters.get("filter") in ("binomial", "llr")


def select(
    entries: list[Entry], detail: str, filters: Filters, lemmas: Sequence[str] = ()
) -> list[Entry]:
    """Filter entries, which stand in order of word, and keep those of `lemmas` if any are named."""
    _check(filters)
    passed = FILTERS[filters.get("filter", "none")](entries, detail)
    if filters.get("smooth"):
        from lfgacq.lexicon.smoothing import smooth

        passed = smooth(entries, detail, lemmas)
    if lemmas:
        places = {lemma: place for place, lemma in enumerate(lemmas)}
        passed = sorted((e for e in passed if e.lemma in places), key=lambda e: places[e.lemma])
    threshold, dictionary = filters.get("threshold", 0), filters.get("dictionary")
    for_obliques = filters.get("oblique_threshold", threshold)
    return [
        entry
        for entry in passed
        if entry.probability >= (for_obliques if _has_oblique(entry) else threshold)
        and entry.count >= filters.get("min_count", 0)
        and len(entry.slots) <= filters.get("max_size", math.inf)
        and (dictionary is None or dictionary.lists(entry))
    ]


def _check(filters: Filters) -> None:
    if unknown := filters.keys() - Filters.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    for threshold in (filters.get("threshold", 0), filters.get("oblique_threshold", 0)):
        if not 0 <= threshold <= 1:
            raise UsageError(f"the threshold is a probability, from 0 to 1, not {threshold}")
    if (name := filters.get("filter", "none")) not in FILTERS:
        raise UsageError(f"{name!r} is no filter; choose from {', '.join(FILTERS)}")
    if filters.get("smooth") and name != "none":
        raise UsageError(f"smoothing has a cut-off of its own, and cannot go with {name!r}")


def _has_oblique(entry: Entry) -> bool:
    return any(slot.function in OBLIQUES for slot in entry.slots)


def _key(entry: Entry) -> _Key:
    return entry.category, entry.voice, entry.frame, entry.control


def _relative(entries: list[Entry], detail: str) -> Iterable[Entry]:
    """O'Donovan's filter: a probability above 1%."""
    return (entry for entry in entries if entry.probability > FRAME_CUT_OFF)


def squared_shares(counts: Sequence[float]) -> list[float]:
    """Square counts and normalise them.

    >>> squared_shares([3, 1])
    [0.9, 0.1]
    """
    total = sum(count * count for count in counts)
    return [count * count / total for count in counts]


def _squared(entries: list[Entry], detail: str) -> Iterator[Entry]:
    """Schulte im Walde's: 1% of the squared counts for a type, 20% within it for a preposition."""

    def frame_type(entry: Entry) -> tuple[str, str, str | None]:
        slots = [s._replace(marker="") if s.function in OBLIQUES else s for s in entry.slots]
        return entry.voice, DETAILS[detail](tuple(slots)), entry.control

    for word in words(entries):
        types = defaultdict(list)
        for entry in word:
            types[frame_type(entry)].append(entry)
        shares = squared_shares([sum(e.count for e in members) for members in types.values()])
        kept = {
            entry
            for members, share in zip(types.values(), shares, strict=True)
            for entry, part in zip(members, squared_shares([e.count for e in members]), strict=True)
            if share >= FRAME_CUT_OFF and part > PREPOSITION_CUT_OFF
        }
        yield from (entry for entry in word if entry in kept)


def _totals(entries: list[Entry]) -> tuple[dict[_Key, float], dict[str, float]]:
    """Add up the counts of each frame, and of each category."""
    frames: dict[_Key, float] = defaultdict(float)
    categories: dict[str, float] = defaultdict(float)
    for entry in entries:
        frames[_key(entry)] += entry.count
        categories[entry.category] += entry.count
    return frames, categories


def _binomial(entries: list[Entry], detail: str) -> Iterator[Entry]:
    """Keep a frame that a word has too often for all of it to be error.

    A frame's error rate is its share of the corpus, times the share of words that lack it.
    """
    from scipy.special import betainc

    frames, categories = _totals(entries)
    takers = Counter(map(_key, entries))
    vocabulary = Counter(word[0].category for word in words(entries))
    for entry in entries:
        lacking = 1 - takers[_key(entry)] / vocabulary[entry.category]
        error_rate = lacking * frames[_key(entry)] / categories[entry.category]
        others = max(entry.count / entry.probability - entry.count, 0)
        # The binomial's upper tail, in the form that also takes expected, fractional counts.
        if betainc(entry.count, others + 1, error_rate) <= SIGNIFICANCE:
            yield entry


def _log_likelihood_ratio(entries: list[Entry], detail: str) -> Iterator[Entry]:
    """Keep a frame that a word has significantly more often than the other words do."""
    frames, categories = _totals(entries)
    for entry in entries:
        hits, trials = frames[_key(entry)], categories[entry.category]
        own = entry.count / entry.probability
        apart = _fit(entry.count, own) + _fit(hits - entry.count, trials - own)
        if entry.probability > hits / trials and 2 * (apart - _fit(hits, trials)) >= _CHI_SQUARED:
            yield entry


def _fit(hits: float, trials: float) -> float:
    """Give the log-likelihood of some trials under their own rate."""
    return sum(n * math.log(n / trials) for n in (hits, trials - hits) if min(n, trials) > 0)


FILTERS: dict[str, Callable[[list[Entry], str], Iterable[Entry]]] = {
    "none": lambda entries, detail: entries,
    "relative": _relative,
    "squared": _squared,
    "binomial": _binomial,
    "llr": _log_likelihood_ratio,
}

"""Smoothing: the frames that a verb has, judged from its counts and those of verbs like it.

Frames are judged by type, without their markers. A type that the verb has keeps its entries, which
share its probability by their counts. One that was never seen gets an entry with the count 0 and no
markers: `subj,obj,part` says that the verb takes some particle. Other categories stay as they are.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np
from scipy.special import betaincinv

from lfgacq.lexicon.details import DETAILS
from lfgacq.lexicon.entries import OBLIQUES, Entry, words
from lfgacq.lexicon.verb_mixture import Array, Constants, VerbMixture

_TAILS = (0.05, 0.95)
_BATCH = 1000
_CONSTANTS = Constants()


def smooth(
    entries: list[Entry],
    detail: str,
    lemmas: Collection[str] = (),
    constants: Constants = _CONSTANTS,
) -> list[Entry]:
    """Learn from all the entries, and give the smoothed ones of these lemmas, or of all."""
    verbs = list(words(entry for entry in entries if entry.category == "v"))
    result = [entry for entry in entries if entry.category != "v"]
    if not verbs:
        return result
    types = _Types(detail)
    grouped = [types.group(verb) for verb in verbs]
    counts = np.zeros((len(verbs), len(types.blanks)))
    for row, groups in enumerate(grouped):
        counts[row, list(groups)] = [sum(e.count for e in group) for group in groups.values()]
    lengths = np.array([_syllables(verb[0].lemma) for verb in verbs], dtype=float)
    mixture = VerbMixture(counts, lengths, constants)
    biases = mixture.trust * np.array([_bias(blank, constants) for blank in types.blanks])
    wanted = [row for row, verb in enumerate(verbs) if not lemmas or verb[0].lemma in lemmas]
    for start in range(0, len(wanted), _BATCH):
        rows = wanted[start : start + _BATCH]
        for row, log_odds, mean, size in zip(rows, *mixture.posterior(rows), strict=True):
            listed = log_odds + biases >= constants.cut_off
            listed[counts[row].argmax()] = True
            for column in np.flatnonzero(listed).tolist():
                blank = replace(types.blanks[column], lemma=verbs[row][0].lemma)
                in_voice = mean[types.in_voice(blank.voice)].sum()
                result += _estimates(
                    grouped[row].get(column, [blank]), mean[column], size[column], in_voice
                )
    return sorted(result, key=lambda e: (e.lemma, e.category, -e.probability, e.voice, e.frame))


class _Types:
    """The frame types of a lexicon, numbered, each with an entry that has no lemma and no count."""

    def __init__(self, detail: str) -> None:
        self.blanks: list[Entry] = []
        self._name = DETAILS[detail]
        self._of_frame: dict[tuple[str, str, str | None], int] = {}
        self._of_type: dict[tuple[str, str, str | None], int] = {}

    def group(self, verb: list[Entry]) -> dict[int, list[Entry]]:
        groups = defaultdict(list)
        for entry in verb:
            key = entry.voice, entry.frame, entry.control
            if key not in self._of_frame:
                self._of_frame[key] = self._number(entry)
            groups[self._of_frame[key]].append(entry)
        return groups

    def in_voice(self, voice: str) -> list[bool]:
        return [blank.voice == voice for blank in self.blanks]

    def _number(self, entry: Entry) -> int:
        slots = tuple(slot._replace(marker="") for slot in entry.slots)
        key = entry.voice, self._name(slots), entry.control
        if key not in self._of_type:
            self._of_type[key] = len(self.blanks)
            self.blanks.append(replace(entry, frame=key[1], count=0, forms=(), slots=slots))
        return self._of_type[key]


def _syllables(lemma: str) -> int:
    """Count the runs of vowels, but for a final e. In other scripts, all lemmas have one.

    >>> [_syllables(lemma) for lemma in ("stretch", "slide", "reimburse", "erzählen", "吃饭")]
    [1, 1, 2, 3, 1]
    """
    letters = unicodedata.normalize("NFD", lemma.lower()).removesuffix("e")
    return max(len(re.findall("[aeiouy]+", letters)), 1)


def _bias(blank: Entry, constants: Constants) -> float:
    functions = [slot.function for slot in blank.slots]
    obliques = sum(function in OBLIQUES for function in functions)
    particles = functions.count("part")
    if not obliques:
        return particles * constants.particle
    return obliques * constants.oblique + (obliques + particles > 1) * constants.crowded


def _estimates(group: list[Entry], mean: Array, size: Array, in_voice: Array) -> Iterator[Entry]:
    total = sum(entry.count for entry in group)
    for entry in group:
        share = float(mean * (entry.count / total if total else 1))
        low, high = betaincinv(share * size, (1 - share) * size, _TAILS).tolist()
        interval = min(round(low, 6), share), max(round(high, 6), share)
        yield replace(
            entry,
            probability=share,
            probability_in_voice=share / float(in_voice),
            interval=interval,
        )

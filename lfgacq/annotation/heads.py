"""Head rules: `head of VP: first @verb, first VP` takes the first verb, or failing that a VP.

The first rule that fits the mother counts. If none of its choices is there the phrase has no
head; if no rule fits, the first daughter is the head. Punctuation and the class `never-head`
are passed over.
"""

from collections.abc import Sequence
from functools import cache

from lfgacq.annotation.local_tree import Daughter
from lfgacq.annotation.patterns import Matcher
from lfgacq.annotation.rules import ANYTHING, Scheme


class HeadFinder:
    def __init__(self, scheme: Scheme, matcher: Matcher) -> None:
        bit = matcher.bit
        self._never = bit(scheme.class_pattern("punctuation") + scheme.class_pattern("never-head"))
        self._rules = [
            (bit(rule.mother), [(end == "last", bit(pattern)) for end, pattern in rule.choices])
            for rule in scheme.heads
        ]
        self._rules.append((bit(ANYTHING), [(False, bit(ANYTHING))]))
        self._places = [rule.place for rule in scheme.heads] + ["the first daughter, by default"]
        self.place = cache(self._place)
        self._choices: dict[int, list[tuple[bool, int]]] = {}

    def _place(self, mother: int) -> str:
        """Give the file and line of the rule that finds a mother's head."""
        return next(self._places[at] for at, (bit, _) in enumerate(self._rules) if mother & bit)

    def find(self, mother: int, daughters: Sequence[Daughter]) -> int | None:
        if mother not in self._choices:
            self._choices[mother] = next(choices for bit, choices in self._rules if mother & bit)
        candidates = [(i, d.mask) for i, d in enumerate(daughters) if not d.mask & self._never]
        for from_end, bit in self._choices[mother]:
            for place, mask in reversed(candidates) if from_end else candidates:
                if mask & bit:
                    return place
        return None

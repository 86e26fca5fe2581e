"""The bottom-up pass: every node gets a state, which sums up all that the rules can ask about it.

A word's state follows from its tag and spelling, and a phrase's from its label and its daughters'
states. Both are looked up, so the rules are consulted once for each kind of local tree, and not
once for each node.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from operator import and_, or_
from typing import Any

from lfgacq.annotation.conditions import Marks
from lfgacq.annotation.coordination import Coordination
from lfgacq.annotation.heads import HeadFinder
from lfgacq.annotation.local_tree import Daughter, place_of
from lfgacq.annotation.macros import Entry, Macros
from lfgacq.annotation.matrices import Matrices, Step
from lfgacq.annotation.patterns import Facts, Matcher
from lfgacq.annotation.rules import Scheme
from lfgacq.annotation.traces import Chains
from lfgacq.corpus.tree import Label, Node

_REMEMBERED = 100_000
"""The most words, and kinds of local tree, that are cached before the tables are emptied."""

_Link = tuple[int, bool, bool, bool]
"""A node's part in chains, as the facts `fills`, `bound`, `remnant` and `coindexed`."""

_UNLINKED = (0, False, False, False)


@dataclass(slots=True)
class Word:
    state: int
    lemma: str
    label: Label
    entries: dict[Marks, Entry]
    unmarked: Entry | None = None
    """Its entry where it has no marks, which is the usual one and saves a look-up."""


@dataclass(slots=True)
class Phrase:
    state: int
    daughters: list[Daughter]
    head: int | None
    plans: dict[Marks, tuple[Step, ...]]
    head_rule: str
    head_place: int
    """Of the head among the tree's own nodes, or else 0."""
    unmarked: tuple[Step, ...] = ()
    """Its plan where it has no marks."""


class Automaton:
    def __init__(self, scheme: Scheme, options: Mapping[str, str]) -> None:
        self._matcher = matcher = Matcher(scheme)
        self._heads = HeadFinder(scheme, matcher)
        self._coordination = Coordination(scheme, matcher)
        self.matrices = Matrices(scheme, matcher, options)
        self.macros = Macros(scheme, matcher, options)
        self._punctuation = matcher.bit(scheme.class_pattern("punctuation"))
        self._states: dict[int, int] = {}
        self._daughters: list[Daughter] = []
        self._bare: dict[Label, int] = {}
        self._words: dict[tuple[Any, ...], Word] = {}
        self._spellings: dict[str, Word] = {}
        """What each spelling last was. A string is found much sooner than a key of `_words`."""
        self._phrases: dict[tuple[Any, ...], Phrase] = {}

    def run(self, nodes: list[Node], chains: Chains) -> list[Any]:
        """List the Word or Phrase of each node, for the last node first."""
        links = self._links(chains)
        words, spellings, phrases = self._words, self._spellings, self._phrases
        found: list[Any] = []
        states: list[int] = []
        kind: Word | Phrase | None
        key: tuple[Any, ...]
        for node in reversed(nodes):
            link = links[node] if links and node in links else None
            if node.children:
                if (count := len(node.children)) == 2:  # the usual cases, without a slice
                    key = (node.label, link, states.pop(), states.pop())
                elif count == 1:
                    key = (node.label, link, states.pop())
                elif count == 3:
                    key = (node.label, link, states.pop(), states.pop(), states.pop())
                else:
                    key = (node.label, link, *states[: -count - 1 : -1])
                    del states[-count:]
                kind = phrases.get(key) or self._phrase(key)
            elif link or node.lemma:
                key = (node.label, link, node.word, node.lemma)
                kind = words.get(key) or self._word(key, node)
            elif (kind := spellings.get(node.word)) is None or kind.label is not node.label:
                key = (node.label, None, node.word, "")
                kind = spellings[node.word] = words.get(key) or self._word(key, node)
            states.append(kind.state)
            found.append(kind)
        return found

    def plan(self, phrase: Phrase, marks: Marks) -> tuple[Step, ...]:
        mask = self._daughters[phrase.state].mask
        phrase.plans[marks] = plan = self.matrices.plan(mask, phrase.daughters, phrase.head, marks)
        if not marks:
            phrase.unmarked = plan
        return plan

    def entry(self, node: Node, word: Word, marks: Marks) -> Entry:
        mask = self._daughters[word.state].mask
        word.entries[marks] = entry = self.macros.entry(node, word.lemma, mask, marks)
        if not marks:
            word.unmarked = entry
        return entry

    def is_punctuation(self, word: Word) -> bool:
        return bool(self._daughters[word.state].mask & self._punctuation)

    def _links(self, chains: Chains) -> dict[Node, _Link]:
        links = dict.fromkeys(chains.antecedents, (0, True, False, False))
        links.update(dict.fromkeys(chains.correlates, (0, False, True, False)))
        for phrase in chains.coindexed:
            links[phrase] = (0, False, phrase in chains.correlates, True)
        for trace, antecedent in chains.antecedents.items():
            key = (trace.label, links[trace], trace.word, trace.lemma)
            mask = self._daughters[(self._words.get(key) or self._word(key, trace)).state].mask
            fills, bound, remnant, coindexed = links.get(antecedent, _UNLINKED)
            links[antecedent] = (fills | mask, bound, remnant, coindexed)
        return links

    def _word(self, key: tuple[Any, ...], node: Node) -> Word:
        lemma = self.macros.lemma(node)
        link: _Link = key[1] or _UNLINKED
        facts = Facts(0, 0, 0, 0, 0, *link, node.word.lower(), lemma.lower(), node.word)
        if len(self._words) > _REMEMBERED:
            self._words.clear()
            self._spellings.clear()
        word = self._words[key] = Word(self._state(node.label, facts), lemma, node.label, {})
        return word

    def _phrase(self, key: tuple[Any, ...]) -> Phrase:
        label, link = key[:2]
        daughters = [self._daughters[state] for state in key[2:]]
        masks = [daughter.mask for daughter in daughters]
        present = reduce(or_, masks)
        if label not in self._bare:
            self._bare[label] = self._matcher.mask(label, Facts())
        bare = self._bare[label]
        daughters = self._coordination.regroup(bare, daughters, present)
        head = self._heads.find(bare, daughters)
        head_mask = 0 if head is None else daughters[head].mask
        seen = (present, reduce(and_, masks), masks[0], masks[-1], head_mask)
        state = self._state(label, Facts(*seen, *(link or _UNLINKED)))
        if len(self._phrases) > _REMEMBERED:
            self._phrases.clear()
        head_rule = self._heads.place(bare)
        place = place_of(daughters, head) if len(daughters) < len(masks) else head or 0
        phrase = self._phrases[key] = Phrase(state, daughters, head, {}, head_rule, place)
        return phrase

    def _state(self, label: Label, facts: Facts) -> int:
        mask = self._matcher.mask(label, facts)
        if mask not in self._states:
            self._states[mask] = len(self._daughters)
            self._daughters.append(Daughter(mask))
        return self._states[mask]

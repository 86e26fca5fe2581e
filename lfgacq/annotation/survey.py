"""What a scheme did to a corpus: the rules that fired, the gaps, the clashes and the rule types.

A survey reads the record of each derivation, so it sees what the annotator did, and not what the
rules seem to say. Surveys of parts of a corpus add up.
"""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lfgacq.annotation.automaton import Phrase
from lfgacq.annotation.derivation import Derivation
from lfgacq.annotation.local_tree import Daughter
from lfgacq.annotation.matrices import Step
from lfgacq.corpus.tree import Label, Node
from lfgacq.fstructure.analysis import Analysis

UNANNOTATED, CLASH, WORD, LOCAL_TREE = "unannotated", "clash", "word", "local tree"


class Example(NamedTuple):
    source: str
    line: int
    text: str

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: {self.text}"


class LocalTree(NamedTuple):
    """A mother and her daughters, without punctuation, and each daughter's equations."""

    mother: str
    daughters: tuple[str, ...]
    equations: tuple[str, ...]


class _Visit(NamedTuple):
    """Where a node stands: its mother, its side of the head, and the list of its sisters."""

    mother: Node
    side: str
    row: list[tuple[str, str]]
    daughter: Daughter


@dataclass(slots=True)
class Survey:
    mask: str | None = None
    """A regular expression for the part of a word's tag that counts."""
    fired: set[str] = field(default_factory=set)
    """The places of the rules that were used."""
    labels: Counter[Label] = field(default_factory=Counter)
    """Those of the trees as they were read, before any rule added phrases."""
    counts: Counter[tuple[str, Hashable]] = field(default_factory=Counter)
    examples: dict[tuple[str, Hashable], Example] = field(default_factory=dict)
    """The first example of each thing that is counted."""

    def add(self, other: "Survey") -> None:
        self.fired |= other.fired
        self.labels += other.labels
        self.counts += other.counts
        self.examples = other.examples | self.examples

    def commonest(self, kind: str) -> Iterator[tuple[Hashable, int, Example]]:
        for key, count in self.counts.most_common():
            if key[0] == kind:
                yield key[1], count, self.examples[key]

    def observe(self, analysis: Analysis) -> None:
        derivation = analysis.derivation
        if not isinstance(derivation, Derivation):
            return
        rows: list[tuple[Node, list[tuple[str, str]]]] = []
        kinds = reversed(derivation.kinds)
        waiting: list[_Visit | None] = [None]
        for step, node in zip(derivation.steps, derivation.visited(), strict=True):
            visit, kind = waiting.pop(), node and next(kinds)
            if visit:
                self._note_step(analysis, step, node, visit)
            if step.marks is None:
                waiting += [None] * len(node.children if node else step.members)
            elif node is None and visit:
                waiting += _visits(
                    visit.mother, visit.daughter.members, visit.daughter.head, visit.row
                )
            elif node and isinstance(kind, Phrase):
                self.fired.add(kind.head_rule)
                rows.append((node, []))
                waiting += _visits(node, kind.daughters, kind.head, rows[-1][1])
            elif node and kind:
                rules = kind.entries[step.marks].rules
                self.fired.update(rule.place for rule in rules)
                if not rules:
                    self._count(analysis, WORD, self._name(node), node)
        for node, row in rows:
            if row:
                tree = LocalTree(node.label.category, *zip(*row, strict=True))
                self._count(analysis, LOCAL_TREE, tree, node)
        self._note_clashes(analysis, derivation)

    def _note_step(self, analysis: Analysis, step: Step, node: Node | None, visit: _Visit) -> None:
        self.fired.update(rule.place for rule in step.rules)
        if step.marks is None and not step.rules:
            return
        is_understood = step.shares or any(not rule.additive for rule in step.rules)
        equations = [str(equation) for equation, _ in step.equations]
        if attachment := step.attachment():
            equations.insert(0, str(attachment))
        if step.is_default or not is_understood:
            equations = [f"no rule, so {', '.join(equations)}" if step.is_default else "no rule"]
            name = self._name(node) if node else "a coordination"
            key = f"in {visit.mother.label.category}: {visit.side} {name}"
            self._count(analysis, UNANNOTATED, key, visit.mother, node)
        if node:
            visit.row.append((self._name(node), ", ".join(equations) or "ignored"))

    def _note_clashes(self, analysis: Analysis, derivation: Derivation) -> None:
        for number, equation in derivation.clashes:
            node = derivation.visited()[number]
            key = f"{equation} on {self._name(node) if node else 'a coordination'}"
            cause = derivation.clashes[number, equation]
            self._count(analysis, CLASH, key, node or derivation.nodes[0], remark=f": {cause}")
        for diagnostic in analysis.diagnostics if not derivation.clashes else ():
            if diagnostic.code == "clash":
                key = diagnostic.message.rpartition(": ")[2]
                self._count(analysis, CLASH, key, derivation.nodes[0])

    def _name(self, node: Node) -> str:
        found = self.mask and not node.children and re.search(self.mask, node.label.category)
        return str(node.label._replace(category=found[0]) if found and found[0] else node.label)

    def _count(
        self,
        analysis: Analysis,
        kind: str,
        what: Hashable,
        node: Node,
        focus: Node | None = None,
        remark: str = "",
    ) -> None:
        self.counts[kind, what] += 1
        if (kind, what) not in self.examples:
            text = repr(node)
            if focus:
                parts = [
                    f"[{child!r}]" if child is focus else repr(child) for child in node.children
                ]
                text = f"({node.label} {' '.join(parts)})"
            sentence = analysis.sentence
            self.examples[kind, what] = Example(sentence.source, sentence.line, text + remark)


def _visits(
    mother: Node, daughters: Sequence[Daughter], head: int | None, row: list[tuple[str, str]]
) -> list[_Visit | None]:
    visits: list[_Visit | None] = []
    for place, daughter in enumerate(daughters):
        side = "right" if head is None or place > head else "left" if place < head else "head"
        visits.append(_Visit(mother, daughter.side or side, row, daughter))
    return visits[::-1]

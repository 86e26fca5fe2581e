"""The record of how a tree was annotated, from which its equations can be shown again."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from lfgacq.annotation.macros import Entry, instantiate, needs_values, variables
from lfgacq.annotation.matrices import Step
from lfgacq.annotation.rules import Rule
from lfgacq.corpus.tree import Label, Node
from lfgacq.fstructure.analysis import AnnotatedNode, Annotation
from lfgacq.fstructure.equations import Equation
from lfgacq.fstructure.solver import find
from lfgacq.fstructure.structure import FStructure

_GROUP = Label("group")


@dataclass(slots=True, eq=False)
class Derivation:
    """`steps` and `structures` have an item for each node and each group, in tree order."""

    nodes: list[Node]
    kinds: list[Any]
    """The Word or Phrase of each node, for the last node first."""
    steps: list[Step] = field(default_factory=list)
    structures: list[FStructure] = field(default_factory=list)
    clashes: dict[tuple[int, Equation], str] = field(default_factory=dict)
    refusals: dict[FStructure, str] = field(default_factory=dict)
    """The conjuncts that clash with their coordination, and why."""
    _visited: list[Node | None] = field(default_factory=list)
    _phrases: dict[FStructure, Node | None] = field(default_factory=dict)

    def visited(self) -> list[Node | None]:
        """List the node of each step; None for a group."""
        if not self._visited:
            nodes = iter(self.nodes)
            self._visited = [None if step.members else next(nodes) for step in self.steps]
        return self._visited

    def phrase(self, structure: FStructure) -> Node | None:
        if not self._phrases:
            self._phrases = dict(zip(self.structures[::-1], self.visited()[::-1], strict=True))
        return self._phrases.get(structure)

    def tree(self) -> AnnotatedNode:
        kinds = reversed(self.kinds)
        root = AnnotatedNode(_GROUP, None, FStructure())
        mothers = [(root, "")]
        refusals = {find(conjunct): cause for conjunct, cause in self.refusals.items()}
        for number, (step, node) in enumerate(zip(self.steps, self.visited(), strict=True)):
            label, structure = node.label if node else _GROUP, find(self.structures[number])
            annotated = AnnotatedNode(label, node, structure, clash=refusals.pop(structure, None))
            mother, head_rule = mothers.pop()
            mother.children.append(annotated)
            kind: Any = node and next(kinds)
            below = node.children if node else step.members
            if node and below and step.marks is not None:
                below = kind.plans[step.marks]
            mothers += [(annotated, getattr(kind, "head_rule", head_rule))] * len(below)
            lemma = kind.lemma if node and not node.children else ""
            if number and (attachment := step.attachment()):
                givers = (rule.place for rule in step.rules if attachment in rule.equations)
                place = next(givers, step.rules[0].place if step.function else head_rule)
                annotated.annotations += self._annotations(number, attachment, place, node, lemma)
            for equation, rule in step.equations:
                annotated.annotations += self._annotations(
                    number, equation, rule.place, node, lemma
                )
            if lemma and step.marks is not None:
                for equation, rule in lexical_equations(kind.entries[step.marks]):
                    annotated.lexical += self._annotations(
                        number, equation, rule.place, node, lemma
                    )
        return root.children[0]

    def _annotations(
        self, number: int, equation: Equation, place: str, node: Node | None, lemma: str
    ) -> Iterator[Annotation]:
        if filled := on_node(equation, node, lemma):
            yield Annotation(filled, place, self.clashes.get((number, filled)))


def lexical_equations(entry: Entry) -> list[tuple[Equation, Rule]]:
    return [(equation, rule) for rule in entry.rules for equation in rule.equations]


def on_node(equation: Equation, node: Node | None, lemma: str) -> Equation | None:
    """Fill in an equation's variables. A phrase's word and lemma are all its words."""
    if not needs_values(equation):
        return equation
    if node is None:
        return None
    word = node.word or " ".join(leaf.word for leaf in node.walk() if leaf.position is not None)
    return instantiate(equation, variables(node.label, word, lemma or word.lower()))

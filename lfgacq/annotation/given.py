"""Equations that a tree brings with it, in the integrated architecture.

An A-PCFG is read off trees whose nodes carry the equation that attaches them, as in
`NP[(↑ OBJ)=↓]`, so its parses carry such equations too. There they decide: where the scheme's
matrices would attach a node in another way, the given equation takes the place of their rule. The
scheme still supplies the lexical macros, and the further equations of rules that agree.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from lfgacq.annotation.derivation import Derivation
from lfgacq.annotation.matrices import SHARES, Step, with_members
from lfgacq.annotation.rules import ANYTHING, Rule
from lfgacq.corpus.tree import Node, Sentence
from lfgacq.fstructure.analysis import Analysis

_PARSER = Rule("the parser", "matrices", ANYTHING, "any", ANYTHING, (), ())


def carry_equations(analysis: Analysis) -> Sentence:
    """Write on each node below the root the equation that attached it."""
    if isinstance(derivation := analysis.derivation, Derivation):
        for step, node in zip(derivation.steps[1:], derivation.visited()[1:], strict=True):
            if node:
                node.equation = str(step.attachment() or "")
    return analysis.sentence


def follow_equations(plan: Sequence[Step], mother: Node) -> tuple[Step, ...]:
    """Change the steps for a node's daughters where their own equations say otherwise."""
    return _followed(plan, reversed(mother.children))


def _followed(plan: Sequence[Step], daughters: Iterator[Node]) -> tuple[Step, ...]:
    return tuple(
        with_members(step, _followed(step.members, daughters))
        if step.members
        else _agreeing(step, next(daughters).equation)
        for step in plan
    )


def _agreeing(step: Step, equation: str) -> Step:
    option: Step | None = step
    while equation and option:
        if str(option.attachment()) == equation:
            return option
        option = option.when_taken
    return _step(equation) or step


@cache
def _step(equation: str) -> Step | None:
    if equation == str(SHARES):
        return Step((_PARSER,), shares=True)
    function = re.search(r"\(↑ (\S+)\)", equation)
    return function and Step((_PARSER,), function=function[1].lower(), in_set="∈" in equation)

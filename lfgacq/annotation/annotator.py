"""From a tree to its f-structure.

After the automaton has given every node a state, one pass from the top makes an f-structure for
each daughter that is not a head, and attaches it. What is not as simple as `(↑ SUBJ)=↓` is put
aside for the solver. Distribution over conjuncts, defaults and gapping follow.
"""

from collections.abc import Mapping
from itertools import count
from typing import Any

from lfgacq.annotation.automaton import Automaton
from lfgacq.annotation.conditions import NO_MARKS
from lfgacq.annotation.derivation import Derivation, lexical_equations, on_node
from lfgacq.annotation.gapping import fill_gaps
from lfgacq.annotation.given import follow_equations
from lfgacq.annotation.leaves import Leaves
from lfgacq.annotation.matrices import ABSORBED, Step
from lfgacq.annotation.nesting import Nesting
from lfgacq.annotation.rules import Rule, Scheme
from lfgacq.annotation.traces import Chains, find_chains
from lfgacq.corpus.tree import Node, Sentence
from lfgacq.fstructure.analysis import Analysis
from lfgacq.fstructure.completion import Completion
from lfgacq.fstructure.equations import DEFAULT, DOWN, FILLER, UP, Equation, Path
from lfgacq.fstructure.solver import ClashError, Solver, find
from lfgacq.fstructure.structure import COORD, FStructure

_ROOT = Step(shares=True)

_Pending = tuple[Any, FStructure, FStructure, Node | None, str, int]
"""Equations with their rules; ↑ and ↓; the node and its lemma; and the number of its step."""


class Annotator:
    """Applies one scheme, with a value for each of its options. It caches its decisions."""

    def __init__(self, scheme: Scheme, options: Mapping[str, str]) -> None:
        self._scheme = scheme
        self._automaton = Automaton(scheme, options)
        self._nesting = Nesting(scheme) if scheme.nests else None
        is_own_style = scheme.leaves or scheme.respellings or scheme.relabellings
        self._leaves = Leaves(scheme, options) if is_own_style else None

    def annotate(self, sentence: Sentence) -> Analysis:
        if not sentence.nodes:
            return Analysis(sentence, "unreadable")
        if self._leaves and not (sentence := self._leaves.apply(sentence)).nodes:
            return Analysis(sentence, "empty")
        if self._nesting:
            sentence = self._nesting.apply(sentence)
        chains = find_chains(sentence)
        derivation = Derivation(sentence.nodes, self._automaton.run(sentence.nodes, chains))
        for node, kind in zip(reversed(sentence.nodes), derivation.kinds, strict=True):
            if node.position is not None and not self._automaton.is_punctuation(kind):
                break
        else:
            return Analysis(sentence, "empty")
        analysis = Analysis(sentence, "connected", derivation=derivation)
        solution = _Solution(self._scheme, analysis, derivation, chains)
        self._project(analysis, derivation, solution)
        solution.solve()
        return analysis

    def heads(self, sentence: Sentence) -> dict[Node, tuple[Node, str]]:
        """Give each node its head daughter, or else its first, and its lexical head's lemma."""
        found: dict[Node, tuple[Node, str]] = {}
        kinds = self._automaton.run(sentence.nodes, Chains({}, {}))
        for node, kind in zip(reversed(sentence.nodes), kinds, strict=True):
            if node.children:
                head = node.children[kind.head_place]
                found[node] = (head, found[head][1])
            else:
                found[node] = (node, kind.lemma.lower())
        return found

    def functions(self, phrase: Node) -> list[tuple[Node, str | None]]:
        """Give the daughters of a phrase the functions that it alone would have them get."""
        kind = self._automaton.run(list(phrase.walk()), Chains({}, {}))[-1]
        plan = kind.plans.get(NO_MARKS) or self._automaton.plan(kind, NO_MARKS)
        if any(step.members for step in plan):
            return []
        return [(n, step.function) for n, step in zip(phrase.children, plan[::-1], strict=True)]

    def _project(self, analysis: Analysis, derivation: Derivation, solution: "_Solution") -> None:
        """Carry out each node's step, in tree order. Most of a run's time is spent here."""
        nodes, kinds = derivation.nodes, derivation.kinds
        taken, structures, pending = derivation.steps, derivation.structures, solution.pending
        is_integrated = any(node.equation for node in nodes[0].children)
        steps, mothers = [_ROOT], [solution.loose[0]]
        for node, kind in zip(nodes, reversed(kinds), strict=True):
            while True:  # through the groups that begin at this node, and then the node itself
                step = steps.pop()
                f = up = mothers.pop()
                if not step.shares:
                    f = FStructure()
                    functions, function = up.functions, step.function
                    if function not in functions and function and function != COORD:
                        functions[function] = [f] if step.in_set else (f,)
                    else:
                        step = solution.attach(step, up, f)
                    if step.is_default:
                        analysis.defaults += 1
                taken.append(step)
                structures.append(f)
                if not step.members:
                    break
                if step.equations:
                    pending.append((step.equations, up, f, None, "", len(taken) - 1))
                steps += step.members
                mothers += (f,) * len(step.members)
            marks = step.marks
            if step.equations:
                lemma = "" if node.children else kind.lemma
                pending.append((step.equations, up, f, node, lemma, len(taken) - 1))
            if node.children:
                if marks is None:
                    plan = (ABSORBED,) * len(node.children)
                else:
                    plan = kind.plans.get(marks) if marks else kind.unmarked
                    plan = plan or self._automaton.plan(kind, marks)
                    if is_integrated:
                        plan = follow_equations(plan, node)
                for step in plan:
                    steps.append(step)
                    mothers.append(f)
            elif marks is not None:
                entry = kind.entries.get(marks) if marks else kind.unmarked
                entry = entry or self._automaton.entry(node, kind, marks)
                equations: Any = entry.equations
                if f.pred is not None or f.features:
                    equations = lexical_equations(entry)
                else:
                    f.features = entry.features
                    if entry.pred is not None:
                        f.pred, f.token = entry.pred, node.position
                if equations:
                    pending.append((equations, f, f, node, kind.lemma, len(taken) - 1))


class _Solution:
    """The solver's part of the work on one sentence."""

    def __init__(
        self, scheme: Scheme, analysis: Analysis, derivation: Derivation, chains: Chains
    ) -> None:
        self._scheme, self._analysis, self._derivation = scheme, analysis, derivation
        self._chains = chains
        self._places: dict[Node | None, int] = {}
        self.solver = Solver()
        self.pending: list[_Pending] = []
        self.loose = [FStructure()]
        """Candidates for the roots: the top structure, and any that may stay unattached."""

    def attach(self, step: Step, up: FStructure, down: FStructure) -> Step:
        """Give a daughter a function that may be taken, and return the step that applies."""
        functions = up.functions
        while step.when_taken and step.function in functions:
            step = step.when_taken
        if (function := step.function) is None:
            self.loose.append(down)
        elif function not in functions:
            functions[function] = [down] if step.in_set else (down,)
            if function == COORD:
                self.solver.coordinations.append(up)
        elif step.in_set and type(members := functions[function]) is list:
            members.append(down)
        else:
            self.loose.append(down)
            equations, number = [(step.attachment(), step.rules[0])], len(self._derivation.steps)
            self.pending.append((equations, up, down, None, "", number))
        return step

    def solve(self) -> None:
        analysis = self._analysis
        completion = Completion(self.solver, self._scheme.nondistributive)
        defaults = []
        antecedents: Mapping[Any, Node] = self._chains.antecedents
        for equations, up, down, node, lemma, number in self.pending:
            bindings = {UP: up, DOWN: down}
            if node in antecedents and not self._is_absorbed(filler := antecedents[node]):
                bindings[FILLER] = self._structure(filler)
            token = node.position if node else None
            for equation, rule in equations:
                left, relation, right = equation
                if type(right) is Path:
                    if right.base not in bindings:
                        continue
                elif not (equation := on_node(equation, node, lemma)):
                    continue
                if left.base not in bindings:  # it speaks of a filler that is not there
                    continue
                if relation == DEFAULT:
                    defaults.append((equation, bindings, token))
                    continue
                try:
                    self.solver.add(equation, bindings, token)
                except ClashError as clash:
                    self._report_clash(number, equation, rule, str(clash))
        if self.solver.coordinations:
            for conjunct, cause in completion.distribute():
                analysis.status = "clash"
                self._derivation.refusals[conjunct] = cause
                analysis.sentence.report("clash", f"at {self._name(conjunct)}: {cause}")
        for default in defaults:
            completion.add_default(*default)
        if self._chains.correlates:
            self._fill_gaps()
        analysis.roots, analysis.structures = completion.finish(self.loose)
        if len(analysis.roots) > 1 and analysis.status == "connected":
            analysis.status = "fragments"
            parts = ", ".join(map(self._name, analysis.roots[:5]))
            analysis.sentence.report("fragments", f"nothing connects {parts}")

    def _fill_gaps(self) -> None:
        """Rebuild gapped conjuncts. A remnant that finds no place there gets the default."""
        loose = set(map(find, self.loose))
        correlates = {
            remnant: correlate
            for remnant, correlate in self._chains.correlates.items()
            if self._structure(remnant) in loose and not self._is_absorbed(remnant)
        }
        unplaced = fill_gaps(self._analysis.sentence, correlates, self._structure)
        for mother in self._derivation.nodes if unplaced and self._scheme.default else ():
            for remnant in filter(unplaced.__contains__, mother.children):
                self._attach_by_default(mother, remnant)

    def _attach_by_default(self, mother: Node, node: Node) -> None:
        assert self._scheme.default
        self._analysis.defaults += 1
        bindings = {UP: self._structure(mother), DOWN: self._structure(node)}
        for equation in self._scheme.default.equations:
            try:
                self.solver.add(equation, bindings)
            except ClashError as clash:
                self._report_clash(self._place(node), equation, self._scheme.default, str(clash))

    def _structure(self, node: Node) -> FStructure:
        return find(self._derivation.structures[self._place(node)])

    def _is_absorbed(self, node: Node) -> bool:
        return self._derivation.steps[self._place(node)].marks is None

    def _place(self, node: Node) -> int:
        if not self._places:
            self._places = dict(zip(self._derivation.visited(), count(), strict=False))
        return self._places[node]

    def _report_clash(self, number: int, equation: Equation, rule: Rule, cause: str) -> None:
        self._analysis.status = "clash"
        self._derivation.clashes[number, equation] = cause
        node = self._derivation.visited()[number] or "a coordination"
        message = f"{equation} on {node} fails: {cause} (rule at {rule.place})"
        self._analysis.sentence.report("clash", message)

    def _name(self, structure: FStructure) -> str:
        return str(self._derivation.phrase(structure) or structure.pred or "a coordination")

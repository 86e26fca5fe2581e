"""Gapping: in "Ann likes Bach, and Bob Brahms" the second conjunct gets a copy of the first.

The copy follows the functions that lead to the correlates, *Ann* and *Bach*, and has the remnants
in their places. Other arguments are shared. A copied PRED has no token.
"""

from collections.abc import Callable, Mapping

from lfgacq.corpus.tree import Node, Sentence
from lfgacq.fstructure.solver import find
from lfgacq.fstructure.structure import COORD, FRAME_FUNCTIONS, FStructure


def fill_gaps(
    sentence: Sentence, correlates: Mapping[Node, Node], structure: Callable[[Node], FStructure]
) -> list[Node]:
    """Build the gapped conjuncts, and return the remnants for which there is no place."""
    mothers = {child: node for node in sentence.nodes for child in node.children}
    gaps: dict[tuple[FStructure, FStructure], dict[FStructure, Node]] = {}
    unplaced = dict.fromkeys(correlates)
    for remnant, correlate in correlates.items():
        one, other = _ancestors(correlate, mothers), _ancestors(remnant, mothers)
        for full, gapped in zip(one, other, strict=False):
            if full is not gapped:
                full = mothers[full] if full is correlate else full
                if gapped is not remnant:
                    pair = (structure(full), structure(gapped))
                    gaps.setdefault(pair, {})[structure(correlate)] = remnant
                break
    for (source, target), remnants in gaps.items():
        if target.pred is None and source is not target:
            replacements = {old: structure(remnant) for old, remnant in remnants.items()}
            for placed in _copy(source, target, replacements):
                unplaced.pop(remnants[placed], None)
    return list(unplaced)


def _ancestors(node: Node, mothers: Mapping[Node, Node]) -> list[Node]:
    """List the nodes from the root down to this one."""
    path = [node]
    while path[-1] in mothers:
        path.append(mothers[path[-1]])
    return path[::-1]


def _copy(
    source: FStructure, target: FStructure, replacements: Mapping[FStructure, FStructure]
) -> set[FStructure]:
    """Copy the spine of `source` into `target`, and return the structures that were replaced."""
    holders: dict[FStructure, FStructure | None] = {source: None, target: None}
    reached = [source]
    for holder in reached:
        for name, values in holder.functions.items():
            for value in map(find, values):
                if value not in holders and name[0] != "_":
                    holders[value] = holder
                    reached += [] if value in replacements else [value]
    copies = {source: target}
    for old in replacements:
        above = holders.get(old)
        while above and above not in copies and above not in replacements:
            copies[above], above = FStructure(), holders[above]
    substitutes = {**copies, **replacements}
    used: set[FStructure] = set()
    for old, new in copies.items():
        new.pred, new.features = old.pred, {**old.features, **new.features}
        for name, values in old.functions.items():
            found = [find(value) for value in values]
            used.update(found if name[0] != "_" else ())
            if name in FRAME_FUNCTIONS or name == COORD:
                found = [substitutes.get(value, value) for value in found]
            else:
                found = [substitutes[value] for value in found if value in substitutes]
            if found and isinstance(values, list):
                new.functions[name] = [*new.functions.get(name, ()), *found]
            elif found:
                new.functions[name] = (found[0],)
    return replacements.keys() & used - {source}

"""Scoring f-structures against PropBank: does each governable function lie in a core argument?

In "the book that Ann read", PropBank's ARG1 of `read` covers "the book" and "that". The OBJ is
right if its word, or that word's antecedent, is among them. An argument is claimed once, and a
value without a word, such as an arbitrary `pro`, does not count.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from lfgacq.corpus.sources import Inputs
from lfgacq.errors import GoldError
from lfgacq.files import StrPath
from lfgacq.fstructure.analysis import Analysis
from lfgacq.fstructure.structure import GOVERNABLE, FStructure
from lfgacq.scoring.measures import Score
from lfgacq.scoring.pairing import letters
from lfgacq.scoring.propbank import read_propositions
from lfgacq.scoring.triple_files import analyses_in

_EXTRACTED = "wh"


def evaluate_arguments(
    analyses: StrPath | Iterable[Analysis], gold: StrPath, trees: Inputs | None = None
) -> dict[str, Any]:
    """Give precision, recall and F; and recall on extracted arguments and on each role.

    `trees` is the treebank that a pointer file refers to. A sentence without an analysis loses
    its arguments. `unmapped` counts the propositions for which there is no tree.
    """
    sentences, unmapped = read_propositions(gold, trees)
    keys = {_key(sentence.tokens) for sentence in sentences}
    offered = {key: _values(a) for a in analyses_in(analyses) if (key := _key(a.tokens)) in keys}
    if not offered:
        raise GoldError("no sentence is shared with the f-structures", str(gold))
    proposed = 0
    found: dict[str, list[bool]] = defaultdict(list)
    hits = []
    for sentence in sentences:
        for verb, arguments in sentence.verbs:
            unclaimed = list(offered.get(_key(sentence.tokens), {}).get(verb, ()))
            proposed += len(unclaimed)
            for argument in arguments:
                claim = next((words for words in unclaimed if words & argument.tokens), None)
                if claim:
                    unclaimed.remove(claim)
                hits.append(bool(claim))
                for group in [argument.role] + [_EXTRACTED] * argument.is_extracted:
                    found[group].append(bool(claim))
    recall = {group: round(100 * sum(found[group]) / len(found[group]), 2) for group in found}
    return {
        "sentences": len(sentences),
        "missing": sum(_key(sentence.tokens) not in offered for sentence in sentences),
        "unmapped": unmapped,
        "arguments": len(hits),
        **Score(sum(hits), proposed, len(hits)).percentages(),
        "wh_recall": recall.pop(_EXTRACTED, None),
        "role_recall": {role: recall[role] for role in sorted(recall) if role},
    }


def _key(tokens: list[str]) -> str:
    return " ".join(map(letters, tokens))


def _values(analysis: Analysis) -> dict[int, list[set[int]]]:
    """For the position of each PRED, list the words of each of its governable functions."""
    numbers = {f: number for number, f in enumerate(analysis.structures)}
    values: dict[int, list[set[int]]] = {}
    for f in analysis.structures:
        if f.token is not None and f.token not in values:
            governed = {value for name in GOVERNABLE for value in f.functions.get(name, ())}
            values[f.token] = list(
                filter(None, map(_words, sorted(governed, key=numbers.__getitem__)))
            )
    return values


def _words(value: FStructure) -> set[int]:
    """Give a value's word and antecedent; for a wordless coordination, its first conjunct's."""
    f = value.conjuncts()[0] if value.token is None and value.antecedent is None else value
    return {position for position in (f.token, f.antecedent) if position is not None}

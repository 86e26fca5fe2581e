"""Scoring f-structures as dependency triples, after Crouch et al. (2002).

`subj(leave, Ann)` relates two PREDs, and `tense(leave, past)` gives a feature. The score `all`
counts both kinds, and `preds-only` the first.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from lfgacq.errors import GoldError
from lfgacq.files import StrPath
from lfgacq.fstructure.analysis import Analysis
from lfgacq.scoring.measures import Score
from lfgacq.scoring.pairing import letters, pair
from lfgacq.scoring.triple_files import Triples, read_triples


def evaluate_fstructures(
    analyses: StrPath | Iterable[Analysis],
    gold: StrPath | Iterable[Analysis],
    features: Collection[str] = (),
) -> list[dict[str, Any]]:
    """Give a row for `all`, one for `preds-only`, and one for each function and feature.

    A gold sentence that has no analysis loses all its triples. If `features` names some functions
    and features, no others count.
    """
    wanted, offered = read_triples(gold), read_triples(analyses)
    places = _places(wanted, offered)
    source = None if isinstance(gold, Iterable) and not isinstance(gold, str) else str(gold)
    if all(place is None for place in places):
        raise GoldError("no sentence is shared with the f-structures, by words or by id", source)
    counts: list[Counter[tuple[str, bool]]] = [Counter(), Counter(), Counter()]
    for sentence, place in zip(wanted, places, strict=True):
        ours = Counter() if place is None else offered[place].triples
        for total, found in zip(
            counts, (ours & sentence.triples, ours, sentence.triples), strict=True
        ):
            total.update(
                (triple.relation, triple.is_function)
                for triple in found.elements()
                if not features or triple.relation in features
            )
    if not counts[2]:
        raise GoldError("has no triple" + " with these features" * bool(features), source)
    kinds = sorted(counts[1] | counts[2], key=lambda kind: (not kind[1], kind[0]))
    groups = [("all", kinds), ("preds-only", [kind for kind in kinds if kind[1]])]
    for name in dict.fromkeys(name for name, _ in kinds):
        groups.append((name, [(name, True), (name, False)]))
    shared = {"sentences": len(wanted), "missing": places.count(None)}
    return [
        {"feature": name} | Score(*(sum(n[k] for k in group) for n in counts)).row() | shared
        for name, group in groups
    ]


def _places(wanted: Sequence[Triples], offered: Sequence[Triples]) -> list[int | None]:
    """Pair sentences by their words; failing that by id, or by order if there are as many."""
    by_words = pair([letters(s.text) for s in wanted], [letters(s.text) for s in offered])
    by_id = pair([s.id for s in wanted], [s.id for s in offered])
    best = min(by_words, by_id, key=lambda places: places.count(None))
    have_words = all(any(s.text for s in side) for side in (wanted, offered))
    agree = [at == place for at, place in enumerate(best) if place is not None]
    if len(wanted) == len(offered) and all(agree) and (agree or not have_words):
        return list(range(len(wanted)))
    return best

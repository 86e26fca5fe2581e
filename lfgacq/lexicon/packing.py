"""An example's f-structures as the lexicon stores them: a JSON list of flat columns.

Most sentences of a small corpus are some form's example, so this is made to be quick and short.
The columns are the status, the defaults, the roots, the distinct feature sets; then for each
structure its PRED, token, antecedent and feature set; then the functions, as runs of holder,
name and value, where a value is a number or, for a set, a list of numbers.
"""

import json
from itertools import count

from lfgacq.corpus.tree import Sentence
from lfgacq.fstructure.analysis import Analysis
from lfgacq.fstructure.structure import FStructure

_ENCODER = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":"))


def pack(analysis: Analysis) -> str:
    structures = analysis.structures
    number = dict(zip(structures, count(), strict=False)).get
    feature_sets: dict[str, int] = {}
    functions: list[object] = []
    for holder, f in enumerate(structures):
        for name, values in f.functions.items():
            value = number(values[0]) if type(values) is tuple else list(map(number, values))
            functions += (holder, name, value)
    sets = [feature_sets.setdefault(_text(f), len(feature_sets)) for f in structures]
    return _ENCODER.encode(
        [
            analysis.status,
            analysis.defaults,
            list(map(number, analysis.roots)),
            list(feature_sets),
            [f.pred for f in structures],
            [f.token for f in structures],
            [f.antecedent for f in structures],
            sets,
            functions,
        ]
    )


def _text(structure: FStructure) -> str:
    """Join the names and then the values by tabs, which no token holds."""
    return "\t".join([*structure.features, *structure.features.values()])


def unpack(text: str, sentence: Sentence) -> Analysis:
    status, defaults, roots, feature_sets, *columns, functions = json.loads(text)
    structures = []
    for pred, token, antecedent, features in zip(*columns, strict=True):
        f = FStructure()
        f.pred, f.token, f.antecedent = pred, token, antecedent
        items = feature_sets[features].split("\t")
        f.features = dict(zip(items[: len(items) // 2], items[len(items) // 2 :], strict=False))
        structures.append(f)
    for holder, name, value in zip(*[iter(functions)] * 3, strict=True):
        members = [structures[n] for n in value] if type(value) is list else (structures[value],)
        structures[holder].functions[name] = members
    return Analysis(sentence, status, [structures[n] for n in roots], structures, defaults)

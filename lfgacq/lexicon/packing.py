"""A sentence's f-structures as the lexicon stores them: a JSON list of flat columns.

Most sentences of a small corpus are some form's example, so this is made to be quick and short.
The columns are the status, the defaults, the roots, the distinct feature sets; then for each
structure its PRED, token, antecedent and feature set; then the functions, as runs of holder,
name and value, where a value is a number or, for a set, a list of numbers.
"""

import json
from bisect import bisect_left
from collections.abc import Iterable
from itertools import count

import orjson

from lfgacq.corpus.tree import Sentence
from lfgacq.fstructure.analysis import Analysis
from lfgacq.fstructure.matching import Value
from lfgacq.fstructure.structure import FStructure


def compact(value: object) -> str:
    """Write JSON without spaces or needless escapes."""
    return orjson.dumps(value).decode()


def pack(analysis: Analysis) -> str:
    structures = analysis.structures
    number = dict(zip(structures, count(), strict=False)).get
    feature_sets: dict[str, int] = {}
    shared: dict[int, int] = {}  # most structures share their very features with others
    functions: list[object] = []
    sets = []
    for holder, f in enumerate(structures):
        if f.functions:
            for name, values in f.functions.items():
                value = number(values[0]) if type(values) is tuple else [*map(number, values)]
                functions += (holder, name, value)
        if (key := id(f.features)) not in shared:
            text = "\t".join([*f.features, *f.features.values()])  # no token holds a tab
            shared[key] = feature_sets.setdefault(text, len(feature_sets))
        sets.append(shared[key])
    return compact(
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


_EVERYWHERE = ("pred", "antecedent")


def may_have(packed: bytes, attribute: str) -> bool:
    """Say, without reading them, whether packed structures may have a function or a feature."""
    name = attribute.encode()
    forms = b'"%s"' % name, b'"%s\\t' % name, b"\\t%s\\t" % name
    return attribute in _EVERYWHERE or any(map(packed.__contains__, forms))


class Packed:
    """Packed f-structures, looked into without building them."""

    def __init__(self, packed: bytes) -> None:
        columns = orjson.loads(packed)[3:]
        self._feature_sets, self._preds, self._tokens, self._antecedents, self._sets = columns[:5]
        self._functions = columns[5]
        self._holders = self._functions[::3]

    def find(self, token: int, pred: str) -> int:
        """Give the number of the structure to which a word gives its PRED."""
        number: int = self._tokens.index(token)
        while self._preds[number] != pred:
            number = self._tokens.index(token, number + 1)
        return number

    def lookup(self, structure: int, attribute: str) -> Iterable[Value]:
        if attribute == "pred":
            return () if (pred := self._preds[structure]) is None else (pred,)
        if attribute == "antecedent":
            noun = self._antecedents[structure]
            return () if noun is None else [n for n, t in enumerate(self._tokens) if t == noun]
        holders = self._holders
        for run in range(bisect_left(holders, structure), bisect_left(holders, structure + 1)):
            if self._functions[3 * run + 1] == attribute:
                value = self._functions[3 * run + 2]
                return value if type(value) is list else (value,)
        items = self._feature_sets[self._sets[structure]].split("\t")
        names = items[: len(items) // 2]
        return (items[len(names) + names.index(attribute)],) if attribute in names else ()

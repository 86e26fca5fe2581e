"""The bracketed trees of Cast3LB and CESS-ESP, whose leaves are `(tag word lemma)`.

>>> sentence = Sentence("a.tbf", 1, "a.tbf:1")
>>> parse("((S (sn.e-SUJ *0*) (grup.verb (vmis3s0 vio ver)) (snp.j-CD.r (pp la él))))", sentence)
>>> sentence.tokens, [str(node.label) for node in sentence.tree.children]
(['vio', 'la'], ['sn-SUJ', 'grup.verb', 'sn-CD'])

A phrase's label loses what only repeats its words' tags: gender, number and the kind of name. What
else it notes becomes a feature with AnCora's name for it, so that both give the same trees.
"""

import re
from functools import lru_cache

from lfgacq.corpus import brackets
from lfgacq.corpus.bracket_records import split
from lfgacq.corpus.tree import Label, Node, Sentence

__all__ = ["ELIDED", "link_displaced", "parse", "sniff", "split"]

ELIDED = "*0*"

_OWN_LABEL = re.compile(r"\((?:grup\.(?:nom|verb)|espec|sn\.e)\b")
_WORD_AND_LEMMA = r"\s+([^\s()]+)(?:\s+([^\s()]+))?\s*"
# A no-break space is part of a word, unless one also stands after the tag.
_LEAF = re.compile(rf"\(([^\s()]+)(?:(?a:{_WORD_AND_LEMMA})|{_WORD_AND_LEMMA})\)")
_BEFORE_LEMMA = "\ufdd3"
_NOTE = re.compile(r"\*|\.(?:co|j|x|e|[mfc][spn]|[sp]|\d[nc])(?![^.*])")
_SYNONYMS = {"gv": "grup.verb", **{f"sn{kind}": "sn" for kind in "adlnop"}}
_FEATURES = {"*": ("verbless", "yes"), ".j": ("adjunct", "yes")}
_EXTRACTION = re.compile(r"\bN?F\d?[nc]$")
_FUNCTION = re.compile(r"CPRED\.(?:SUJ|CD)|[A-Z]+\b")


def sniff(start: str) -> bool:
    return bool(_OWN_LABEL.search(start)) and brackets.sniff(start)


def parse(text: str, sentence: Sentence) -> None:
    """Give a sentence the tokens and tree of a text that `split` has cut out."""
    brackets.parse(_LEAF.sub(_as_penn_leaf, text), sentence)
    for node in sentence.nodes:
        if node.children:
            node.label = _label(node.label)
        elif node.position is not None:
            node.word, _, node.lemma = node.word.partition(_BEFORE_LEMMA)
            sentence.tokens[node.position] = node.word
    link_displaced(sentence)


def link_displaced(sentence: Sentence) -> None:
    """Leave a trace of each displaced phrase, marked `1c`, in the one it belongs to, `1n`."""
    parts: dict[str, list[Node]] = {}
    for node in sentence.nodes:
        if node.label.morphology and (mark := dict(node.label.morphology).get("discid")):
            parts.setdefault(mark, []).append(node)
    for mark, (displaced, *others) in parts.items():
        home = parts.get(f"{mark[:-1]}n", [displaced])[-1]
        if mark[-1] == "c" and not others and home.positions() and home not in displaced.walk():
            displaced.index = mark[:-1]
            trace = Node(Label(brackets.EMPTY), word="*ICH*", index=displaced.index)
            home.children = [*home.children, Node(displaced.label._replace(morphology=()), [trace])]
            sentence.nodes = list(sentence.nodes[0].walk())


def _as_penn_leaf(leaf: re.Match[str]) -> str:
    tag, word, lemma, *_ = *filter(None, leaf.groups()), ""
    if word == ELIDED and tag != brackets.EMPTY:
        return f"({tag} ({brackets.EMPTY} {word}))"
    return f"({tag} {word}{_BEFORE_LEMMA}{lemma})" if lemma else leaf[0]


@lru_cache(maxsize=1 << 12)
def _label(label: Label) -> Label:
    notes = _NOTE.findall(label.category)
    category = _NOTE.sub("", label.category)
    features = [_FEATURES[note] for note in notes if note in _FEATURES]
    features += [("discid", note[1:]) for note in notes if note[1:2].isdigit()]
    features += [("discid", mark) for tag in label.tags for mark in _EXTRACTION.findall(tag)]
    return Label(
        _SYNONYMS.get(category, category) + ".co" * (".co" in notes),
        tuple(found[0] for found in map(_FUNCTION.match, label.tags) if found),
        tuple(sorted(features)),
    )

"""A sentence as flat lists that JSON can hold, for putting it aside between two passes."""

from functools import lru_cache
from typing import Any

from lfgacq.corpus.tree import Label, Node, Sentence


def flatten(sentence: Sentence) -> list[Any]:
    nodes = [
        (
            n.label,
            len(n.children),
            n.word,
            n.position,
            n.index,
            n.gap,
            n.lemma,
            n.equation,
            n.probability,
        )
        for n in sentence.nodes
    ]
    links = sentence.links and [(verb, [*own.items()]) for verb, own in sentence.links.items()]
    meta = sentence.attributes, sentence.comments
    return [sentence.source, sentence.line, sentence.id, meta, sentence.tokens, nodes, links]


def rebuild(flat: list[Any]) -> Sentence:
    source, line, name, meta, tokens, rows, links = flat
    nodes: list[Node] = []
    waiting: list[Node] = []
    for (category, tags, morphology), size, *fields in reversed(rows):
        label = _label(category, *tags)
        if morphology:
            label = label._replace(morphology=tuple(map(tuple, morphology)))
        children = [waiting.pop() for _ in range(size)] if size else []
        nodes.append(node := Node(label, children, *fields))
        waiting.append(node)
    links = links and {verb: dict(own) for verb, own in links}
    sentence = Sentence(source, line, name, tokens, nodes[::-1], links=links)
    sentence.attributes, sentence.comments = meta
    return sentence


@lru_cache(maxsize=1 << 12)
def _label(category: str, *tags: str) -> Label:
    """Share labels, since the annotator finds a word soonest under the very label it had before."""
    return Label(category, tags)

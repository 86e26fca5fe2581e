"""A sentence as flat lists that JSON can hold, for putting it aside between two passes."""

from typing import Any

from lfgacq.corpus.tree import Label, Node, Sentence


def flatten(sentence: Sentence) -> list[Any]:
    nodes = [
        (n.label, len(n.children), n.word, n.position, n.index, n.gap, n.lemma, n.equation)
        for n in sentence.nodes
    ]
    return [sentence.source, sentence.line, sentence.id, sentence.tokens, nodes]


def rebuild(flat: list[Any]) -> Sentence:
    source, line, name, tokens, rows = flat
    nodes: list[Node] = []
    waiting: list[Node] = []
    for (category, tags, morphology), size, *fields in reversed(rows):
        label = Label(category, tuple(tags), tuple(map(tuple, morphology)))
        nodes.append(Node(label, [waiting.pop() for _ in range(size)], *fields))
        waiting.append(nodes[-1])
    return Sentence(source, line, name, tokens, nodes[::-1])

"""Bracketed trees in the style of the Penn Treebank.

>>> sentence = Sentence("a.mrg", 1, "a.mrg:1")
>>> parse("( (S (NP-SBJ-1 (NNP Ann)) (VP (VBD fell))) )", sentence)
>>> subject = sentence.tree.children[0]
>>> sentence.tokens, subject.label.category, subject.label.tags, subject.index
(['Ann', 'fell'], 'NP', ('SBJ',), '1')
"""

import re
from functools import cache, lru_cache
from sys import intern
from typing import Any

from lfgacq.corpus.bracket_records import TREE_START, WRAPPERS, split
from lfgacq.corpus.bracket_words import MASK, UNMASK, mended
from lfgacq.corpus.tree import MAX_LEVELS, MAX_TOKENS, Label, Node, Sentence, UnreadableError

__all__ = ["from_nltk", "parse", "sniff", "split", "write"]

EMPTY = "-NONE-"
ROOT = Label("ROOT")
UNTAGGED = Label("?")

_REMEMBERED = 100_000
_ESCAPES = str.maketrans({"(": "-LRB-", ")": "-RRB-"})
_CATEGORY = re.compile(r"-[A-Z]+-|.[^-=|]*")
_AFFIX = re.compile(r"([-=])([^-=|]+)")
_INDEXED_TRACE = re.compile(r"(.+?)-(\d+)")
_LABEL = re.compile(r"\s*([^\s)]*)")
_PLAIN_LEAF = re.compile(r"([!-(*-~]+) ([!-(*-~]+)\)(\)*)[ \n]*")
# Only ASCII white space parts words: `2 3/4` with a no-break space is one token.
_ITEM = re.compile(r"\)|[^\s)](?:[^ \t\n)]*[^\s)])?")


_Opening = tuple[Label, str | None, str | None, str, bool, tuple[str, ...]]
"""What stands between one opening bracket and the next: the label, its index and its gap; the word
and whether it is a token; then an empty string for each closing bracket, and any untagged words.
A plain tuple is unpacked faster than a named one."""


def sniff(start: str) -> bool:
    """Tell whether a text that starts like this holds bracketed trees."""
    return any(
        TREE_START.match(start, line.end() - 1)
        for line in re.finditer(r"^[ \t]*(?:\S+[ \t]+)??\(", start, re.MULTILINE)
    ) or bool(re.fullmatch(r"(\s*\([^\s()]+ [^()]+\))+\s*", start))


def parse(text: str, sentence: Sentence) -> None:
    """Give a sentence the tokens and tree of a text that `split` has cut out."""
    tokens: list[str] = []
    nodes: list[Node] = []
    daughters: list[Node] = []
    above: list[list[Node]] = []
    untagged = hollow = False
    if len(pieces := text.split("(", 10 * MAX_TOKENS + 1)[1:]) > 10 * MAX_TOKENS:
        raise UnreadableError(f"the tree has over {10 * MAX_TOKENS:,} nodes")
    if _opening.cache_info().currsize > _REMEMBERED:
        _opening.cache_clear()
    new = object.__new__  # filling a node's fields here takes half as long as calling Node
    for opening in map(_opening, pieces):
        node = new(Node)
        node.label, node.index, node.gap, node.word, is_token, after = opening
        node.lemma = node.equation = ""
        node.position = node.probability = None
        nodes.append(node)
        daughters.append(node)
        if not node.word:
            above.append(daughters)
            node.children = daughters = []
            if len(above) > MAX_LEVELS:
                raise UnreadableError(f"the tree is over {MAX_LEVELS:,} levels deep")
        else:
            node.children = ()
            if is_token:
                node.position = len(tokens)
                tokens.append(node.word)
        if not after:
            continue
        for item in after:
            if not item:
                if not daughters:
                    hollow = True
                daughters = above.pop()
            else:
                untagged = True
                nodes.append(Node(UNTAGGED, (), item, len(tokens)))
                daughters.append(nodes[-1])
                tokens.append(item)
    if (untagged or hollow) and (whole := mended(text)):
        parse(whole, sentence)
        return
    if len(tokens) > MAX_TOKENS:
        raise UnreadableError(f"the tree has over {MAX_TOKENS:,} tokens")
    if hollow:
        nodes = _without_hollow_nodes(nodes, sentence)
    if untagged:
        sentence.report("untagged", "the tree has no part-of-speech tags on some or all words")
    wrappers = 0
    while nodes[wrappers].label == ROOT and len(nodes[wrappers].children) == 1:
        wrappers += 1
    sentence.tokens, sentence.nodes = tokens, nodes[wrappers:]


def write(sentence: Sentence) -> str:
    """Write a tree without traces on one line, as parsers do; or else just the tokens."""
    parts = []
    tree = sentence.tree or Node(ROOT, [Node(UNTAGGED, (), word) for word in sentence.tokens])
    waiting: list[Node | None] = [tree if tree.label == ROOT else Node(ROOT, [tree])]
    while waiting:
        if (node := waiting.pop()) is None:
            parts.append(")")
        else:
            parts += [" (", str(node.label).translate(_ESCAPES), node.word and " "]
            parts.append(node.word.translate(_ESCAPES))
            waiting += [None, *reversed(node.children)]
    return "".join(parts)[1:]


def from_nltk(tree: Any) -> str:
    """Write an `nltk.Tree` as the text that `parse` reads."""
    parts = []
    waiting = [tree]
    while waiting:
        item = waiting.pop()
        if item is None:
            parts.append(")")
        elif isinstance(item, str):
            parts.append(" " + re.sub("[\t\n]", " ", item).translate(MASK))
        elif isinstance(item, tuple):  # a chunk tree's (word, tag)
            waiting.append(type(tree)(item[1], [item[0]]))
        else:
            parts.append("(" + str(item.label()).translate(MASK))
            waiting += [None, *reversed(item)]
    return "".join(parts)


@cache  # an LRU cache would spend a third of the reader's time on keeping its order
def _opening(piece: str) -> _Opening:
    if (leaf := _PLAIN_LEAF.fullmatch(piece)) and leaf[1][0] != "-":
        return *_label(leaf[1]), intern(leaf[2]), True, _closings(len(leaf[3]))
    name = _LABEL.match(piece)
    assert name
    label, index, gap = _label(name[1])
    items = [
        item.translate(UNMASK) if item != ")" else "" for item in _ITEM.findall(piece, name.end())
    ]
    if len(items) < 2 or not items[0] or items[1]:
        return label, index, gap, "", False, tuple(items)
    word = items[0]
    if label.category == EMPTY and (trace := _INDEXED_TRACE.fullmatch(word)):
        word, index = trace.groups()
    return label, index, gap, word, label.category != EMPTY, tuple(items[2:])


@lru_cache(maxsize=64)
def _closings(count: int) -> tuple[str, ...]:
    return ("",) * count


@lru_cache(maxsize=1 << 12)
def _label(text: str) -> tuple[Label, str | None, str | None]:
    """Take `NP-SBJ-3=1` apart. Of an undecided `ADVP|PRT`, the first category counts."""
    category = _CATEGORY.match(text.translate(UNMASK))
    if not category or text in WRAPPERS:
        return ROOT, None, None
    tags, index, gap = [], None, None
    for sign, value in _AFFIX.findall(text, category.end()):
        if not value.isdigit():
            tags.append(value)
        elif sign == "-":
            index = value
        else:
            gap = value
    return Label(category[0], tuple(tags)), index, gap


def _without_hollow_nodes(nodes: list[Node], sentence: Sentence) -> list[Node]:
    """Remove nodes like `(HYPH )`, and those that have nothing else below them."""
    hollow = [str(node.label) for node in nodes if not (node.word or node.children)]
    for node in reversed(nodes):
        node.children = [child for child in node.children if child.word or child.children]
    if not nodes[0].children:
        raise UnreadableError("the tree is empty, as after a failed parse")
    sentence.report("empty-node", f"no word stands under {', '.join(hollow[:5])}")
    return [node for node in nodes if node.word or node.children]

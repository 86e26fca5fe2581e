"""PropBank's numbered arguments as sets of tokens, from its pointer files or from JSON.

In `a.mrg 0 1 gold leave.01 ----- 0:1-ARG0 1:0-rel`, the pointer `0:1` is the node one level above
the first leaf of the file's first tree. Leaves include empty elements. `*` joins a trace to its
antecedent, and `,` or `;` the parts of a split argument.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from lfgacq.corpus.records import Record, read_records
from lfgacq.corpus.sources import Inputs
from lfgacq.corpus.tree import Node, Sentence
from lfgacq.errors import GoldError, UsageError
from lfgacq.files import StrPath
from lfgacq.scoring.files import excerpt, numbered_lines, sources

_PROPOSITION = re.compile(r"\s*(\S+)\s+(\d+)\s+(\d+)\s+.*?((?:\s\d+:\d+(?:[*,;]\d+:\d+)*-\S+)+)\s*")
_NUMBERED = re.compile(r"ARG[\dA]")
_WH_TRACE = "*T*"


class Argument(NamedTuple):
    role: str
    tokens: frozenset[int]
    is_extracted: bool
    """Whether the treebank reaches it through a *T* trace."""


class Propositions(NamedTuple):
    """A sentence, and the arguments of the verb at each position."""

    tokens: list[str]
    verbs: list[tuple[int, list[Argument]]]


def read_propositions(path: StrPath, trees: Inputs | None) -> tuple[list[Propositions], int]:
    """Read a gold standard, and count the propositions whose files are not among the trees."""
    found: list[Propositions] = []
    pointers = []
    for source in sources(path, (".jsonl", ".json", ".prop", ".txt")):
        for number, line in numbered_lines(source, "#"):
            if line.lstrip().startswith("{"):
                found.append(_token_sets(line, source.path, number))
            elif proposition := _PROPOSITION.fullmatch(" ".join(line.split())):
                pointers.append((proposition, source.path, number))
            else:
                expected = "neither a PropBank pointer line nor JSON with tokens and verbs"
                raise GoldError(f"{excerpt(line)} is {expected}", source.path, number)
    if not pointers:
        return found, 0
    if trees is None:
        raise UsageError(f"{path} points into trees; name the treebank with --trees")
    files: dict[str, list[Record]] = defaultdict(list)
    for record in read_records(trees, lambda _: None):
        files[_stem(record.source)].append(record)
    sentences: dict[tuple[str, int], tuple[Sentence, Propositions]] = {}
    for proposition, name, number in pointers:
        key = _stem(proposition[1]), int(proposition[2])
        if key[0] not in files:
            continue
        try:
            if key not in sentences:
                sentence = files[key[0]][key[1]].parse()
                sentences[key] = sentence, Propositions(sentence.tokens, [])
            sentence, own = sentences[key]
            if sentence.tree:
                own.verbs.append(_Tree(sentence).verb(int(proposition[3]), proposition[4].split()))
        except IndexError as error:
            cause = (
                f"a pointer leads outside the trees of {proposition[1]}; is it the same release?"
            )
            raise GoldError(cause, name, number) from error
    found += [own for _, own in sentences.values()]
    return found, len(pointers) - sum(len(own.verbs) for _, own in sentences.values())


def _stem(path: str) -> str:
    return PurePath(path.removesuffix(".gz")).stem.lower()


def _token_sets(line: str, source: str, number: int) -> Propositions:
    try:
        record = json.loads(line)
        verbs = [
            (
                int(verb["token"]),
                [
                    Argument(
                        str(a.get("role", "")), frozenset(map(int, a["tokens"])), bool(a.get("wh"))
                    )
                    for a in verb["args"]
                ],
            )
            for verb in record["verbs"]
        ]
        return Propositions(list(map(str, record["tokens"])), verbs)
    except KeyError as error:
        raise GoldError(f"the key {error} is missing", source, number) from error
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise GoldError(f"is not JSON with tokens and verbs: {error}", source, number) from error


class _Tree:
    def __init__(self, sentence: Sentence) -> None:
        self._leaves = [node for node in sentence.nodes if not node.children]
        self._mothers = {child: node for node in sentence.nodes for child in node.children}
        self._antecedents = {n.index: n for n in sentence.nodes if n.children and n.index}

    def verb(self, leaf: int, fields: list[str]) -> tuple[int, list[Argument]]:
        roles: dict[str, set[Node]] = defaultdict(set)
        links = []
        for field in fields:
            pointers, _, label = field.partition("-")
            nodes = set(map(self._node, re.split("[*,;]", pointers)))
            if role := _NUMBERED.search(label):
                roles[role[0]] |= nodes
            elif label.startswith("LINK"):
                links.append(nodes)
        arguments = []
        for name, nodes in roles.items():
            nodes = nodes.union(*(link for link in links if link & nodes))
            chain = {member for node in nodes for member in self._chain(node)}
            if tokens := frozenset(position for node in chain for position in node.positions()):
                is_extracted = any(self._trace(node).startswith(_WH_TRACE) for node in chain)
                arguments.append(Argument(name, tokens, is_extracted))
        if (position := self._leaves[leaf].position) is None:
            raise IndexError(leaf)
        return position, arguments

    def _node(self, pointer: str) -> Node:
        leaf, height = map(int, pointer.split(":"))
        node = self._leaves[leaf]
        for _ in range(height):
            if node not in self._mothers:
                raise IndexError(pointer)
            node = self._mothers[node]
        return node

    def _trace(self, node: Node) -> str:
        return "" if node.positions() else list(node.walk())[-1].word

    def _chain(self, node: Node) -> Iterator[Node]:
        """Yield a node, and for as long as it is an empty one, its antecedent."""
        seen: set[Node] = set()
        found: Node | None = node
        while found and found not in seen:
            yield found
            seen.add(found)
            index = list(found.walk())[-1].index
            found = self._antecedents.get(index) if index and self._trace(found) else None

"""From words, phrases and labelled edges, as TIGER and NEGRA list them, to a tree.

An edge's label becomes its daughter's function tag, and daughters stand in the order of their
first words, so edges may cross. What has no mother, such as punctuation, goes under a `VROOT`.

A secondary edge becomes an empty element that is bound by the shared node and has its category.
"Sie kam und sang", where *sie* is the subject of both clauses, is read as

    (CS (S-CJ (PPER-SB-1 Sie) (VVFIN-HD kam)) (KON-CD und) (S-CJ (VVFIN-HD sang) (PPER-SB *-1)))

The empty element of a shared word keeps the word's spelling and lemma for the rules to ask about.
"""

from functools import lru_cache

from lfgacq.corpus.tree import MAX_LEVELS, MAX_TOKENS, Label, Node, Sentence, UnreadableError

TOP = Label("VROOT")
SHARED = "*"

_UNSET = frozenset({"", "-", "--", "\\-\\-", "_"})
_MORPHOLOGY = {
    value.lower(): (feature, value)
    for feature, values in {
        "Case": "Nom Gen Dat Acc",
        "Number": "Sg Pl",
        "Gender": "Masc Fem Neut",
        "Person": "1 2 3",
        "Degree": "Pos Comp Sup",
        "Tense": "Pres Past",
        "Mood": "Ind Subj Imp",
    }.items()
    for value in values.split()
} | {"akk": ("Case", "Acc"), "konj": ("Mood", "Subj")}


class SyntaxGraph:
    """Collects one sentence. Nodes are known by their names in the file."""

    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        self._nodes: dict[str, Node] = {}
        self._tokens: list[str] = []
        self._edges: list[tuple[str, str, str]] = []
        self._secondary: list[tuple[str, str, str]] = []

    def word(self, name: str, word: str, tag: str, lemma: str, morphology: str) -> None:
        """Add the next word. Its morphology is written like `Dat.Sg.Fem`."""
        if not word:
            raise UnreadableError(f"the terminal {name} has no word")
        label = _label("?" if tag in _UNSET else tag, morphology)
        lemma = "" if lemma in _UNSET or lemma == "<unknown>" else lemma
        self._add(name, Node(label, (), word, len(self._tokens), lemma=lemma))
        self._tokens.append(word)

    def phrase(self, name: str, category: str) -> None:
        self._add(name, Node(_label("?" if category in _UNSET else category, ""), []))

    def edge(self, mother: str, label: str, daughter: str) -> None:
        self._edges.append((mother, label, daughter))

    def secondary_edge(self, mother: str, label: str, daughter: str) -> None:
        self._secondary.append((mother, label, daughter))

    def finish(self) -> None:
        """Give the sentence its tokens and its tree."""
        if not self._tokens:
            raise UnreadableError("the sentence has no words")
        if len(self._tokens) > MAX_TOKENS:
            raise UnreadableError(f"the tree has over {MAX_TOKENS:,} tokens")
        daughters = self._attach()
        attached = {node for below in daughters.values() for node in below}
        top = Node(TOP)
        daughters[top] = [node for node in self._nodes.values() if node not in attached]
        self._order(top, daughters)
        self._share()
        own = next((node for node in top.children if node.label == TOP), None)
        if own and own.children:
            rest = [node for node in top.children if node is not own]
            top.children = sorted([*own.children, *rest], key=lambda n: n.positions()[:1])
        if any(node.label.category == "?" and node.word for node in self._nodes.values()):
            self._sentence.report("untagged", "some or all words have no part-of-speech tags")
        root = top.children[0] if len(top.children) == 1 else top
        self._sentence.tokens, self._sentence.nodes = self._tokens, list(root.walk())

    def _add(self, name: str, node: Node) -> None:
        if self._nodes.setdefault(name, node) is not node:
            raise UnreadableError(f"two nodes have the id {name!r}")

    def _ends(self, mother: str, daughter: str) -> tuple[Node, Node] | None:
        for name in (mother, daughter):
            if name not in self._nodes:
                self._sentence.report("dangling-edge", f"an edge leads to {name!r}, no node here")
                return None
        return self._nodes[mother], self._nodes[daughter]

    def _attach(self) -> dict[Node, list[Node]]:
        daughters: dict[Node, list[Node]] = {}
        mothers: dict[str, str] = {}
        for mother, label, daughter in self._edges:
            if daughter in mothers:
                message = f"{daughter} has a second parent, {mother}; {mothers[daughter]} is kept"
                self._sentence.report("second-parent", message)
            elif ends := self._ends(mother, daughter):
                mothers[daughter] = mother
                ends[1].label = _tagged(ends[1].label, label)
                daughters.setdefault(ends[0], []).append(ends[1])
        return daughters

    def _order(self, top: Node, daughters: dict[Node, list[Node]]) -> None:
        """Give each phrase its daughters, in order and without those that cover no word."""
        reached = [(top, 0)]
        for node, level in reached:
            if level > MAX_LEVELS:
                raise UnreadableError(f"the tree is over {MAX_LEVELS:,} levels deep")
            if node in daughters:
                reached += [(daughter, level + 1) for daughter in daughters[node]]
        if len(reached) <= len(self._nodes):
            raise UnreadableError("the edges form a cycle")
        starts: dict[Node, int] = {}
        for node, _ in reversed(reached):
            if node.position is not None:
                starts[node] = node.position
            elif below := [daughter for daughter in daughters.get(node, ()) if daughter in starts]:
                node.children = sorted(below, key=starts.__getitem__)
                starts[node] = starts[node.children[0]]
            else:
                self._sentence.report("empty-node", f"no word stands under {node.label}")

    def _share(self) -> None:
        for number, (mother_name, label, name) in enumerate(self._secondary, 1):
            if not (ends := self._ends(mother_name, name)):
                continue
            # Some programs write the edge from the mother to a word.
            mother, shared = ends[::-1] if ends[0].word else ends
            if mother.children and (shared.word or shared.children):
                shared.index = shared.index or str(number)
                tagged, word = _tagged(shared.label, label), shared.word or SHARED
                empty = Node(tagged, (), word, None, shared.index, lemma=shared.lemma)
                mother.children = [*mother.children, empty]


@lru_cache(maxsize=1 << 12)
def _label(category: str, morphology: str) -> Label:
    values = morphology.lower().split(".")
    return Label(category, (), tuple(sorted({_MORPHOLOGY[v] for v in values if v in _MORPHOLOGY})))


@lru_cache(maxsize=1 << 14)
def _tagged(label: Label, edge: str) -> Label:
    return label._replace(tags=() if edge in _UNSET else (edge,))

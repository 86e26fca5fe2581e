"""AnCora's XML, read as the trees of Cast3LB, from which it grew.

>>> sentence = Sentence("a.xml", 1, "a.xml:1")
>>> parse('''<sentence><sn elliptic="yes" func="suj"/>
...   <grup.verb><v lem="querer" pos="vmip1s0" wd="Quiero"/></grup.verb>
...   <S clausetype="completive" func="cd"><infinitiu><v pos="vmn0000" wd="ir"/></infinitiu></S>
... </sentence>''', sentence)
>>> sentence.tokens, [str(node.label) for node in sentence.tree.children]
(['Quiero', 'ir'], ['sn-SUJ', 'grup.verb', 'S.NF.C-CD'])

Thematic roles, senses and the arguments of nouns are not read.
"""

from collections.abc import Callable, Iterable, Iterator
from xml.etree.ElementTree import Element

from lfgacq.corpus import xml_records
from lfgacq.corpus.brackets import EMPTY
from lfgacq.corpus.cess import ELIDED, link_displaced
from lfgacq.corpus.tree import MAX_LEVELS, MAX_TOKENS, Label, Node, Sentence, UnreadableError

_CATEGORIES = {"sentence": "S", "spec": "espec", "morfema.pronominal": "morf.pron", "inc": "INC"}
_CLAUSES = {"completive": "C", "relative": "R", "participle": "P", "adverbial": "A"}
_ADVERBIALS = {
    "comparative": "Comp",
    "conditional": "Cond",
    "concessive": "Conc",
    "consecutive": "Cons",
}
_NON_FINITE = ("infinitiu", "gerundi", "participi")
_FEATURES = ("adjunct", "discid", "verbless")


def sniff(start: str) -> bool:
    return xml_records.has_element(start, "sentence") and " wd=" in start


def split(
    lines: Iterable[str], report: Callable[[str, str, int], None]
) -> Iterator[xml_records.Cut]:
    return xml_records.split(lines, "sentence", report)


def parse(text: str, sentence: Sentence) -> None:
    """Give a sentence the tokens and tree of one `<sentence>`."""
    tokens: list[str] = []
    top: list[Node] = []
    phrases: list[tuple[Element, Node]] = []
    waiting = [(xml_records.element(text), top, 1)]
    while waiting:
        element, sisters, depth = waiting.pop()
        if depth > MAX_LEVELS:
            raise UnreadableError(f"the tree is over {MAX_LEVELS:,} levels deep")
        if word := element.get("wd"):
            lemma = element.get("lem", "")
            sisters.append(Node(_tag(element), (), word, len(tokens), lemma=lemma))
            tokens.append(word)
        elif len(element) or (element.tag == "sn" and _elided(element)):
            daughters = [] if len(element) else [Node(Label(EMPTY), word=ELIDED)]
            sisters.append(Node(Label(element.tag), daughters))
            phrases.append((element, sisters[-1]))
            waiting += [(child, daughters, depth + 1) for child in reversed(element)]
        elif not _elided(element):
            sentence.report("empty-node", f"no word stands under <{element.tag}>")
    if len(tokens) > MAX_TOKENS:
        raise UnreadableError(f"the tree has over {MAX_TOKENS:,} tokens")
    for element, node in reversed(phrases):
        node.children = [child for child in node.children if child.word or child.children]
        node.label = _label(element, node)
    if not top or not (top[0].word or top[0].children):
        raise UnreadableError("the sentence is empty")
    sentence.tokens, sentence.nodes = tokens, list(top[0].walk())
    link_displaced(sentence)


def _elided(element: Element) -> bool:
    return element.get("elliptic") == "yes"


def _tag(word: Element) -> Label:
    """Spell a tag as CESS does. Where it is missing, the element's name is its first letter."""
    tag = word.get("pos") or word.tag
    return Label(tag.capitalize() if tag[0] in "fwz" else tag)


def _label(element: Element, node: Node) -> Label:
    category = _CATEGORIES.get(element.tag, element.tag)
    if category == "conj":
        category = "conj.subord" if element.get("conjunctiontype") == "subordinating" else "coord"
    elif kind := _CLAUSES.get(element.get("clausetype", "")):
        kind += _ADVERBIALS.get(element.get("clausesubtype", ""), "")
        category = f"S.NF.{kind[0]}" if kind == "P" or _is_non_finite(node) else f"S.F.{kind}"
    function = element.get("func", "cn").upper()
    if function == "CPRED" and (subject := element.get("predicate")):
        function += f".{subject.upper()}"
    return Label(
        category + ".co" * (element.get("coord") == "yes"),
        () if function == "CN" else (function,),
        tuple((name, element.attrib[name]) for name in _FEATURES if element.get(name)),
    )


def _is_non_finite(clause: Node) -> bool:
    """Judge by the clause's verb, or else by its first conjunct."""
    names = [child.label.category for child in clause.children if not child.label.tags]
    if "grup.verb" in names:
        return False
    first_clause = next((name for name in names if name.startswith("S.")), "")
    return any(name in _NON_FINITE for name in names) or first_clause.startswith("S.NF")

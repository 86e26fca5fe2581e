"""Each treebank format, written from a plain tree: `(category, [daughters])` or `(tag, word)`."""

from itertools import count
from xml.sax.saxutils import quoteattr

TREE = (
    "S",
    [
        ("NP", [("ART", "Die"), ("NN", "Möwe")]),
        ("VVFIN", "frisst"),
        ("PP", [("APPR", "am"), ("NN", "Kai")]),
    ],
)


def is_word(node):
    return isinstance(node[1], str)


def brackets(node):
    return f"({node[0]} {node[1] if is_word(node) else ' '.join(map(brackets, node[1]))})"


def cess(node):
    below = f"{node[1]} lemma" if is_word(node) else "\n  ".join(map(cess, node[1]))
    return f"({node[0]} {below})"


def ancora(tree):
    def element(node):
        if is_word(node):
            return f"<w pos={quoteattr(node[0])} wd={quoteattr(node[1])}/>\n"
        return f"<{node[0]}>\n{''.join(map(element, node[1]))}</{node[0]}>\n"

    return f"<article><sentence>{''.join(map(element, tree[1]))}</sentence></article>\n"


def numbered(tree):
    """List words and phrases, each with its number and its mother's."""
    words, phrases, numbers = [], [], count(500)

    def visit(node, mother):
        if is_word(node):
            words.append((len(words) + 1, *node, mother))
        else:
            phrases.append((number := next(numbers), node[0], mother))
            for daughter in node[1]:
                visit(daughter, number)

    visit(tree, 0)
    return words, phrases


def tiger_xml(tree):
    words, phrases = numbered(tree)
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<corpus><body><s><graph><terminals>"]
    lines += [f'<t id="{n}" pos="{tag}" word={quoteattr(word)}/>' for n, tag, word, _ in words]
    lines.append("</terminals><nonterminals>")
    for number, category, _ in phrases:
        below = [row[0] for row in words + phrases if row[-1] == number]
        edges = "".join(f'<edge label="--" idref="{daughter}"/>' for daughter in below)
        lines.append(f'<nt id="{number}" cat="{category}">{edges}</nt>')
    return "\n".join([*lines, "</nonterminals></graph></s></body></corpus>\n"])


def negra(tree):
    words, phrases = numbered(tree)
    rows = [f"{word}\t{tag}\t--\t--\t{mother}\n" for _, tag, word, mother in words]
    rows += [f"#{number}\t{category}\t--\t--\t{mother}\n" for number, category, mother in phrases]
    return f"#BOS 1\n{''.join(rows)}#EOS 1\n"


WRITERS = {
    "brackets": brackets,
    "cess": cess,
    "ancora": ancora,
    "tiger-xml": tiger_xml,
    "negra": negra,
}

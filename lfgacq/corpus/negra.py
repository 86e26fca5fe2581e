"""NEGRA's export format: a line for each word and each phrase, which names its mother.

    #BOS 1
    Es      es      PPER    3.Nom.Sg.Neut   SB  500
    taut    tauen   VVFIN   3.Sg.Pres.Ind   HD  500
    #500    --      S       --              --  0
    #EOS 1

This is format 4; format 3 has no lemmas. Pairs of a label and a mother may follow, for secondary
edges. So a line's format shows in whether its columns are even or odd, and no header is needed.
"""

import re
from collections.abc import Callable, Iterable, Iterator

from lfgacq.corpus.decoding import MAX_LINE
from lfgacq.corpus.syntax_graph import SyntaxGraph
from lfgacq.corpus.tree import Sentence, UnreadableError

_START = re.compile(r"^[ \t]*#(?:BOS[ \t]+\d|FORMAT[ \t]+[34]\b|BOT[ \t]+[A-Z])", re.MULTILINE)
_PHRASE = re.compile(r"#([5-9]\d\d|\d{4,})")
_COMMENT = re.compile(r"[ \t]%%.*")
_COLUMN = re.compile(r"[^ \t]+")
_NO_MOTHER = "0"


def sniff(start: str) -> bool:
    return "#" in start and bool(_START.search(start))


def split(
    lines: Iterable[str], report: Callable[[str, str, int], None]
) -> Iterator[tuple[int, str | UnreadableError]]:
    """Yield the first line and the rows of each sentence. The header's tables are passed over."""
    rows: list[str] = []
    first = size = 0
    in_table = is_astray = False
    for number, line in enumerate(lines, 1):
        line = line.strip(" \t")
        keyword = line[:5].rstrip()
        if keyword == "#BOS":
            if first:
                yield first, UnreadableError("#EOS is missing")
            rows, first, size, in_table, is_astray = [], number, 0, False, False
        elif keyword == "#EOS":
            if not first:
                yield number, UnreadableError("#BOS is missing")
            elif size > MAX_LINE:
                yield first, UnreadableError(f"the sentence is over {MAX_LINE:,} characters long")
            else:
                yield first, "\n".join(rows)
            first = 0
        elif not line or line.startswith("%%"):
            continue
        elif first:
            size += len(line)
            rows += [line] if size <= MAX_LINE else []
        elif keyword in ("#BOT", "#EOT"):
            in_table = keyword == "#BOT"
        elif not (in_table or is_astray or line.startswith("#FORMAT")):
            is_astray = True
            report("stray-text", f"text outside any sentence: {line[:60]!r}", number)
    if first:
        yield first, UnreadableError("#EOS is missing")


def parse(text: str, sentence: Sentence) -> None:
    graph = SyntaxGraph(sentence)
    for number, row in enumerate(text.split("\n") if text else (), 1):
        word, lemma, tag, morphology, *edges = _columns(row)
        phrase = _PHRASE.fullmatch(word)
        name = phrase[1] if phrase else f"word {number}"
        if phrase:
            graph.phrase(name, tag)
        else:
            graph.word(name, word, tag, lemma, morphology)
        if edges[1] != _NO_MOTHER:
            graph.edge(edges[1], edges[0], name)
        for label, mother in zip(edges[2::2], edges[3::2], strict=True):
            graph.secondary_edge(mother, label, name)
    graph.finish()


def _columns(row: str) -> list[str]:
    """Give a row the columns of format 4. Where tabs part them, a word may hold a space."""
    bare = _COMMENT.sub("", row)
    by_tabs = [column.strip(" ") for column in bare.split("\t") if column.strip(" ")]
    for columns in (by_tabs, _COLUMN.findall(bare)):
        if len(columns) % 2:
            columns.insert(1, "")
        if len(columns) >= 6 and all(map(str.isdecimal, columns[5::2])):
            return columns
    raise UnreadableError(f"a row lacks a column, or the number of its mother: {row[:60]!r}")

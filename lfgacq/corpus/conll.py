"""Dependency parses in columns: CoNLL-U and Plus, CoNLL-X, 2008 and 2009, and seven columns.

`split` cuts a file into sentences. `read_table` tells the layout by the number of columns, checks
that the heads form a tree, and returns the columns under the same names for every layout.

>>> table = read_table("1 Sie sie PPER nom|sg 2 SB\\n2 lacht lachen VVFIN sg|3 0 --", line=1)
>>> table.forms, table.heads, table.labels
(['Sie', 'lacht'], [1, -1], ['SB', '--'])
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from copy import copy
from itertools import chain, islice
from typing import NamedTuple

from lfgacq.corpus.conll_rows import (
    HEADER_LINES,
    Columns,
    cells,
    column_names,
    misfit,
    unbroken,
    with_tabs,
)
from lfgacq.corpus.decoding import MAX_LINE
from lfgacq.corpus.tree import MAX_TOKENS, UnreadableError

ROOT = -1
"""The head of a word that depends on no other."""

UNFILLED = ("_", "")

_SEVEN, _CONLL_U, _CONLL_2009 = 7, 10, 12
_NUMBERS = [str(number) for number in range(1, MAX_TOKENS + 1)]
_POSITIONS = {"0": ROOT} | {number: position for position, number in enumerate(_NUMBERS)}
_ROOT_LABELS = ("root", "--", "-", *UNFILLED)
_TELLTALES = {
    "ud": {"nsubj", "obj", "dobj", "obl", "det", "case", "amod", "advmod", "nmod", "aux", "conj"},
    "tiger": {"sb", "oa", "da", "oc", "nk", "mo", "mnr", "pd", "cj", "ag", "pnc"},
}

_ROW = re.compile(r"^ *\d+(?:_\d+)?(?: *(?:\t[^\t\n]*){6}|(?: +[^\s()]+){4}(?: +\S+){2})", re.M)
_NUMBERED_LINE = re.compile(r'\n *"?\d')
_WORD = re.compile(r"(?:\d+_)?[1-9]\d*[\t ]")
_LATER = re.compile(r"(?:[2-9]|[1-9]\d+)\t").match
_FIRST = re.compile(r"(?:\d+_)?(?:1[\t -]|0\.1\s)")
# Comments, metadata after a tab or an escape character, mark-up like <s>, and column names.
_COMMENT = re.compile(r"[#\t\x1a]|\x1b\t|<.*>\s*$|(?i:id|position)\s")
_SKIPPED = re.compile(rf"{_COMMENT.pattern}|\d+[-.]\d+\s")  # also ranges and empty nodes


class Table(NamedTuple):
    """The words of one sentence, by column. Multiword ranges and empty nodes are no words."""

    forms: list[str]
    lemmas: list[str]
    coarse_tags: list[str]
    """UPOS or CPOSTAG; in a layout with one tag, that."""
    tags: list[str]
    """XPOS or POSTAG; the coarse tags if that column is unfilled."""
    features: list[str]
    heads: list[int]
    """Positions from 0, or ROOT. There is no cycle, but there may be several roots."""
    labels: list[str]
    enhanced: list[str]
    """The ninth of ten columns, CoNLL-U's DEPS. The list is empty in other layouts."""


def copied(table: Table) -> Table:
    return Table._make(map(copy, table))


def sniff(start: str) -> bool:
    """Tell whether a text that starts like this has a word with its head on each line."""
    if start.lstrip().startswith("(") and not _NUMBERED_LINE.search(start):
        return False  # at once, for a treebank of many small files
    lines = list(with_tabs(start.split("\n")))
    if _names_columns(lines[:HEADER_LINES]):
        return True
    lines = [line for line in lines if line.strip() and not _COMMENT.match(line)]
    rows = [line for line in lines if _ROW.match(line)]
    headed = sum(any(cell.isdecimal() for cell in cells(row)[5:10]) for row in rows)
    return bool(headed) and 3 * headed >= len(lines)


def split(
    lines: Iterable[str], report: Callable[[str, str, int], None]
) -> Iterator[tuple[int, str | UnreadableError]]:
    """Yield the first line and the text of each sentence, with the comments before it."""
    lines = unbroken(with_tabs(lines))
    header = list(islice(lines, HEADER_LINES))
    if not _names_columns(header):
        yield from _blocks(chain(header, lines), report)
        return
    columns = Columns()

    def report_of_table(code: str, message: str, line: int) -> None:
        if code != "run-together" or columns.is_declared:  # a data frame has no empty rows
            report(code, message, line)

    for first, text in _blocks(columns.in_order(chain(header, lines)), report_of_table):
        is_text = isinstance(text, str)
        yield first, (is_text and columns.fault(first, first + str(text).count("\n"))) or text


def _names_columns(header: list[str]) -> bool:
    return any(column_names(line) for line in header if not line[:1].isdecimal())


def _blocks(
    lines: Iterable[str], report: Callable[[str, str, int], None]
) -> Iterator[tuple[int, str | UnreadableError]]:
    block: list[str] = []
    first = size = 0
    words_end = 0  # how many lines of the block lead up to its last word
    for number, line in enumerate(lines, 1):
        if words_end and size <= MAX_LINE and _LATER(line):  # most lines
            block.append(line)
            size, words_end = size + len(line), len(block)
            continue
        if not line or line.isspace():
            if words_end:
                yield first, _joined(block, size)
            block, size, words_end = [], 0, 0
            continue
        line = line.lstrip(" ")
        if words_end and _FIRST.match(line):
            report("run-together", "no empty line stands before this sentence", number)
            yield first, _joined(block[:words_end], size)
            block, size, words_end = block[words_end:], 0, 0
            first = number - len(block)
        if not block:
            first = number
        size += len(line)
        if words_end and size > MAX_LINE:
            continue
        if _WORD.match(line) or line.isdecimal():
            words_end = len(block) + 1
        elif not words_end and not line[0].isdecimal() and not _COMMENT.match(line):
            report("stray-text", f"text outside any sentence: {line[:60]!r}", number)
            line = "#"
        block.append(line)
    if words_end:
        yield first, _joined(block, size)


def _joined(block: list[str], size: int) -> str | UnreadableError:
    if size > MAX_LINE:
        return UnreadableError(f"the sentence is over {MAX_LINE:,} characters long")
    return "\n".join(block)


def read_table(text: str, line: int) -> Table:
    """Read a text that `split` has cut out at a line. An error names the line at fault."""
    lines = text.split("\n")
    rows = [row.split("\t") for row in lines if not row.startswith(("#", "\t", "\x1b\t"))]
    is_tidy = " \t" not in text and "\t " not in text and len(set(map(len, rows))) == 1
    if is_tidy and len(rows[0]) >= _SEVEN and rows[0][-1][-1:].strip():
        with suppress(_RowError):  # the usual sentence needs no look at each line
            return _table(rows)
    try:
        return _table(_even([cells(row) for row in lines if not _SKIPPED.match(row)]))
    except _RowError as error:
        raise UnreadableError(error.args[1], line_of(text, line, error.args[0])) from None


def line_of(text: str, line: int, position: int) -> int:
    """Find the line of a word in a sentence that starts at `line`."""
    words = (number for number, row in enumerate(text.split("\n"), line) if not _SKIPPED.match(row))
    return next(islice(words, position, None))


def labelling(texts: Iterable[str | UnreadableError]) -> str:
    """Say whether some sentences have `ud` or `tiger` labels; nothing if they show neither."""
    labels: Counter[str] = Counter()
    for text in texts:
        with suppress(UnreadableError):
            if isinstance(text, str):
                labels.update(name.lower().partition(":")[0] for name in read_table(text, 1).labels)
    found, name = max((sum(labels[t] for t in tells), name) for name, tells in _TELLTALES.items())
    return name if found else ""


class _RowError(Exception):
    """The position of a word, and what is wrong with its line."""


def _even(rows: list[list[str]]) -> list[list[str]]:
    """Give all rows the sentence's usual width, if only empty cells are in the way."""
    for row in rows:
        while len(row) > _SEVEN and not row[-1].strip():
            row.pop()
    blank = [row for row in rows if len(row) > _SEVEN and not row[1].strip()]
    widths = Counter(map(len, rows)) - Counter(map(len, blank))
    widths = widths or Counter(min(len(row), _CONLL_U) for row in rows)
    width = max(_SEVEN, max(widths, key=lambda width: (widths[width], width)))
    for row in blank:
        while len(row) > width and not row[2].strip():  # the token is a tab
            del row[2]
    for position, row in enumerate(rows):
        if len(row) != width:
            raise _RowError(position, misfit(len(row), width))
    return rows


def _table(rows: list[list[str]]) -> Table:
    if len(rows) > MAX_TOKENS:
        raise _RowError(0, f"the sentence has over {MAX_TOKENS:,} words")
    ids, forms, *rest = map(list, zip(*rows, strict=True))
    enhanced: list[str] = []
    if len(rows[0]) == _SEVEN:
        lemmas, tags, features, heads, labels = rest
        coarse, labels = tags, [label.partition(" ")[0] for label in labels]  # "SB (subject)"
    elif _is_conll_2008(rows[0]):
        _, gold, _, parts, lemmas, predicted, heads, labels = rest[:8]
        gold = [tag if a == b else "_" for tag, a, b in zip(gold, forms, parts, strict=True)]
        forms, features = parts, ["_"] * len(rows)
        coarse = tags = _gold_or_predicted(gold, predicted)
    elif len(rows[0]) < _CONLL_2009 or rest[4][0].isdecimal():
        lemmas, coarse, tags, features, heads, labels = rest[:6]
        tags = tags if _is_filled(tags) else coarse
        enhanced = rest[6] if len(rest) > 6 else []
    else:
        lemmas, tags, features = (_gold_or_predicted(*rest[n : n + 2]) for n in (0, 2, 4))
        is_gold = rest[6][0].isdecimal() and (_is_filled(rest[8]) or not _is_filled(rest[9]))
        coarse, heads, labels = tags, rest[6 if is_gold else 7], rest[8 if is_gold else 9]
    return Table(forms, lemmas, coarse, tags, features, _tree(ids, heads, labels), labels, enhanced)


def _is_conll_2008(row: list[str]) -> bool:
    """Its head and label are columns 9 and 10, after a second form that is cut at hyphens."""
    if len(row) < _CONLL_U or not row[8].isdecimal() or not row[9][:1].isalpha():
        return False
    return not row[6].isdecimal() or (row[1].startswith(row[5]) and row[5] not in UNFILLED)


def _is_filled(column: list[str]) -> bool:
    return any(cell not in UNFILLED for cell in column)


def _gold_or_predicted(gold: list[str], predicted: list[str]) -> list[str]:
    if gold == predicted:
        return gold
    return [b if a in UNFILLED else a for a, b in zip(gold, predicted, strict=True)]


def _tree(ids: list[str], column: list[str], labels: list[str]) -> list[int]:
    """Turn the heads into positions, and check that every word leads up to a root."""
    size = len(ids)
    positions = _POSITIONS if ids == _NUMBERS[:size] else _positions(ids)
    heads = [positions.get(cell, size) for cell in column]
    if max(heads) >= size:
        word = next(word for word, head in enumerate(heads) if head >= size)
        raise _RowError(word, f"the head {column[word][:20]!r} is not among the {size} words")
    reached_from = [ROOT] * size
    for start in range(size):
        word = start
        while word != ROOT and reached_from[word] == ROOT:
            reached_from[word] = start
            if heads[word] == word and labels[word].lower() in _ROOT_LABELS:
                heads[word] = ROOT  # as spaCy writes a root
            word = heads[word]
        if word != ROOT and reached_from[word] == start:
            raise _RowError(word, f"the heads form a cycle through word {ids[word]}")
    return heads


def _positions(ids: list[str]) -> dict[str, int]:
    """Read ids that count from 0, or name the sentence too, like `7_1`."""
    numbers = [name.rpartition("_")[2] for name in ids]
    for word, number in enumerate(numbers):
        if not number.isdecimal() or len(number) > 18:
            raise _RowError(word, f"the line starts with {ids[word][:20]!r}, not a word's number")
        if not word and int(number) > 1:
            raise _RowError(word, f"the sentence starts with word {number}")
        if int(number) != int(numbers[0]) + word:
            raise _RowError(word, f"word {number} follows word {numbers[word - 1]}")
    return {"0": ROOT} | {name: word for names in (numbers, ids) for word, name in enumerate(names)}

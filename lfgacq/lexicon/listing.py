"""Writing entries: as a table for people, or as TSV, CSV or JSON for programs.

give (v), 12 occurrences
  active   subj,obj,obj2      7  0.583  ███████████▋
  active   subj,obj,obl:to    4  0.333  ██████▋
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from typing import Any, TextIO

from rich.cells import cell_len

from lfgacq.errors import UsageError
from lfgacq.lexicon.entries import Entry
from lfgacq.lexicon.reader import Example, Lexicon
from lfgacq.lexicon.tables import write_table

COLUMNS = ("lemma", "category", "voice", "frame", "count", "probability", "probability_in_voice")
FORMATS = ("table", "tsv", "csv", "json")

_BAR_WIDTH = 20
_HEADS_SHOWN = 8
_CONTROL_CHARACTERS = re.compile("[\x00-\x1f\x7f-\x9f]")


def write_entries(
    lexicon: Lexicon,
    entries: Sequence[Entry],
    stream: TextIO,
    format: str = "table",
    *,
    heads: bool = False,
    examples: bool = False,
) -> None:
    """Write entries of a lexicon, if asked with their slots' heads and their examples."""
    if format not in FORMATS:
        raise UsageError(f"{format!r} is no output format; choose from {', '.join(FORMATS)}")
    if format == "table":
        for _, word in groupby(entries, lambda entry: (entry.lemma, entry.category)):
            lines = _word(lexicon, list(word), heads, examples)
            shown = list(map(printable, lines))
            if stream.isatty():
                shown[0] = f"\x1b[1m{shown[0]}\x1b[0m"
            stream.write("\n".join(shown) + "\n\n")
        return
    fields = [*COLUMNS, "control"] if entries and entries[0].control is not None else [*COLUMNS]

    def row(entry: Entry) -> dict[str, Any]:
        cells = {name: getattr(entry, name) for name in fields}
        if heads:
            cells["heads"] = lexicon.heads(entry)
        if examples:
            keys = ("id", "source", "line", "tokens", "token", "spans")
            cells["examples"] = [{k: getattr(e, k) for k in keys} for e in lexicon.examples(entry)]
        return cells

    names = fields + ["heads"] * heads + ["examples"] * examples
    write_table(map(row, entries), names, stream, format)


def printable(text: str) -> str:
    """Escape what a terminal would obey."""
    return _CONTROL_CHARACTERS.sub(lambda found: ascii(found[0])[1:-1], text)


def _word(lexicon: Lexicon, entries: list[Entry], heads: bool, examples: bool) -> Iterator[str]:
    first = entries[0]
    total = _number(sum(count for _, count, _ in lexicon.forms(first.lemma, first.category)))
    yield f"{first.lemma} ({first.category}), {total} occurrence{'s' * (total != '1')}"
    frames = [(e.frame or "-") + (f"  {e.control} control" if e.control else "") for e in entries]
    counts = [_number(entry.count) for entry in entries]
    frame_width, count_width = max(map(cell_len, frames)), max(map(len, counts))
    for entry, frame, count in zip(entries, frames, counts, strict=True):
        padded = frame + " " * (frame_width - cell_len(frame))
        numbers = f"{count:>{count_width}}  {entry.probability:.3f}"
        yield f"  {entry.voice:7}  {padded}  {numbers}  {_bar(entry.probability)}"
        for function, words in lexicon.heads(entry).items() if heads else ():
            listed = [f"{word} {_number(n)}" for word, n in islice(words.items(), _HEADS_SHOWN)]
            yield f"{'':13}{function}: {', '.join(listed)}{', ...' * (len(words) > len(listed))}"
        for example in lexicon.examples(entry) if examples else ():
            yield f"{'':13}{_marked(example)}  ({example.id})"


def _number(count: float) -> str:
    return f"{count:,.1f}".removesuffix(".0")


def _bar(probability: float) -> str:
    whole, eighths = divmod(max(round(probability * _BAR_WIDTH * 8), 1), 8)
    return "█" * whole + " ▏▎▍▌▋▊▉"[eighths].strip()


def _marked(example: Example) -> str:
    """Put the predicate between asterisks and its arguments in brackets."""
    words = list(example.tokens)
    words[example.token] = f"*{words[example.token]}*"
    for start, end in example.spans.values():
        words[start] = "[" + words[start]
        words[end - 1] += "]"
    return " ".join(words)

"""The formats in which analyses are written. A new format is a module with `write`, listed here."""

from collections.abc import Callable
from typing import NamedTuple

from lfgacq.errors import UsageError
from lfgacq.fstructure import annotated_tree, avm, json_lines, triples
from lfgacq.fstructure.analysis import Analysis


class Writer(NamedTuple):
    write: Callable[[Analysis], str]
    opening: str = ""
    """What a document has before its first sentence."""
    closing: str = ""


WRITERS = {
    "json": Writer(json_lines.write),
    "avm": Writer(avm.write),
    "tree": Writer(annotated_tree.write),
    "triples": Writer(triples.write),
}


def writer(name: str) -> Writer:
    if name not in WRITERS:
        raise UsageError(f"{name!r} is no output format; choose from {', '.join(WRITERS)}")
    return WRITERS[name]

"""Lisp lists of keywords and values, the notation of COMLEX and NOMLEX."""

import re
from collections.abc import Iterator

from lfgacq.errors import GoldError
from lfgacq.scoring.files import Text, excerpt

_TOKEN = re.compile(r';.*|#\|[\s\S]*?\|#|["“](?:[^"”\\]|\\.)*["”]|[()"]|[^\s,()";]+')
_MOST_LEVELS = 100


class Quoted(str):
    """A string, as against a symbol. Symbols are read in lower case."""


class List(list["str | List"]):
    line = 0

    @property
    def head(self) -> str:
        return self[0] if self and isinstance(self[0], str) else ""

    def get(self, keyword: str) -> "str | List | None":
        """Give what follows a keyword."""
        return self[self.index(keyword) + 1] if keyword in self[:-1] else None

    def items(self, keyword: str) -> "list[str | List]":
        """Give the members of the list that follows a keyword; a lone value is a list of one."""
        value = self.get(keyword)
        return (
            []
            if value in (None, "nil", "*none*")
            else value
            if isinstance(value, List)
            else [value or ""]
        )

    def atoms(self) -> Iterator[str]:
        for item in self:
            yield from item.atoms() if isinstance(item, List) else [item]


def read_lists(text: Text, source: str) -> Iterator[List]:
    """Yield the lists at the top level."""
    opened: list[List] = []
    for found in _TOKEN.finditer(text.content):
        token = found[0]
        if token.startswith((";", "#|")):
            continue
        if token == "(":
            opened.append(List())
            opened[-1].line = text.line(found.start())
            if len(opened) > _MOST_LEVELS:
                raise GoldError("lists are nested too deeply", source, opened[-1].line)
        elif not opened or token == '"':
            cause = {")": "this bracket closes nothing", '"': "this string is not closed"}.get(
                token, f"{excerpt(token)} stands outside any Lisp entry"
            )
            raise GoldError(cause, source, text.line(found.start()))
        elif token != ")":
            opened[-1].append(Quoted(token[1:-1]) if token[0] in '"“' else token.lower())
        elif len(opened) > 1:
            closed = opened.pop()
            opened[-1].append(closed)
        else:
            yield opened.pop()
    if opened:
        raise GoldError("the entry that begins here is not closed", source, opened[0].line)

"""Reading the files of a gold standard, in any encoding that a corpus may have."""

from collections.abc import Iterator

from lfgacq.corpus.sources import Source, find_sources
from lfgacq.files import StrPath


def sources(path: StrPath, suffix: str | tuple[str, ...] = "") -> list[Source]:
    """List a file, or those of a folder whose names end in a suffix."""
    found = find_sources([path])
    return [s for s in found if not s.in_folder or s.name.removesuffix(".gz").endswith(suffix)]


def numbered_lines(
    source: Source, comment: str | tuple[str, ...] = ()
) -> Iterator[tuple[int, str]]:
    """Yield the lines that are neither blank nor comments, with their numbers."""
    for number, line in enumerate(source.lines(None, lambda _: None), 1):
        if line.strip() and not line.lstrip().startswith(comment):
            yield number, line


class Text:
    """A whole file, for notations that take no notice of lines."""

    def __init__(self, source: Source) -> None:
        self.content = "\n".join(source.lines(None, lambda _: None))
        self._offset, self._line = 0, 1

    def line(self, offset: int) -> int:
        """Give the line of a character; quickly, if it follows the last one asked for."""
        if offset < self._offset:
            self._offset, self._line = 0, 1
        self._line += self.content.count("\n", self._offset, offset)
        self._offset = offset
        return self._line


def excerpt(text: str) -> str:
    """Quote the start of some text for a message."""
    text = " ".join(text.split())
    return repr(text if len(text) <= 60 else text[:57] + "...")


def word_list(path: StrPath) -> set[str]:
    """Read words that stand apart by blanks, commas or line ends."""
    lines = (line for source in sources(path) for _, line in numbered_lines(source, "#"))
    return {word for line in lines for word in line.replace(",", " ").split()}

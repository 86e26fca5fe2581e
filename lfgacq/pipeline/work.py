"""What a run keeps on disk while it works."""

import tempfile
from collections.abc import Iterator


class Spool:
    """Lines that are put aside, to be read back in order."""

    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115

    def append(self, line: str) -> None:
        self._file.write(line.encode() + b"\n")

    def __iter__(self) -> Iterator[str]:
        self._file.seek(0)
        with self._file:
            yield from (line.decode() for line in self._file)


class Work:
    def __init__(self) -> None:
        self._spools: dict[str, Spool] = {}

    def spool(self, name: str) -> Spool:
        if name not in self._spools:
            self._spools[name] = Spool()
        return self._spools[name]

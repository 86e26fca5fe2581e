"""Reading gzip, unless the data grows as no text does.

While a file has grown more than a hundredfold, it is unpacked ahead of the reader. So a bomb is
refused before any work is spent on it, and a small file may be as repetitive as it likes.
"""

import gzip
from collections import deque
from typing import IO, cast

from lfgacq.errors import InputError

GZIP_MARK = b"\x1f\x8b"
_MAX_GROWTH = 100
_FREE_BYTES = 1 << 25


class _Counted:
    """Counts the bytes that are read from a stream, which may be a pipe."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self.size = 0

    def read(self, size: int = -1) -> bytes:
        data = self._stream.read(size)
        self.size += len(data)
        return data


class Unpacker(gzip.GzipFile):
    """It is read in blocks of one size."""

    def __init__(self, stream: IO[bytes], path: str) -> None:
        self._packed, self._path, self._size = _Counted(stream), path, 0
        self._ahead: deque[bytes] = deque()
        super().__init__(fileobj=cast(IO[bytes], self._packed), mode="rb")

    def read(self, size: int | None = -1) -> bytes:
        while not self._ahead or (self._ahead[-1] and self._is_suspect()):
            self._ahead.append(super().read(size))
            self._size += len(self._ahead[-1])
            if self._size > _FREE_BYTES and self._is_suspect():
                cause = f"unpacks to over {_MAX_GROWTH} times its size"
                raise InputError(f"{cause}; if it is a corpus, gunzip it", self._path)
        return self._ahead.popleft()

    def _is_suspect(self) -> bool:
        return self._size > _MAX_GROWTH * self._packed.size

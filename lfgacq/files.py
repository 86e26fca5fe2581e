"""Where the shipped data lies, and how a result reaches the disk whole or not at all."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lfgacq.errors import OutputError

StrPath = str | os.PathLike[str]


def shipped(folder: str) -> Path:
    """Find a data folder: beside the package in a checkout, inside it in a wheel."""
    package = Path(__file__).resolve().parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def replaceable(path: StrPath) -> Path:
    """Resolve the name of an output, which may be new or else is a regular file."""
    target = Path(path)
    try:
        if target.is_dir():
            raise OutputError("is a folder, where a file name is needed", str(path))
        if target.exists() and not target.is_file():
            raise OutputError("is not a regular file, so it cannot be replaced", str(path))
    except OSError as error:
        raise OutputError(f"cannot be written: {error.strerror}", str(path)) from error
    return target.resolve()


def check_writable(path: StrPath) -> None:
    """Fail now, and not after long work, if an output cannot be written."""
    _new_scratch(path).unlink()


@contextmanager
def replacing(path: StrPath) -> Iterator[Path]:
    """Yield a scratch file that takes the place of `path` if the block ends without an error."""
    scratch = _new_scratch(path)
    try:
        yield scratch
        scratch.replace(Path(path).resolve())
    finally:
        scratch.unlink(missing_ok=True)


def _new_scratch(path: StrPath) -> Path:
    target = replaceable(path)
    scratch = target.with_name(f".{target.name}.{secrets.token_hex(4)}.part")
    try:
        scratch.touch(exist_ok=False)
    except OSError as error:
        raise OutputError(f"cannot be written: {error.strerror}", str(path)) from error
    return scratch

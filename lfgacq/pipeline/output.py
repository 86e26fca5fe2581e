"""Where a job's result goes."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import TextIO

from lfgacq.corpus.sources import Inputs
from lfgacq.errors import OutputError
from lfgacq.files import StrPath, replacing
from lfgacq.pipeline.run import input_names


def refuse_to_overwrite(output: StrPath, inputs: Inputs) -> None:
    for name in input_names(inputs):
        with suppress(OSError, ValueError):
            if Path(output).is_file() and Path(output).samefile(name):
                raise OutputError("is also an input, and would be lost", str(output))


@contextmanager
def text_output(output: StrPath | TextIO, inputs: Inputs) -> Iterator[TextIO]:
    """Yield a stream as it is, or open a file so that it is written whole or not at all."""
    if not isinstance(output, str | os.PathLike):
        yield output
        return
    refuse_to_overwrite(output, inputs)
    try:
        is_device = Path(output).is_char_device() or Path(output).is_fifo()
        with (
            nullcontext(Path(output)) if is_device else replacing(output) as path,
            path.open("w", encoding="utf-8", newline="\n") as stream,
        ):
            yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"cannot be written: {error.strerror}", str(output)) from error

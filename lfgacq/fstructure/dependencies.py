"""The paths of long-distance dependencies, read off a finished f-structure.

In "Which train can we count on?" the FOCUS of `can` is also its XCOMP OBL OBJ.
"""

from collections.abc import Iterator
from typing import NamedTuple

from lfgacq.fstructure.analysis import Analysis
from lfgacq.fstructure.structure import FStructure

DISCOURSE = ("topic", "topicrel", "focus")


class Dependency(NamedTuple):
    holder: FStructure
    function: str
    steps: tuple[tuple[FStructure, str], ...]
    """Each function on the path, with the structure that has it."""
    score: float | None
    """What the model gave a learned path; None if the tree itself marks the dependency."""


def dependencies(analysis: Analysis) -> Iterator[Dependency]:
    """Yield the shortest path for each filler that has a function in its clause."""
    for holder in analysis.structures:
        for function in DISCOURSE:
            for filler in holder.functions.get(function, ()):
                if steps := _shortest(holder, filler):
                    yield Dependency(holder, function, steps, None)


def _shortest(holder: FStructure, filler: FStructure) -> tuple[tuple[FStructure, str], ...]:
    paths: dict[FStructure, tuple[tuple[FStructure, str], ...]] = {holder: ()}
    reached = [holder]
    for f in reached:
        for name, values in f.functions.items():
            for value in values:
                if value not in paths and name not in DISCOURSE:
                    paths[value] = (*paths[f], (f, name))
                    reached.append(value)
        if filler in paths:
            return paths[filler]
    return ()

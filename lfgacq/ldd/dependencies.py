"""Long-distance dependencies in an f-structure, and the paths along which they are resolved.

In "the book that she tried to read", the relative clause holds a TOPICREL, whose filler is *that*.
It is resolved if the filler is also found at the end of a path from the holder: here `xcomp obj`.
Paths pass through coordinations without naming them.
"""

from collections.abc import Iterator
from typing import NamedTuple

from lfgacq.fstructure.analysis import Analysis
from lfgacq.fstructure.dependencies import FRONTED, shortest
from lfgacq.fstructure.structure import COORD, FStructure

_LONGEST_PATH = 7

Path = tuple[str, ...]


class Dependency(NamedTuple):
    holder: FStructure
    function: str
    filler: FStructure

    def path(self) -> Path:
        """Find the shortest path to the filler; it is empty if the dependency is open."""
        path = tuple(name for _, name in shortest(self.holder, self.filler) if name != COORD)
        return path if len(path) <= _LONGEST_PATH else ()


def dependencies(analysis: Analysis) -> Iterator[Dependency]:
    for structure in analysis.structures:
        for function in FRONTED:
            for filler in structure.functions.get(function, ()):
                yield Dependency(structure, function, filler)


def open_dependencies(analysis: Analysis) -> list[Dependency]:
    return [dependency for dependency in dependencies(analysis) if not dependency.path()]


def follow(start: FStructure, path: Path) -> list[FStructure]:
    """List the ends of a path: several if it passes a set, and a coordination as a whole."""
    ends = [start]
    for name in path:
        ends = [v for end in ends for c in end.conjuncts() for v in c.functions.get(name, ())]
    return list(dict.fromkeys(ends))


def is_dummy(structure: FStructure | None) -> bool:
    """Tell whether a function is absent, or holds only a `pro` that stands for nothing."""
    return structure is None or (
        structure.pred == "pro"
        and structure.token is None
        and structure.antecedent is None
        and not structure.functions
    )


def is_finite(structure: FStructure) -> bool:
    return "tense" in structure.features or "modal" in structure.features


def replace(analysis: Analysis, dummy: FStructure, value: FStructure) -> None:
    """Put a value wherever a dummy stands, and so down a chain of control."""
    for structure in analysis.structures:
        for name, values in structure.functions.items():
            if dummy in values:
                found = [value if member is dummy else member for member in values]
                structure.functions[name] = found if isinstance(values, list) else (found[0],)
    analysis.structures.remove(dummy)

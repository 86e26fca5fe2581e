"""A mother's daughters as the rules see them: masks, grouped by coordination, with a head."""

from collections.abc import Sequence
from typing import NamedTuple


class Daughter(NamedTuple):
    """A daughter in the tree, or a group of neighbouring ones that acts as one."""

    mask: int
    members: tuple["Daughter", ...] = ()
    head: int | None = None
    """Which member is the head, in a conjunct made of several."""
    side: str | None = None
    """`conjunct` or `conjunction`, inside a coordination."""


def size(daughters: Sequence[Daughter]) -> int:
    """Count the tree's own nodes among these daughters."""
    return sum(size(daughter.members) or 1 for daughter in daughters)


def place_of(daughters: Sequence[Daughter], head: int | None) -> int:
    """Find a head among the tree's own nodes; in a coordination, that of the first conjunct."""
    if not daughters:
        return 0
    inner = daughters[head or 0]
    return size(daughters[: head or 0]) + place_of(inner.members, inner.head)

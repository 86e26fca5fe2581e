"""A mother's daughters as the rules see them: masks, grouped by coordination, with a head."""

from typing import NamedTuple


class Daughter(NamedTuple):
    """A daughter in the tree, or a group of neighbouring ones that acts as one."""

    mask: int
    members: tuple["Daughter", ...] = ()
    head: int | None = None
    """Which member is the head, in a conjunct made of several."""
    side: str | None = None
    """`conjunct` or `conjunction`, inside a coordination."""

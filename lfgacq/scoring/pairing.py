"""Finding, for each sentence of a gold standard, the same sentence in a result."""

import re
from collections import defaultdict, deque
from collections.abc import Sequence

_NO_LETTERS = re.compile(r"-[LR][RCS]B-|[\W_]")


def letters(text: str) -> str:
    """Reduce a sentence to what no tokeniser changes and no treebank escapes.

    >>> letters("-LRB- Do n't ! -RRB-") == letters("(Don't!)")
    True
    """
    return _NO_LETTERS.sub("", text)


def pair(wanted: Sequence[str], offered: Sequence[str]) -> list[int | None]:
    """Give each wanted key its place among those offered. Repeated keys are paired in order."""
    places: dict[str, deque[int]] = defaultdict(deque)
    for place, key in enumerate(offered):
        places[key].append(place)
    return [places[key].popleft() if key and places.get(key) else None for key in wanted]

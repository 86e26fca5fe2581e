"""Precision, recall and F, and whether a difference in F could be chance.

>>> Score.of({"subj", "subj,obj"}, {"subj,obj"}).percentages()
{'precision': 50.0, 'recall': 100.0, 'f': 66.67}
"""

from collections.abc import Iterable, Sequence, Set
from statistics import fmean
from typing import Any, NamedTuple

SHUFFLES = 10_000


class Score(NamedTuple):
    """Counts of what was right, what was proposed and what was wanted. Rates are in percent."""

    right: int = 0
    proposed: int = 0
    wanted: int = 0

    @classmethod
    def of(cls, proposed: Set[object], wanted: Set[object]) -> "Score":
        return cls(len(proposed & wanted), len(proposed), len(wanted))

    @property
    def precision(self) -> float:
        return 100 * self.right / max(self.proposed, 1)

    @property
    def recall(self) -> float:
        return 100 * self.right / max(self.wanted, 1)

    @property
    def f(self) -> float:
        return 200 * self.right / max(self.proposed + self.wanted, 1)

    def row(self) -> dict[str, Any]:
        return self._asdict() | self.percentages()

    def percentages(self, prefix: str = "") -> dict[str, Any]:
        return {prefix + n: round(getattr(self, n), 2) for n in ("precision", "recall", "f")}


def pooled(scores: Iterable[Score]) -> Score:
    return Score(*map(sum, zip(*scores, strict=True)))


def averaged(scores: Sequence[Score]) -> tuple[float, float, float]:
    """Give the means of precision, recall and F, each over the items for which it is defined."""
    return (
        fmean([score.precision for score in scores if score.proposed] or [0]),
        fmean([score.recall for score in scores if score.wanted] or [0]),
        fmean([score.f for score in scores if score.proposed or score.wanted] or [0]),
    )


def randomisation_test(first: Sequence[Score], second: Sequence[Score], seed: int = 0) -> float:
    """Give the two-sided p-value of the difference in pooled F, by approximate randomisation.

    Each shuffle swaps the two systems' answers for a random half of the items (Noreen 1989).
    """
    import numpy as np

    ours, theirs = np.array(first, dtype=float), np.array(second, dtype=float)
    differences = (theirs - ours)[(theirs != ours).any(axis=1)]

    def gap(moved: Any) -> Any:
        sides = ours.sum(axis=0) + moved, theirs.sum(axis=0) - moved
        a, b = (side[:, 0] / np.maximum(side[:, 1] + side[:, 2], 1) for side in sides)
        return abs(a - b)

    random, observed, batch = np.random.default_rng(seed), gap(np.zeros((1, 3))), 500
    as_large = 0
    for _ in range(SHUFFLES // batch):
        swaps = random.integers(0, 2, (batch, len(differences)), dtype=np.int8)
        as_large += int((gap(swaps @ differences) >= observed - 1e-12).sum())
    return (as_large + 1) / (SHUFFLES + 1)

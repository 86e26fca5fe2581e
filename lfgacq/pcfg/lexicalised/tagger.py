"""Word classes and lemmas for forms that no table lists, from the HanTa morphological tagger.

HanTa is asked about single words and never chooses among their readings: the grammar does that.
"""

import math
from functools import cache
from importlib.resources import files
from typing import Any

TAGGERS = {
    "hanta-ger": "morphmodel_ger.pgz",
    "hanta-dutch": "morphmodel_dutch.pgz",
    "hanta-en": "morphmodel_en.pgz",
}
"""HanTa unpickles its models, so a grammar can name only those that are installed with it."""

_LONGEST = 45
_CUTOFF = 14


def candidates(tagger: str, form: str) -> list[tuple[str, float, float]]:
    """List the tags that a form may have, each with log P(form, tag) and P(form | tag)."""
    if len(form) > _LONGEST:
        return []
    hanta = _load(tagger)
    return [
        (tag, float(joint), math.exp(joint - hanta.LP_wtag[hanta.tag2int[tag]]))
        for tag, joint in hanta.tag_word(form, cutoff=_CUTOFF, casesensitive=False)
        if tag != "UNKNOWN"
    ]


def lemma(tagger: str, form: str, tag: str) -> str:
    return str(_load(tagger).analyze(form, tag)[0])


@cache
def _load(tagger: str) -> Any:
    from HanTa.HanoverTagger import HanoverTagger

    return HanoverTagger(str(files("HanTa") / TAGGERS[tagger]))

"""German lemmas from the HanTa morphological analyser, for treebanks that have none."""

from functools import cache
from importlib.resources import files
from typing import Any

WORD_CLASSES = {
    "noun": "NN",
    "adjective": "ADJ(A)",
    "predicative adjective": "ADJ(D)",
    "finite verb": "VV(FIN)",
    "imperative": "VV(IMP)",
    "participle": "VV(PP)",
    "zu-infinitive": "VV(IZU)",
}
"""The names in a scheme, as in `lemma VVPP: german participle`, and HanTa's tags for them."""

_ABBREVIATION = 4
_LONGEST = 45
"""The analyser's time grows with the square of a word's length."""


def lemma(tag: str, word: str) -> str:
    """Only the part after the last hyphen inflects: *EU-Staaten* gives *EU-Staat*."""
    start, hyphen, last = word.rpartition("-")
    found, found_tag = _analyser().analyze(last, tag) if 0 < len(last) <= _LONGEST else ("", "")
    if found_tag != tag or not found or (tag == "NN" and found.lower() == last.lower()):
        found = last.capitalize() if last.isupper() and len(last) > _ABBREVIATION else last
    return start + hyphen + str(found if tag == "NN" else found.lower())


@cache
def _analyser() -> Any:
    from HanTa.HanoverTagger import HanoverTagger

    return HanoverTagger(str(files("HanTa") / "morphmodel_ger.pgz"))

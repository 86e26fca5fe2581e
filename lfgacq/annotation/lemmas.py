"""The lemmatisers that a scheme can name, as in `lemma NNS: english noun`."""

from collections.abc import Callable
from functools import partial


def _english(word_class: str, word: str) -> str:
    import lemminflect

    word = word.lower()
    prefix, hyphen, stem = word.rpartition("-")
    if not stem.isalpha():
        return word
    found = lemminflect.getAllLemmas(stem, word_class) or lemminflect.getAllLemmasOOV(
        stem, word_class
    )
    lemma: str = found.get(word_class, ("",))[0]
    return prefix + hyphen + (lemma or stem)


LEMMATISERS: dict[str, Callable[[str], str]] = {
    "unchanged": str,
    "lower-case": str.lower,
    "english noun": partial(_english, "NOUN"),
    "english verb": partial(_english, "VERB"),
    "english adjective": partial(_english, "ADJ"),
    "english adverb": partial(_english, "ADV"),
}

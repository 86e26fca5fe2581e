"""A sample's sentences, looked up by their words."""

from functools import cache

import lfgacq


@cache
def sample(name):
    return {" ".join(analysis.tokens): analysis for analysis in lfgacq.annotate(f"sample:{name}")}


def name(analysis, structure):
    """A structure's word as it stands in the sentence, or else its PRED."""
    return structure.pred if structure.token is None else analysis.tokens[structure.token]

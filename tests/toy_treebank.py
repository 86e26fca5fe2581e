"""A treebank small enough to train on in a test: a few patterns, filled in every way."""

from itertools import product

from lfgacq.corpus import brackets
from lfgacq.corpus.tree import Sentence

_NOUNS = ["(DT the) (NN dog)", "(DT a) (JJ small) (NN child)", "(DT the) (NN teacher)"]
_SUBJECTS = ["(PRP she)", "(NNP Ann)", *_NOUNS]
_PREDICATES = [
    "(VBD saw) (NP {})",
    "(VBD relied) (PP-CLR (IN on) (NP {}))",
    "(VBD tried) (S (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VB help) (NP {}))))",
    "(VBD said) (SBAR (IN that) (S (NP-SBJ {}) (VP (VBD slept))))",
    "(VBD gave) (NP {}) (NP (DT a) (NN book))",
]

LINES = [
    f"(S (NP-SBJ {subject}) (VP {predicate.format(noun)}) (. .))"
    for subject, noun, predicate in product(_SUBJECTS, _NOUNS, _PREDICATES)
]


def tree(text):
    sentence = Sentence("toy.mrg", 1, "toy.mrg:1")
    brackets.parse(text, sentence)
    return sentence


TREES = [tree(line) for line in LINES]

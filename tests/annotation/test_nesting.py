"""What the scheme language has for flat trees: nest, [by ...], subtypes and PREFIX."""

import pytest
from helpers import analyse, word

import lfgacq

FLAT = """
class punctuation = ","
nest PP as NP except: P, A if before P
head of S: first V
head of PP: first P
head of NP: last N
any -prt: (↑ PREFIX)=%word
any *[by N[word {tomo}]]: (↑ OBJ)=↓
any -obl: (↑ OBL)=↓
any A: ↓∈(↑ ADJUNCT)
word *: (↑ PRED)='%word'
"""


@pytest.fixture
def flat(tmp_path):
    def annotate(tree, rules=FLAT):
        (tmp_path / "rules.lfg").write_text(rules, encoding="utf-8")
        return analyse(tree, str(tmp_path), {})

    return annotate


def test_the_daughters_that_are_not_kept_get_a_phrase_of_their_own(flat):
    a = flat("(PP (A taso) (P lon) (A suli) (, ,) (N tomo) (, ,))")
    assert [str(node.label) for node in a.sentence.tree.children] == ["A", "P", "NP", ","]
    assert word(a, "lon").get("adjunct") is word(a, "taso")
    assert word(a, "lon").get("obj", "adjunct") is word(a, "suli")


def test_punctuation_alone_is_not_nested(flat):
    assert len(flat("(PP (P lon) (, ,))").sentence.nodes) == 3


def test_a_tag_matches_its_subtypes_and_a_prefix_joins_the_pred(flat):
    [verb] = flat("(S (V tawa) (N-obl:arg ma) (X-prt weka))").roots
    assert (verb.pred, verb.get("obl").pred) == ("wekatawa", "ma")


def test_nesting_cannot_ask_about_marks(flat):
    with pytest.raises(lfgacq.LfgacqError, match=r"rules.lfg:1:1: nesting comes first"):
        flat("(S (V tawa))", "nest PP as NP except: P if +deep\nany P: +deep\n")

"""`evaluate fstructures` and `evaluate arguments`."""

import json
from pathlib import Path

import pytest
from helpers import run

import lfgacq
from lfgacq.errors import LfgacqError

pytestmark = pytest.mark.usefixtures("in_scratch_folder")


def scores(ours, gold, features=()):
    Path("ours").write_text(ours)
    Path("gold").write_text(gold)
    rows = lfgacq.evaluate_fstructures("ours", "gold", features)
    return {row["feature"]: (row["right"], row["proposed"], row["wanted"]) for row in rows}


PARC = r"""sentence(
  id(a.1, parc_1.1)
  date(2002.1.1)
sentence_form(Ann paid Bob 1\,000.)
structure(
  subj(pay~0, Ann~4) obj(pay~0, Bob~2)
  obj_theta(pay~0, 1\,000~7)
  tense(pay~0, past)
  mood(pay~0, indicative))
)
"""
OURS = r"""# a.mrg:1 (connected)
# Ann paid Bob 1,000 .
subj(pay~0, Ann~1)
obj2(pay~0, 1\,000~2)
adjunct(pay~0, Bob~3)
tense(pay~0, past)
"""


def test_triples_against_parc_notation():
    found = scores(OURS, PARC)
    assert (found["all"], found["preds-only"]) == ((3, 4, 5), (2, 3, 3))
    assert (found["obj2"], found["adjunct"], found["mood"]) == ((1, 1, 1), (0, 1, 0), (0, 0, 1))
    assert scores(OURS, PARC, ["subj", "tense"])["all"] == (2, 2, 2)


def test_sentences_are_paired_by_their_words_and_a_missing_one_is_lost():
    other = "% a comment\nsentence(id(a.0) sentence_form(Go.) structure(subj(go~0, pro~1)))\n"
    assert scores(OURS, other + PARC)["all"] == (3, 4, 6)


def test_bare_blocks_are_paired_in_order_and_a_triple_counts_as_often_as_it_stands():
    twice = "adjunct(go~0, far~1)\nadjunct(go~0, far~2)\n\nsubj(be~0, it~1)\n"
    assert scores("adjunct(go~3, far~4)\n\nsubj(be~0, it~1)", twice)["all"] == (2, 2, 3)


def test_our_json_and_our_triples_say_the_same():
    ours, gold = (
        run("annotate", "sample:en", "--format", name).out for name in ("json", "triples")
    )
    right, proposed, wanted = scores(ours, gold)["all"]
    assert right == proposed == wanted > 1000
    assert "preds-only" in run("evaluate", "fstructures", "-", "--gold", "gold", stdin=ours).out


@pytest.mark.parametrize(
    ("gold", "message"),
    [
        (PARC.replace("tense(pay~0", "tense(pay"), "gold:8: 'tense"),
        (PARC[:-3], "the end of the file|gold:9"),
        (OURS + "Ann left", "gold:7: 'Ann left' is neither"),
        ('{"id": 1}', "gold:1: is not the JSON"),
        ("", "holds no f-structures"),
        (PARC.replace("Ann paid", "Sue owed"), "no sentence is shared"),
    ],
)
def test_bad_gold_f_structures(gold, message):
    with pytest.raises(LfgacqError, match=message):
        scores(OURS, gold)


TREE = """( (S (NP-SBJ (NP (DT The) (NN book)) (SBAR (WHNP-1 (WDT that))
  (S (NP-SBJ (NNP Ann)) (VP (VBD read) (NP (-NONE- *T*-1))))))
  (VP (VBD fell) (NP-TMP (NN today))) (. .)))"""
POINTERS = """wsj/00/a.mrg 0 4 gold read.01 vp--a 3:1-ARG0 4:0-rel 0:1*2:1*5:0-ARG1
nw/a.parse 0 6 gold fall-v fall.01 ----- 0:2-ARG1 6:0-rel 7:1-ARG2-EXT 7:1-ARGM-TMP
wsj/00/b.mrg 0 0 gold go.01 ----- 0:0-rel
"""


def test_arguments_against_pointers():
    Path("a.mrg").write_text(TREE)
    Path("prop.txt").write_text(POINTERS)
    row = lfgacq.evaluate_arguments(lfgacq.annotate("a.mrg"), "prop.txt", "a.mrg")
    expected = {"arguments": 4, "precision": 100, "recall": 75, "wh_recall": 100, "unmapped": 1}
    assert row.items() >= expected.items()
    assert row["role_recall"] == {"ARG0": 100, "ARG1": 100, "ARG2": 0}


def test_arguments_against_token_sets():
    ours = run("annotate", "-", stdin=TREE).out
    arguments = [{"role": "ARG1", "tokens": [0, 1], "wh": True}]
    sentences = [json.loads(ours)["tokens"], ["Lost"]]
    lines = [{"tokens": tokens, "verbs": [{"token": 4, "args": arguments}]} for tokens in sentences]
    Path("gold").write_text("\n".join(map(json.dumps, lines)))
    result = run("evaluate", "arguments", "-", "--gold", "gold", "--format", "json", stdin=ours)
    [row] = json.loads(result.out)
    assert (row["precision"], row["recall"], row["missing"]) == (50, 50, 1)


@pytest.mark.parametrize(
    ("gold", "trees", "message"),
    [
        (POINTERS, None, "--trees"),
        ("a.mrg 0 4 gold read.01 ----- 3:9-ARG0", "a.mrg", "gold:1: a pointer leads outside"),
        ("\nread ARG0", None, "gold:2: 'read ARG0' is neither"),
        ('{"tokens": []}', None, "gold:1: the key 'verbs'"),
        ('{"tokens": ["Go"], "verbs": []}', None, "no sentence is shared"),
    ],
)
def test_bad_propbank_files(gold, trees, message):
    Path("a.mrg").write_text(TREE)
    Path("gold").write_text(gold)
    with pytest.raises(LfgacqError, match=message):
        lfgacq.evaluate_arguments(lfgacq.annotate("a.mrg"), "gold", trees)

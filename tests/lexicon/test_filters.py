"""The filters, on the counts that Schulte im Walde prints and on small lexicons."""

import json

import pytest
from helpers import run
from lexicons import counted

import lfgacq
from lfgacq.lexicon.filters import squared_shares


def table(text):
    cells = text.split()
    return dict(zip(cells[::2], map(float, cells[1::2]), strict=True))


GLAUBEN = table("""
    ns-dass 1921  ns-2 1880  np 687  na 498  n 423  ni 341  nd 210  nad 144  nds-2 69  ns-w 57
    nai 49  nas-w 46  nap 36  nar 29  nrs-2 27  ndp 27  nr 24  nas-dass 20  npr 18  nds-dass 17
    nas-2 14  ndi 10""")
ZEHREN = table("n 43.20  np 38.71  na 4.79  nap 3.87  nd 1.13")
BEFREIEN = table("""
    na 310.50  nr 137.14  nap 95.10  n 59.04  nad 29.62  npr 23.27  np 15.04  nd 11.88  ndr 11.87
    ns-2 7.46  nar 3  nrs-2 3  nds-2 2.94  nai 2.01  nir 2  ni 2  nas-2 1""")
REDEN_NP = table("""
    np:Akk.über 480  np:Dat.von 463  np:Dat.mit 280  np:Dat.in 81  np:Nom.vgl 14  np:Dat.bei 13
    np:Dat.über 13  np:Dat.an 12  np:Akk.für 10""")


def kept(lexicon, lemma, **filters):
    return [entry.frame for entry in lexicon.entries(lemma, **filters)]


@pytest.mark.parametrize(
    ("counts", "printed", "frames"),
    [
        (GLAUBEN, [0.44328, 0.42485, 0.05666, 0.02976, 0.02147, 0.01398, 0.00532], 6),
        (ZEHREN, [0.54826, 0.44022, 0.00674, 0.00440, 0.00038], 2),
        (BEFREIEN, [0.74293, 0.14493, 0.06969, 0.02686, 0.00676], 4),
    ],
    ids=["glauben", "zehren", "befreien"],
)
def test_squared_frequencies_give_the_printed_entries(tmp_path, counts, printed, frames):
    # The counts of glauben are printed rounded, so its shares agree to three places.
    shares = squared_shares(list(counts.values()))
    assert shares[: len(printed)] == pytest.approx(printed, abs=3e-4 if counts is GLAUBEN else 1e-5)
    lexicon = counted(tmp_path / "a.lex", verb=counts)
    assert kept(lexicon, "verb", detail="german", filter="squared") == list(counts)[:frames]


def test_a_filter_leaves_the_probabilities_as_they_were(tmp_path):
    lexicon = counted(tmp_path / "a.lex", zehren=ZEHREN)
    entries = lexicon.entries(detail="german", filter="squared")
    assert [entry.probability for entry in entries] == pytest.approx([0.47110, 0.42214], abs=1e-5)


def test_the_worked_example_follows_its_formula():
    """The thesis prints 250 for 50 squared, and so 0.71."""
    assert squared_shares([50, 10]) == pytest.approx([2500 / 2600, 100 / 2600])
    assert squared_shares([500, 10]) == pytest.approx([0.9996, 0.0004], abs=1e-5)


def test_reden_keeps_the_prepositions_with_a_fifth_of_their_frame(tmp_path):
    """The paper keeps np:Akk.über. Its product with P(np) = 0.35820 is under 20%, so the cut-off
    can only be a fifth of the frame's probability, as befreien's nap:Dat.von (7% in all) shows too.
    """
    shares = squared_shares(list(REDEN_NP.values()))
    assert [0.35820 * share for share in shares[:3]] == pytest.approx(
        [0.156, 0.145, 0.053], abs=1e-3
    )
    other = sum(REDEN_NP.values()) * (1 / 0.35820 - 1) ** 0.5
    lexicon = counted(tmp_path / "a.lex", reden=REDEN_NP | {"n": other})
    frames = kept(lexicon, "reden", detail="german-pp", filter="squared")
    assert frames == ["n", "np:Akk.über", "np:Dat.von"]


@pytest.fixture
def english(tmp_path):
    return counted(
        tmp_path / "a.lex",
        send={"subj,obj": 86, "subj,obj,obl:to": 8, "subj,obj,obl:to,part:on": 5, "subj": 1},
        sleep={"subj": 99, "subj,obj": 2},
        fall={"subj": 60},
        like={"subj,obj": 90},
    )


@pytest.mark.parametrize(
    ("filters", "frames"),
    [
        ({}, 4),
        ({"threshold": 0.01}, 4),
        ({"filter": "relative"}, 3),
        ({"min_count": 6}, 2),
        ({"threshold": 0.02, "oblique_threshold": 0.1}, 1),
        ({"threshold": 0.5, "oblique_threshold": 0.01}, 3),
        ({"max_size": 3, "min_count": 2}, 2),
    ],
)
def test_thresholds(english, filters, frames):
    assert kept(english, "send", **filters) == kept(english, "send")[:frames]


@pytest.mark.parametrize("name", ["binomial", "llr"])
def test_statistical_filters_weigh_a_count_against_the_whole_corpus(english, name):
    assert kept(english, "sleep", filter=name) == ["subj"]
    assert "subj,obj,obl:to" in kept(english, "send", filter=name)
    assert "subj" not in kept(english, "send", filter=name)


def test_the_binomial_test_has_the_textbook_tail(tmp_path):
    """With an error rate of 1/3 * 22/100, two in 20 is chance (p = 0.44) and 20 in 40 is not."""
    verbs = {"a": {"subj": 18, "subj,obj": 2}, "b": {"subj": 20, "subj,obj": 20}, "c": {"subj": 40}}
    entries = counted(tmp_path / "a.lex", **verbs).entries(filter="binomial")
    assert [entry.lemma for entry in entries if entry.frame == "subj,obj"] == ["b"]


def test_restriction_to_a_dictionary(english, tmp_path):
    (gold := tmp_path / "gold.tsv").write_text("send\tsubj,obj,obl\nsleep\tsubj\n")
    flags = ["--dictionary", gold, "--dictionary-format", "tsv", "--format", "json"]
    rows = json.loads(run("show", tmp_path / "a.lex", *flags).out)
    assert [(r["lemma"], r["frame"]) for r in rows] == [
        ("send", "subj,obj,obl:to"),
        ("sleep", "subj"),
    ]


@pytest.mark.parametrize(
    "flags",
    ["--filter best", "--oblique-threshold 2", "--smooth --filter llr", "--dictionary gold.tsv"],
)
def test_wrong_usage(english, tmp_path, flags):
    assert run("show", tmp_path / "a.lex", *flags.split()).status == 2


def test_extract_keeps_the_sentences_of_a_length(tmp_path):
    lengths = [len(analysis.tokens) for analysis in lfgacq.annotate("sample:en")]
    summary = lfgacq.extract("sample:en", tmp_path / "a.lex", min_length=5, max_length=7)
    assert summary.words == sum(length for length in lengths if 5 <= length <= 7)
    assert summary.sentences + summary.left_out == len(lengths)
    status, _, err = run("extract", "sample:en", "-o", tmp_path / "b.lex", "--min-length", 500)
    assert status == 1
    assert "has the length asked for" in err

"""`evaluate lexicon`, `coverage` and `distance`, with sums that can be done by hand."""

import json
from pathlib import Path

import pytest
from helpers import run
from lexicons import counted

import lfgacq
from lfgacq.scoring.measures import Score, randomisation_test

pytestmark = pytest.mark.usefixtures("in_scratch_folder")


def evaluate(gold, format, *flags):
    Path("gold").write_text(gold, "utf-8")
    arguments = ["a.lex", "--gold", "gold", "--gold-format", format, "--format", "json", *flags]
    status, out, err = run("evaluate", "lexicon", *arguments)
    assert status == 0, err
    return {row["experiment"]: row for row in json.loads(out)}


OALD = "zip\tH\t6A,15B,22\nnap\tI\t2A\nyodel\tI\t2A\n"


@pytest.fixture
def lexicon():
    zip_ = {"subj,obj": 90, "subj,obj,part:up": 1, "subj": 9}
    return counted("a.lex", zip=zip_, nap={"subj": 3}, blog={"subj": 1})


def test_scores_are_pooled_and_averaged_under_the_papers_filter(lexicon):
    rows = evaluate(OALD, "oald")
    assert list(rows) == ["1", "2", "3"]
    expected = {"verbs": 2, "precision": 66.67, "recall": 50, "f": 57.14, "baseline_f": 50}
    assert rows["1"].items() >= (expected | {"mean_precision": 75, "mean_f": 70}).items()
    assert evaluate(OALD, "oald", "--threshold", 0)["1"]["recall"] == 75
    assert evaluate(OALD, "oald", "--threshold", 0.1)["1"]["precision"] == 100


def test_verbs_are_chosen_by_frequency_or_from_a_list(lexicon):
    Path("verbs").write_text("nap, yodel\n")
    assert evaluate(OALD, "oald", "--verbs", "verbs")["1"]["f"] == 100
    assert evaluate(OALD, "oald", "--frequency", "10-")["1"]["f"] == 40


def test_breakdowns(lexicon):
    row = evaluate(OALD, "oald", "--by", "frame", "--by", "frequency", "--by", "verb")["1"]
    assert {f["frame"]: f["precision"] for f in row["frames"]}["subj"] == 50
    assert [(b["frequency"], b["f"]) for b in row["bands"]] == [("2-4", 100), ("100-199", 40)]
    assert [verb["lemma"] for verb in row["lemmas"]] == ["nap", "zip"]


def test_errors_come_with_a_sentence():
    lfgacq.extract("sample:en", "a.lex")
    missed, extra = evaluate("put\tH\t6A\n", "oald", "--errors")["1"]["errors"]
    assert (missed["frame"], missed["error"], missed["example"]) == (
        "subj,obj",
        "false negative",
        "",
    )
    assert (extra["frame"], extra["error"]) == ("subj,obj,obl", "false positive")
    assert "put" in extra["example"].lower()


def test_the_alternation_rule_keeps_to_only_for_ditransitive_verbs():
    counted("a.lex", hand={"subj,obj,obj2": 1, "subj,obj,obl:to": 1}, fly={"subj,obj,obl:to": 1})
    rows = evaluate("hand\tH\t12A,13A\nfly\tH\t15A\n", "oald")
    assert [rows[name]["f"] for name in "123"] == [100, 66.67, 100]


def test_comlex_directional_prepositions_and_passives_both_ways():
    counted("a.lex", amble={"subj,obl:into": 1}, scold={"passive subj,obl:for,obl_ag:by": 1})
    gold = """(verb :orth "amble" :subc ((pp :pval ("p-dir"))))
              (verb :orth "scold" :subc ((np-pp :pval ("for"))))"""
    rows = evaluate(gold, "comlex", "--experiment", "all")
    assert (rows["3"]["recall"], rows["3-dir"]["recall"]) == (round(100 / 31, 2), 100)
    assert (rows["2"]["verbs"], rows["passive-2"]["verbs"], rows["passive-2"]["f"]) == (1, 1, 100)
    row = evaluate(gold, "comlex", "--as-active")["2"]
    assert (row["verbs"], row["f"]) == (2, 100)


def test_duden_experiments_square_the_counts_and_forgive_an_unstated_case():
    counts = {"n": 43.2, "np:Dat.von": 20, "np:Dat.an": 15, "np:Dat.in": 3.71, "na": 4.79}
    counted("a.lex", zehren=counts)
    rows = evaluate("zehren <von etw.> <> <an etw.>", "duden")
    assert [(rows[n]["f"], rows[n]["baseline_f"]) for n in rows] == [
        (100, 50),
        (100, 40),
        (100, 66.67),
    ]


def test_a_lexicon_agrees_with_its_own_table():
    lfgacq.extract("sample:en", "a.lex")
    table = run("show", "a.lex", "--format", "tsv", "--detail", "clauses").out
    rows = evaluate(table, "tsv", "--experiment", "all")
    assert [row["precision"] for row in rows.values()] == [100, 100, 100]


def test_a_dictionary_says_which_entries_it_lists(lexicon):
    Path("gold").write_text(OALD)
    gold, entries = lfgacq.read_gold("gold", "oald"), lexicon.entries("zip")
    assert [gold.lists(entry) for entry in entries] == [True, False, True]
    assert gold.missing("zip", entries) == ["subj,obj,xcomp(nv)"]


@pytest.mark.parametrize(
    ("gold", "flags", "status", "message"),
    [
        ("yodel\tI\t2A", "", 1, "no verbs are shared"),
        (OALD, "--frequency 500-", 1, "none is in the verb list and the frequency band"),
        ("", "", 1, "holds no verb entries"),
        ("zip\tH\t99", "", 1, "gold:1: no entry could be mapped"),
        (OALD, "--experiment 3a", 2, "no experiment"),
        (OALD, "--frequency often", 2, "a range"),
    ],
)
def test_a_message_instead_of_zeros(lexicon, gold, flags, status, message):
    Path("gold").write_text(gold)
    result = run(
        "evaluate", "lexicon", "a.lex", "--gold=gold", "--gold-format=oald", *flags.split()
    )
    assert (result.status, result.out) == (status, "")
    assert message in result.err


def test_randomisation_approaches_the_exact_p_value():
    """Of the 32 ways to swap five verbs, only none and all keep the whole difference."""
    right, wrong = [Score(1, 1, 1)] * 5, [Score(0, 1, 1)] * 5
    assert randomisation_test(right, wrong, 1) == pytest.approx(2 / 32, abs=0.01)
    assert randomisation_test(right, wrong, 1) == randomisation_test(right, wrong, 1)
    assert randomisation_test(right, wrong, 1) != randomisation_test(right, wrong, 2)
    assert randomisation_test(right, right) == 1


def test_two_lexicons_are_tested_on_the_verbs_they_share(lexicon):
    counted("b.lex", nap={"subj,obj": 1})
    row = evaluate(OALD, "oald", "--against", "b.lex", "--seed", 3)["1"]
    assert (row["verbs"], row["f"], row["against_f"], row["p_value"]) == (1, 100, 0, 1)


def test_distance_and_rank_correlation():
    a = counted("a.lex", eat={"subj,obj": 3, "subj": 1}, nap={"subj": 2}, go={"subj": 1})
    b = counted("b.lex", eat={"subj,obj": 1, "subj": 3}, nap={"subj": 5})
    means, eat, nap = lfgacq.lexicon_distance(a, b)
    assert list(eat.values())[2:] == pytest.approx([0.1887, 0.7925, -1], abs=1e-4)
    assert list(nap.values())[2:] == [0, 0, None]
    assert (means["verbs"], means["jensen_shannon"]) == (2, eat["jensen_shannon"] / 2)
    assert "0.0944" in run("evaluate", "distance", "a.lex", "b.lex").out


def test_coverage_sorts_unseen_entries():
    counted("a.lex", eat={"subj,obj": 1}, nap={"subj": 1})
    counted("b.lex", eat={"subj,obj": 6, "subj": 1, "subj,part": 1}, go={"subj": 1, "subj,obl": 1})
    rows = json.loads(run("evaluate", "coverage", "a.lex", "b.lex", "--format", "json").out)
    assert [(r["percent"], r["percent_of_tokens"]) for r in rows] == [(20, 60)] + [(20, 10)] * 4


def test_accession_curves_and_their_plot():
    left = "( (S (NP-SBJ (NNP Ann)) (VP (VBD left){})))\n"
    Path("a.mrg").write_text(left.format("") * 2 + left.format(" (NP (NNP Rome))"))
    lfgacq.extract("a.mrg", "a.lex")
    flags = ["--trees", "a.mrg", "--plot", "a.svg", "--format", "json"]
    rows = json.loads(run("evaluate", "coverage", "a.lex", *flags).out)
    assert [(r["words"], r["lemmas"], r["forms"]) for r in rows] == [
        (2, 1, 1),
        (4, 1, 1),
        (7, 1, 2),
    ]
    assert rows[2]["cfg_rules"] == rows[0]["cfg_rules"] + 1
    assert "CFG rules" in Path("a.svg").read_text()
    assert "the lexicon had 3" in run("evaluate", "coverage", "a.lex", "--trees", "sample:en").err

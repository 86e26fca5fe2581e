"""Smoothing, on a lexicon with two kinds of verb and on the real corpora."""

import json
import zlib

import pytest
from helpers import run
from lexicons import counted

import lfgacq


@pytest.fixture
def lexicon(tmp_path):
    givers = {f"giv{n:02}": {"subj,obj,obj2": 20 + n, "subj,obj,obl:to": 30} for n in range(20)}
    sayers = {f"say{n:02}": {"subj,comp": 40 + n, "subj": 10} for n in range(20)}
    sayers["say00"] = {"subj,comp": 900, "subj": 100, "subj,obj,obl:in,obl2:at": 1}
    rare = {"lends": {"subj,obj,obj2": 3}, "avers": {"subj,comp": 3}}
    return counted(tmp_path / "a.lex", **givers, **sayers, **rare)


def smoothed(lexicon, lemma):
    return {entry.frame: entry for entry in lexicon.entries(lemma, smooth=True)}


def test_a_rare_verb_gets_the_frames_of_verbs_like_it(lexicon):
    assert {frame: entry.count for frame, entry in smoothed(lexicon, "avers").items()} == {
        "subj,comp": 3,
        "subj": 0,
    }
    assert "subj" not in smoothed(lexicon, "lends")
    assert smoothed(lexicon, "lends")["subj,obj,obl"].count == 0


def test_a_stray_frame_of_a_frequent_verb_is_noise(lexicon):
    assert list(smoothed(lexicon, "say00")) == ["subj,comp", "subj"]


def test_more_counts_give_a_narrower_interval_around_their_own_rate(lexicon):
    rare, frequent = (smoothed(lexicon, lemma)["subj,comp"] for lemma in ("avers", "say00"))
    assert frequent.probability == pytest.approx(0.9, abs=0.005)
    assert frequent.interval == pytest.approx((0.883, 0.914), abs=0.005)
    assert rare.interval[0] < 0.75 < rare.probability < rare.interval[1] <= 1


def test_one_verb_is_smoothed_as_it_is_among_all(lexicon):
    among_all = [entry for entry in lexicon.entries(smooth=True) if entry.lemma == "lends"]
    alone = lexicon.entries("lends", smooth=True)
    assert [e.frame for e in alone] == [e.frame for e in among_all]
    assert [e.probability for e in alone] == pytest.approx([e.probability for e in among_all])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("verbs", "detail"),
    [
        ({"go": {"subj": 1}}, "markers"),
        ({"go": {"subj": 1, "passive subj,obl:to": 1}}, "clauses"),
        ({"gehen": {"n": 0.004, "np:Dat.zu": 0.001}, "sehen": {"na": 7.5, "nr": 1.2}}, "german-pp"),
    ],
)
def test_a_tiny_lexicon_keeps_what_it_has_seen(tmp_path, verbs, detail):
    lexicon = counted(tmp_path / "a.lex", **verbs)
    entries = lexicon.entries(detail=detail, smooth=True)
    assert {entry.lemma for entry in entries} == set(verbs)
    assert sum(e.count >= 1 for e in entries) == sum(
        e.count >= 1 for e in lexicon.entries(detail=detail)
    )
    assert all(0 <= e.interval[0] <= e.probability <= e.interval[1] <= 1 for e in entries)


def test_show_adds_the_interval_and_leaves_nouns_alone(tmp_path):
    lfgacq.extract("sample:en", path := tmp_path / "a.lex")
    plain, rows = (
        json.loads(run("show", path, "--format", "json", "--examples", "--heads", *flags).out)
        for flags in ([], ["--smooth"])
    )
    assert all(r["low"] <= r["probability"] <= r["high"] for r in rows if r["category"] == "v")
    assert sum(r["category"] != "v" for r in rows) == sum(r["category"] != "v" for r in plain)
    assert "[0." in run("show", path, "give", "--smooth").out


def test_smoothing_beats_the_baseline_on_held_out_verbs(corpora, tmp_path):
    lfgacq.extract(corpora / "en" / "wsj", tmp_path / "wsj.lex")
    gold = lfgacq.read_gold(corpora / "gold" / "oald" / "verbs.tsv", "oald")
    verbs = {lemma for lemma in gold.frames if zlib.crc32(lemma.encode()) % 2}
    with lfgacq.Lexicon(tmp_path / "wsj.lex") as wsj:
        [result] = lfgacq.evaluate_lexicon(
            wsj, gold, ["functions"], as_active=True, verbs=verbs, smooth=True
        )
    assert result.score.f > result.baseline.f + 13

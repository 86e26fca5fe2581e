"""German parses with TIGER's labels: a sentence, and then the frame type of each clause."""

import json
from functools import cache

import pytest
from dependency_notation import conll_u
from helpers import frames, run, standard_input, word

import lfgacq
from lfgacq.learners.sentence_frames import verb_frames
from lfgacq.lexicon.german_frames import frame_types

SOUND = """
Uta/NE/sb>gibt gibt/VVFIN nie/ADV/mo>gibt auf/PTKVZ/svp>gibt ./$./punct>gibt | aufgeben n
Uta/NE/sb>hat hat/VAFIN ihm/PPER/da>geliehen Geld/NN/oa>geliehen geliehen/VVPP/oc>hat | leihen nad
Holz/NN/sb>muss muss/VMFIN gesägt/VVPP/oc>werden werden/VAINF/oc>muss | sägen na
Ihm/PPER/da>geholfen wird/VAFIN geholfen/VVPP/oc>wird | helfen nd
Das/ART/nk>Tor Tor/NN/sb>ist ist/VAFIN geöffnet/VVPP/pd>ist | öffnen na
Uta/NE/sb>ist ist/VAFIN müde/ADJD/pd>ist | sein k
Uta/NE/sb>wartet wartet/VVFIN auf/APPR/op>wartet die/ART/nk>Bahn Bahn/NN/nk>auf | warten np
Uta/NE/sb>wartet wartet/VVFIN im/APPRART/mo>wartet Hof/NN/nk>im | warten n
Uta/NE/sb>hofft hofft/VVFIN darauf/PROAV/op>hofft dass/KOUS/cp>taut es/PPER/sb>taut
    taut/VVFIN/re>darauf | hoffen np tauen n
Uta/NE/sb>hofft hofft/VVFIN zu/PTKZU/pm>siegen siegen/VVINF/oc>hofft | hoffen ni siegen n
Uta/NE/sb>fragt fragt/VVFIN ob/KOUS/cp>lacht Jan/NE/sb>lacht lacht/VVFIN/oc>fragt
    | fragen ns-ob lachen n
Uta/NE/sb>schämt schämt/VVFIN sich/PRF/oa>schämt | schämen nr
Uta/NE/sb>kam kam/VVFIN ,/$,/punct>kam sah/VVFIN/cj>kam und/KON/cd>sah holte/VVFIN/cj>und
    Tee/NN/oa>holte | kommen n sehen n holen na
Gäste/NN die/PRELS/sb>frieren frieren/VVFIN/rc>Gäste | frieren n
Es/PPER/ph>kamen kamen/VVFIN Gäste/NN/sb>kamen | kommen n
"""

MISTAKEN = """
Bienen/NN/sb>bauen bauen/VVFIN Waben/NN/sb>bauen | bauen na
Uta/NE/sb>hat hat=haben/VAFIN Waben/NN/sb>hat gemalt/VVPP/oc>hat | malen na
Uta/NE/sb>bleibt bleibt=bleiben/VVFIN Ärztin/NN/sb>bleibt | bleiben k
Rosen/NN/oa>blühen blühen/VVFIN | blühen n
Hol=holen/VVFIN Holz/NN/oa>Hol | holen na
Uta/NE/sb>hat hat/VAFIN Tee/NN/oa>hat gekocht/VVPP/oc>hat | kochen na
Uta/NE/sb>dankt dankt/VVFIN ihm/PPER/oa>dankt | danken nd
Es/PPER/sb>gibt gibt=geben/VVFIN Tee/NN/oa>gibt | geben xa
Wir/PPER/sb>freuen freuen/VVFIN uns/PPER/oa>freuen | freuen nr
weil/KOUS/cp>verliert Uta/NE/sb>verliert verliert/VVPP | verlieren n
Uta/NE/sb>lacht lacht/VVFIN weil/KOUS/cp>siegt Jan/NE/sb>siegt siegt/VVFIN/oc>lacht
    | lachen n siegen n
Uta/NE/sb>sagt sagt/VVFIN dass/KOUS/cp>siegt Jan/NE/sb>siegt siegt/VVFIN/mo>sagt
    | sagen ns-dass siegen n
Motten/NN/sb>schadeten schadeten=schadeen/VVFIN ihm/PPER/da>schadeten | schaden nd
"""

CASES = dict(
    [part.strip() for part in line.split("|")]
    for line in (SOUND + MISTAKEN).replace("\n    ", " ").split("\n")
    if line
)


@cache
def analyses():
    with standard_input(conll_u(*CASES)):
        return dict(zip(CASES, lfgacq.annotate("-"), strict=True))


def starting(words):
    return next(a for a in analyses().values() if " ".join(a.tokens).startswith(words))


@pytest.mark.parametrize("sentence", CASES, ids=CASES.values())
def test_each_clause_gets_its_lemma_and_type(sentence):
    analysis = analyses()[sentence]
    found = [f"{verb['lemma']} {verb['frame']}" for verb in verb_frames(analysis, as_types=True)]
    assert " ".join(found) == CASES[sentence]
    assert (analysis.status, analysis.defaults) == ("connected", 0)


def test_the_f_structures_are_those_of_trees():
    cluster, chain = starting("Holz muss"), starting("Uta kam")
    assert word(cluster, "gesägt").get("subj") is word(cluster, "Holz")
    assert word(chain, "holte").get("subj") is word(chain, "Uta")
    assert len(chain.roots[0].conjuncts()) == 3
    assert word(starting("Gäste die"), "die").antecedent == 0
    assert frames(starting("Uta wartet auf"), "wartet", "german-pp") == ["np:Akk.auf"]
    assert frames(starting("Uta hofft darauf"), "hofft") == ["subj,obl:auf"]


@pytest.mark.parametrize("morphology", ["dat|pl|neut", "Case=Dat|Gender=Neut|Number=Plur"])
def test_morphology_as_mate_and_spacy_write_it(morphology):
    sentence = f"Uta/NE/SB>hängt hängt/VVFIN an/APPR/OP>hängt Tieren/NN+{morphology}/NK>an"
    with standard_input(conll_u(sentence)):
        [analysis] = lfgacq.annotate("-")
    assert frames(analysis, "hängt", "german-pp") == ["np:Dat.an"]
    assert word(analysis, "Tieren").features["num"] == "pl"


def test_both_learners_read_the_same_file(tmp_path):
    listings = []
    for method in ("lfg", "clauses"):
        result = run("extract", "sample:de-parses", "--method", method, "-o", tmp_path / "a.lex")
        assert result.status == 0
        assert ("scheme tiger" in result.err) == (method == "lfg")
        listings.append(run("show", tmp_path / "a.lex", "radeln", "--format", "tsv").out)
    assert "\tsubj\t" in listings[0] and "\tsubj,obl:nach,obl2:an\t" in listings[1]


def test_parses_without_stts_tags_are_refused():
    result = run("annotate", "-", stdin=conll_u("Uta/PROPN/sb>sägt sägt/VERB Holz/NOUN/oa>sägt"))
    assert result.status == 1 and "no STTS tags" in result.err


def test_a_parser_of_german_trees_gives_the_types(tmp_path):
    class Parser:
        def parse(self, sentences):
            return ["(S (NN-SB Holz) (VAFIN-HD wird) (VP-OC (VVPP-HD gesägt)))" for _ in sentences]

    with standard_input("Holz wird gesägt\n"):
        lfgacq.parse("-", tmp_path / "frames", "frames", model=Parser(), tokenized=True)
    [verb] = json.loads((tmp_path / "frames").read_text("utf-8"))["frames"]
    assert verb == {"token": 2, "lemma": "sägen", "frame": "na"} and "na" in frame_types()


def test_subtok_is_no_sign_of_another_set_of_labels():
    with standard_input(conll_u("Eis/NN/subtok>tee tee/NN/sb>kühlt kühlt/VVFIN ihn/PPER/oa>kühlt")):
        [analysis] = lfgacq.annotate("-")
    assert (frames(analysis, "kühlt"), analysis.diagnostics) == (["subj,obj"], [])


@pytest.mark.parametrize(
    ("rest", "frame"),
    [
        ("dass/KOUS/cp>lacht Uta/NE/sb>lacht lacht/VVFIN/oc>scheint", "expl,comp"),
        ("zu/PTKZU/pm>passen passen/VVINF/oc>scheint", "subj,xcomp"),
    ],
)
def test_es_is_expletive_where_scheinen_has_a_finite_clause(rest, frame):
    with standard_input(conll_u(f"Es/PPER/sb>scheint scheint=scheinen/VVFIN {rest}")):
        [analysis] = lfgacq.annotate("-")
    assert frames(analysis, "scheint", "valency") == [frame]

import csv
import io
import sqlite3
from contextlib import closing

import pytest
from helpers import analyse

import lfgacq
from lfgacq.files import shipped
from lfgacq.lexicon.german_frames import frame_type, frame_types
from lfgacq.lexicon.semantic_form import Slot


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("lexicon") / "sample.lex"
    lfgacq.extract("sample:en", path)
    return path


@pytest.fixture
def lexicon(path):
    with lfgacq.Lexicon(path) as lexicon:
        yield lexicon


def counts(entries):
    return {(entry.voice, entry.frame): entry.count for entry in entries}


def test_probabilities_given_the_lemma_and_given_the_voice(lexicon):
    active, passive = lexicon.entries("accept")
    assert (active.frame, active.count, active.probability) == ("subj,obj", 2, 2 / 3)
    assert (passive.frame, passive.probability) == ("subj,obl_ag", 1 / 3)
    assert active.probability_in_voice == passive.probability_in_voice == 1


def test_filters_do_not_change_probabilities(lexicon):
    commonest = lexicon.entries("give")[:1]
    assert lexicon.entries("give", threshold=0.2) == commonest
    assert lexicon.entries("give", min_count=2) == commonest


@pytest.mark.parametrize(
    ("lemma", "frame", "count"),
    [
        ("accept", "subj,obj", 3),
        ("give", "subj,obj,obj2", 4),
        ("rely", "subj,obl:on", 2),
        ("say", "subj,obj,xcomp", 1),
    ],
)
def test_passives_as_active(lexicon, lemma, frame, count):
    entries = lexicon.entries(lemma, as_active=True)
    assert {entry.voice for entry in entries} == {"active"}
    assert counts(entries)["active", frame] == count


def test_control(lexicon):
    entries = lexicon.entries("persuade", "promise", detail="clauses")
    assert [(entry.frame, entry.control) for entry in entries] == [
        ("subj,obj,xcomp(toinf)", "object"),
        ("subj,obj,xcomp(toinf)", "subject"),
    ]


def test_every_category_has_forms(lexicon):
    assert counts(lexicon.entries("fond")) == {("active", "subj,obl:of"): 1}
    assert counts(lexicon.entries("under")) == {("active", "obj"): 1}
    assert counts(lexicon.entries("kettle")) == {("active", ""): 1}


def test_neither_a_retracted_verb_nor_a_gapped_one_counts(lexicon):
    assert ("active", "subj") not in counts(lexicon.entries("say"))
    assert counts(lexicon.entries("play", category="v")) == {("active", "subj,obj"): 1}


def test_heads_follow_the_voice_antecedents_and_conjuncts(lexicon):
    accept, bark, buy = lexicon.entries("accept", "bark", "buy", as_active=True)
    assert lexicon.heads(accept)["obj"] == {"offer": 2, "excuse": 1}
    assert "board" in lexicon.heads(accept)["subj"]
    assert lexicon.heads(bark) == {"subj": {"dog": 1}}
    assert lexicon.heads(buy) == {"subj": {"we": 1}, "obj": {"apple": 1, "pear": 1}}


def test_a_tab_in_a_head_does_not_shift_the_slots(tmp_path):
    (tmp_path / "a.xml").write_text("""<corpus><body><s id="1"><graph root="s"><terminals>
        <t id="a" word="Anna&#9;Maria" pos="NE"/><t id="b" word="sieht" lemma="sehen" pos="VVFIN"/>
        <t id="c" word="Land" pos="NN"/></terminals><nonterminals><nt id="s" cat="S">
        <edge label="SB" idref="a"/><edge label="HD" idref="b"/><edge label="OA" idref="c"/>
        </nt></nonterminals></graph></s></body></corpus>""")
    lfgacq.extract(tmp_path / "a.xml", tmp_path / "a.lex")
    with lfgacq.Lexicon(tmp_path / "a.lex") as lexicon:
        heads = lexicon.heads(*lexicon.entries("sehen"))
    assert heads == {"subj": {"Anna Maria": 1}, "obj": {"Land": 1}}


def test_an_example_has_source_spans_and_f_structure(lexicon):
    [example] = lexicon.examples(*lexicon.entries("put"))
    spans = {name: " ".join(example.tokens[a:b]) for name, (a, b) in example.spans.items()}
    assert spans == {"subj": "He", "obj": "the key", "obl": "under the mat"}
    assert (example.source, example.line) == ("sample:en/complements.mrg", 10)
    [original] = [a for a in lfgacq.annotate("sample:en") if a.id == example.id]
    assert lfgacq.dumps(example.analysis) == lfgacq.dumps(original)


def test_a_lexicon_checks_coherence(lexicon):
    a = analyse("(S (NP-SBJ (PRP I)) (VP (VBD put) (NP (NN salt))))")
    assert [found.missing for found in lfgacq.violations(a, lexicon.frames)] == [("obl",)]


def test_merging_equals_one_run(tmp_path, lexicon):
    files = sorted((shipped("treebanks") / "en").iterdir())
    options = {"obliques": "clr"}
    lfgacq.extract(files[:2], tmp_path / "a.lex", options=options)
    lfgacq.extract(files[2:], tmp_path / "b.lex", options=options)
    lfgacq.merge([tmp_path / "a.lex", tmp_path / "b.lex"], tmp_path / "a.lex")
    with lfgacq.Lexicon(tmp_path / "a.lex") as merged:
        assert set(merged.forms()) == set(lexicon.forms())
        for entry in lexicon.entries(category="v"):
            assert merged.heads(entry) == lexicon.heads(entry)
            assert {e.id for e in merged.examples(entry, 99)} == {
                e.id for e in lexicon.examples(entry, 99)
            }


def test_corpus_text_stays_text_in_tables(tmp_path):
    lemmas = ['"quoted', "=SUM", "a,b", "x';DROP"]
    (tmp_path / "odd.mrg").write_text("\n".join(f"(NP (NNP {lemma}))" for lemma in lemmas))
    lfgacq.extract(tmp_path / "odd.mrg", tmp_path / "odd.lex")
    for format, delimiter in (("csv", ","), ("tsv", "\t")):
        with lfgacq.Lexicon(tmp_path / "odd.lex") as lexicon:
            lfgacq.write_entries(lexicon, lexicon.entries(), text := io.StringIO(), format)
        rows = csv.DictReader(text.getvalue().splitlines(), delimiter=delimiter)
        assert [row["lemma"] for row in rows] == ['"quoted', "'=SUM", "a,b", "x';DROP"]


def test_foreign_truncated_and_newer_files(tmp_path, path):
    file = tmp_path / "x.lex"
    for content, message in ((b"text", "not a lexicon"), (path.read_bytes()[:9000], "cut short")):
        file.write_bytes(content)
        with pytest.raises(lfgacq.LfgacqError, match=message):
            lfgacq.Lexicon(file)
    file.write_bytes(path.read_bytes())
    with closing(sqlite3.connect(file)) as database:
        database.execute("PRAGMA user_version = 99")
    with pytest.raises(lfgacq.LfgacqError, match="newer"):
        lfgacq.Lexicon(file)


@pytest.mark.parametrize(
    ("slots", "name"),
    [
        ([Slot("subj"), Slot("obj"), Slot("obj2", case="dat")], "nad"),
        ([Slot("subj"), Slot("obj", kind="reflexive"), Slot("obl", "auf")], "npr"),
        ([Slot("subj", kind="expletive"), Slot("obj")], "xa"),
        ([Slot("subj"), Slot("obj", case="dat"), Slot("comp", kind="that")], "nds-dass"),
        ([Slot("subj"), Slot("xcomp", category="adj")], "k"),
        ([Slot("subj"), Slot("obj"), Slot("obj2"), Slot("obl", "zu")], "nad"),
    ],
)
def test_german_frame_types(slots, name):
    assert frame_type(tuple(slots)) == name
    assert len(frame_types()) == 38

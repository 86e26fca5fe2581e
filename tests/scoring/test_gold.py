"""The gold readers, on entries written for these tests in each notation."""

import gzip

import pytest

import lfgacq
from lfgacq.errors import GoldError
from lfgacq.scoring.gold.dictionary import mapping
from lfgacq.scoring.gold.german_notation import frames as german_frames


@pytest.fixture
def read(tmp_path):
    def read(text, format, name="gold.txt"):
        (tmp_path / name).write_text(text, "utf-8")
        return lfgacq.read_gold(tmp_path / name, format)

    return read


def frames(gold, lemma, experiment):
    return set(gold.family.experiments[experiment].wanted(gold.frames[lemma]))


REIMBURSE = """; a comment
(NOUN :ORTH "refund")
(VERB :ORTH "reimburse"
      :SUBC ((NP) (NP-PP :PVAL ("for")) (NP-NP)))
"""
DEFINITIONS = """
(vp-frame np :cs ((np 2)) :gs (:subject 1 :obj 2) :ex "they paid (all of) us")
(vp-frame np-np :cs ((np 2) (np 3)) :gs (:subject 1, :obj 2, :obj2 3))
(vp-frame np-pp :cs ((np 2) (pp 3 :pval (""))) :gs (:subject 1 :obj 2 :obj2 3))
(vp-frame *np-at-np :cs ((np 2) "at" (np 3)) :gs (:subject 1 :obj 2 :obj2 3))
(frame-group np-at-np (*np-at-np np-np))
(vp-frame keen :cs (vp 2 :mood to-infinitive :subject 1) :features (:control subject)
               :gs (:subject 1 :comp 2))
(vp-frame intrans :cs ((s 2)) :gs (:subject 1 :comp 2))
"""


@pytest.mark.parametrize("definitions", ["", DEFINITIONS], ids=["table", "definitions"])
@pytest.mark.parametrize(
    ("experiment", "expected"),
    [
        ("1", "subj,obj subj,obj,obj2"),
        ("2", "subj,obj subj,obj,obj2 subj,obj,obl"),
        ("3", "subj,obj subj,obj,obj2 subj,obj,obl:for"),
        ("I-2", "subj,obj subj,obj,obj2"),
        ("I-3", "subj,obj subj,obj,obj2 subj,obj,obj2:for"),
        ("passive-2", "subj subj,obj subj,obl"),
    ],
)
def test_comlex_reimburse(read, definitions, experiment, expected):
    gold = read(REIMBURSE + definitions, "comlex")
    assert frames(gold, "reimburse", experiment) == set(expected.split())


def test_comlex_definitions_take_precedence_and_may_stand_in_another_file(tmp_path):
    (tmp_path / "a").write_text('(verb :orth "lob" :subc ((np-at-np) (keen) (intrans) (odd)))')
    (tmp_path / "b").write_text(DEFINITIONS)
    gold = lfgacq.read_gold([tmp_path / "a", tmp_path / "b"], "comlex")
    expected = {"subj,obj,obl:at", "subj,obj,obj2", "subj,xcomp", "subj,comp"}
    assert frames(gold, "lob", "3") == expected
    assert [found.message for found in gold.unmapped] == ["lob: the frame ODD is not defined"]


def test_comlex_particles_groups_and_directional_prepositions(read):
    entries = """(verb :orth "amble" :subc ((pp :pval ("p-dir" "with")) (part :adval ("on"))))
        (nom :orth "loan" :verb "lend" :verb-subc ((nom-np-to-np :object ((pp-of)))))"""
    gold = read(entries, "comlex")
    assert frames(gold, "amble", "2a") == {"subj,obl", "subj,part:on"}
    assert len(frames(gold, "amble", "3")) == 31 + 2
    assert frames(gold, "lend", "3") == {"subj,obj,obl:to", "subj,obj,obj2"}


def fixed_width(word, tags, patterns):
    return f"{word:23}{'-':23}{tags:23}1{patterns:58}\n"


@pytest.mark.parametrize(
    "text",
    [
        fixed_width("zip", "H4%,K6%", "6A,15B,22")
        + fixed_width("zipped", "Hc%,Hd%", "6A,15B,22")
        + fixed_width("zither", "K6%", ""),
        "lemma\ttag\tpatterns\nzip\tH\t6A,15B,22\n",
        'Patterns;Lemma;Tag;Note\n"6A,15B,22";zip;H;\n;;;\n',
    ],
    ids=["fixed width", "columns", "spreadsheet"],
)
def test_oald_zip(read, text):
    gold = read(text, "oald")
    assert (list(gold.frames), gold.unmapped) == (["zip"], [])
    assert frames(gold, "zip", "1") == {"subj,obj", "subj,obj,part", "subj,obj,xcomp(nv)"}


def test_oald_has_51_patterns_and_lists_the_others(read):
    codes = list(mapping("oald")["patterns"])
    gold = read(f"do\tJ\t{','.join(codes)},26\nroneo\tH\t\nhand\tH\t13A,14,16B\n", "oald")
    assert len(codes) == 51
    assert [(found.line, found.message[:6]) for found in gold.unmapped] == [
        (1, "do: '2"),
        (2, "roneo:"),
    ]
    assert frames(gold, "hand", "1") == {"subj,obj,obl"}
    assert frames(gold, "hand", "2") == {"subj,obj,obl", "subj,obj,obl:to"}


ZEHREN = """<D2>
<SEM1 SEM1-ID="1"><DEFPHR><GR><von etw. zehren> </GR><DEF>davon leben</DEF></DEFPHR></SEM1>
<SEM1 SEM1-ID="2">
  <SEM2 SEM2-ID="a"><DEFPHR><DEF>ermüden</DEF><BSP><TEXT>Kälte zehrt</TEXT></BSP></DEFPHR></SEM2>
  <SEM2 SEM2-ID="b"><DEFPHR><GR>&lt;an jmdm., etw. zehren&gt;</GR></DEFPHR></SEM2>
</SEM1>
</D2>
"""


@pytest.mark.parametrize("text", [ZEHREN, "zehren <von etw.> <> <an jmdm., etw.>"])
def test_duden_zehren(read, text):
    gold = read(text, "duden")
    assert frames(gold, "zehren", "I") == {"n", "np"}
    assert frames(gold, "zehren", "II") == {"n", "np:Dat.von", "np:Dat.an"}
    assert frames(gold, "zehren", "III") == {"n"}


def test_duden_headwords_inherited_descriptions_and_comments(read):
    gold = read(
        """<D2><LEMMA>folgen</LEMMA><SEM1><GR><jmdm.></GR><DEFPHR></DEFPHR></SEM1>
           <SEM1><DEFPHR><GR><auch mit Akk.></GR></DEFPHR></SEM1></D2>
           <D2><DEFPHR><GR><jmdn. einer Sache (Gen.) zeihen></GR></DEFPHR></D2>
           <D2><DEFPHR><DEF>ohne Verb</DEF></DEFPHR></D2>""",
        "duden",
    )
    assert frames(gold, "folgen", "I") == {"nd", "nad"}
    assert [found.line for found in gold.unmapped] == [3, 4]
    assert "zeihen: nag is none of the 38" in gold.unmapped[0].message


@pytest.mark.parametrize(
    ("description", "expected"),
    [
        ("jmdm. etw.", "nad"),
        ("bei jmdm. etw.", "nap:Dat.bei"),
        ("[gegen jmdn., etw. (Akk.)]", "n np:Akk.gegen"),
        ("ein Tier auf jmdn., etw.", "nap:Akk.auf"),
        ("[jmdm.] etw.", "na nad"),
        ("jmdm., etw.", "nd"),
        ("sich (Dat.) etw.", "nar"),
        ("sich für, gegen etw.", "npr:Akk.für npr:Akk.gegen"),
        ("über jmdn./von etw.", "np:Akk.über np:Dat.von"),
        ("etw. irgendwohin", "nap"),
        ("mit Umstandsangabe", "np"),
        ("es jmdm.", "xd"),
        ("sich als jmd.", "npr:Nom.vgl"),
    ],
)
def test_german_notation(read, description, expected):
    assert frames(read(f"tun <{description}>", "duden"), "tun", "II") == set(expected.split())


@pytest.mark.parametrize("description", ["[etw.", "etw.]", "den Kopf", "[etw.] " * 20])
def test_what_is_not_german_notation(description):
    with pytest.raises(ValueError, match=r"."):
        german_frames(description)


def test_ding(tmp_path):
    lines = """# a comment
jdm. etw. (aus etw.) vorlesen; rezitieren [geh.] {vt} (Text; Gedicht) | vorlesend :: to read out
Ruhe {f}; ruhen {vi}; sich erholen (von etw.) {vr} :: rest
den Faden verlieren {v} :: to lose the thread
"""
    (tmp_path / "de-en.gz").write_bytes(gzip.compress(lines.encode()))
    gold = lfgacq.read_gold(tmp_path, "ding")
    assert {lemma: frames(gold, lemma, "II") for lemma in gold.frames} == {
        "vorlesen": {"nad"},
        "rezitieren": {"na"},
        "ruhen": {"n"},
        "erholen": {"nr", "npr:Dat.von"},
    }
    assert [found.line for found in gold.unmapped] == [2, 4]


def test_verbframes(read):
    gold = read(
        """[{"vfin": "wenden", "optional": ["NN"], "mandatory": ["AR", "an+A/gegen+A"]},
            {"vfin": "leisten", "AN": "Hilfe", "optional": ["NN", "DN"], "synsetIds": [1]},
            {"vfin": "raten", "optional": ["zu???"]}]""",
        "verbframes",
    )
    assert frames(gold, "wenden", "II") == {"npr:Akk.an", "npr:Akk.gegen"}
    assert frames(gold, "leisten", "I") == {"na", "nad"}
    assert [found.line for found in gold.unmapped] == [3]


def test_verbnet_subclasses_inherit_frames(read):
    def frame(after):
        return f"<FRAME><SYNTAX><NP/><VERB/>{after}</SYNTAX></FRAME>"

    clause = '<NP><SYNRESTRS><SYNRESTR Value="+" type="that_comp"/></SYNRESTRS></NP>'
    gold = read(
        f"""<VNCLASS ID="c"><MEMBERS><MEMBER name="blurt_out"/></MEMBERS>
        <FRAMES>{frame('<NP/><PREP value="to at"/><NP/>')}{frame('<LEX value="and"/>')}</FRAMES>
        <SUBCLASSES><VNSUBCLASS><MEMBERS><MEMBER name="shout"/></MEMBERS>
        <FRAMES>{frame(clause)}</FRAMES></VNSUBCLASS></SUBCLASSES></VNCLASS>""",
        "verbnet",
    )
    assert frames(gold, "blurt", "2a") == {"subj,obj,obl,part:out"}
    assert frames(gold, "shout", "3") == {"subj,obj,obl:to", "subj,obj,obl:at", "subj,comp"}
    assert [found.line for found in gold.unmapped] == [2]


def test_sensem_and_korhonen(read):
    gold = read("<CLASS>\nsoñar\n%ir\n</CLASS>", "sensem", "SubjPobj-con-PV.dat")
    assert (list(gold.frames), frames(gold, "soñar", "3")) == (["soñar"], {"subj,obl:con"})
    gold = read("24 0.5\n56 0.3\n63 0.1\n111 0.1", "korhonen", "lend.txt")
    expected = {"subj,obj", "subj,obj,obl:to", "subj,obl(ping)", "subj,frame 111"}
    assert (frames(gold, "lend", "plain"), len(gold.unmapped)) == (expected, 1)


def test_a_guessed_encoding_is_noted(tmp_path):
    (tmp_path / "a").write_bytes("hören\tna\r\n".encode("latin-1"))
    gold = lfgacq.read_gold(tmp_path / "a", "tsv")
    assert frames(gold, "hören", "I") == {"na"}
    assert [note.code for note in gold.notes] == ["guessed-encoding"]


def test_dictionaries_merge_under_the_experiments_of_the_first(tmp_path):
    (tmp_path / "a").write_text("reimburse\tH\t6A,2A\n")
    (tmp_path / "b").write_text(REIMBURSE)
    gold = lfgacq.read_gold([tmp_path / "a", tmp_path / "b"], ["oald", "comlex"])
    assert frames(gold, "reimburse", "1") == {"subj", "subj,obj", "subj,obj,obj2", "subj,obj,obl"}


@pytest.mark.parametrize(
    ("format", "text", "line", "cause"),
    [
        (
            "comlex",
            '(verb :orth "a" :subc ((np)))\n(verb :orth "b"\n :subc ((np))',
            2,
            "not closed",
        ),
        ("comlex", '\n(verb :orth "a))', 2, "string is not closed"),
        ("comlex", "\n(verb :subc ((np)))", 2, "no :ORTH"),
        ("comlex", "(vp-frame np :cs ((np 2)))", 1, "no :gs"),
        ("comlex", "( (S (NP Ann) (VP left)))", 1, "no entry"),
        ("comlex", "zip\tH\t6A", 1, "outside any Lisp entry"),
        ("oald", "zip\tH\t6A\n(verb :orth", 2, "neither a fixed-width"),
        ("duden", "<D2>\n<SEM1><GR><etw. tun></GR>\n</D2>", 3, "</SEM1> is due"),
        ("duden", ZEHREN + "<D2>", 8, "not closed"),
        ("duden", "zip\tH\t6A", 1, "neither a <D2>"),
        ("ding", "# x\nzip\tH\t6A", 2, "no Ding entry"),
        ("verbframes", '[\n{"vfin": }]', 2, "not JSON"),
        ("verbframes", '[{"vfin": "a"},\n{}]', 2, "vfin"),
        ("verbnet", "<VNCLASS>\n<MEMBERS></VNCLASS>", 2, "not XML"),
        ("verbnet", "<corpus/>", 1, "<VNCLASS>"),
        ("sensem", "zip\tH\t6A", 1, "<CLASS>"),
        ("korhonen", "lend 24\nlend NP", 2, "frame number"),
        ("tsv", "go\tsubj\ngo\tsubj,object", 2, "'object' is no function"),
        ("tsv", "go subj", 1, "a tab"),
    ],
)
def test_a_broken_file_gets_its_line_and_the_cause(read, format, text, line, cause):
    with pytest.raises(GoldError) as raised:
        read(text, format)
    assert raised.value.source.endswith("gold.txt")
    assert (raised.value.line, cause in raised.value.message) == (line, True)


@pytest.mark.parametrize(
    ("name", "format", "verbs"),
    [
        ("oald/verbs.tsv", "oald", 5059),
        ("nomlex", "comlex", 939),
        ("verbnet", "verbnet", 4300),
        ("verbframes-de", "verbframes", 3150),
        ("sensem-es", "sensem", 430),
        ("ding", "ding", 10000),
    ],
)
def test_the_real_dictionaries(corpora, name, format, verbs):
    assert len(lfgacq.read_gold(corpora / "gold" / name, format).frames) >= verbs

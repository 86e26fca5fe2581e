"""CESS's brackets and AnCora's XML give the same trees."""

import nltk
import pytest

from lfgacq.corpus.records import read_records

CESS = """(
  (S
    (sn.e-SUJ *0*)
    (grup.verb
      (vmis3s0 Pidió pedir))
    (S.NF.C.co-CD.Q
      (S.NF.C (infinitiu (vmn0000 ver ver))
        (snl-CD (espec.fs (da0fs0 la el)) (grup.nom.fs (np0000l Alhambra Alhambra))))
      (coord (cc y y))
      (S.NF.C (infinitiu (vmn0000 dormir dormir))))
(Fp . .)))
"""
ANCORA = """<?xml version="1.0" encoding="UTF-8"?><article lng="es">
<sentence><sn elliptic="yes" func="suj"/>
  <grup.verb><v lem="pedir" pos="vmis3s0" wd="Pidió"/></grup.verb>
  <S clausetype="completive" coord="yes" func="cd">
    <S clausetype="completive"><infinitiu><v lem="ver" pos="vmn0000" wd="ver"/></infinitiu>
      <sn func="cd" ne="location"><spec><d lem="el" pos="da0fs0" wd="la"/></spec>
        <grup.nom gen="f"><n lem="Alhambra" pos="np0000l" wd="Alhambra"/></grup.nom></sn></S>
    <conj conjunctiontype="coordinating"><c lem="y" pos="cc" wd="y"/></conj>
    <S clausetype="completive">
      <infinitiu><v lem="dormir" pos="vmn0000" wd="dormir"/></infinitiu></S>
  </S><f lem="." pos="fp" wd="."/>
</sentence>
</article>
"""
TOKENS = ["Pidió", "ver", "la", "Alhambra", "y", "dormir", "."]


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "a").write_bytes(text.encode(encoding))
        return [record.parse() for record in read_records(tmp_path / "a", lambda _: None)]

    return read


def outline(sentence):
    return [(str(node.label), len(node.children), node.word, node.lemma) for node in sentence.nodes]


def test_both_formats_give_one_tree(read):
    [brackets], [xml] = read(CESS), read(ANCORA)
    assert brackets.tokens == xml.tokens == TOKENS
    assert outline(brackets) == outline(xml)
    assert [str(node.label) for node in xml.tree.children] == [
        "sn-SUJ",
        "grup.verb",
        "S.NF.C.co-CD",
        "Fp",
    ]


def test_no_break_spaces(read):
    assert outline(*read(CESS.replace(" ", "\xa0"))) == outline(*read(CESS))
    assert read("(sn (grup.nom (Z 1\xa0000 1000)))")[0].tokens == ["1\xa0000"]


def test_latin_1(read):
    assert outline(*read(CESS, "latin-1")) == outline(*read(CESS))


@pytest.mark.parametrize("broken", [CESS.replace("dormir))))", "dormir)))"), CESS[:90] + "\n"])
def test_a_tree_that_does_not_close_costs_only_itself(read, broken):
    first, second, third = read(CESS + broken + CESS, "latin-1")
    assert first.tokens == third.tokens == TOKENS
    assert [(d.code, d.line) for d in second.diagnostics] == [("unreadable", 12)]


def test_a_surplus_bracket_costs_nothing(read):
    assert [s.tokens for s in read(CESS.replace(". .)", ". .))") + CESS)] == [TOKENS, TOKENS]


def test_bad_xml_costs_only_its_sentence(read):
    first, second = read(ANCORA.replace("</grup.verb>", "") + ANCORA)
    assert ([d.code for d in first.diagnostics], second.tokens) == (["unreadable"], TOKENS)


def test_a_word_without_a_tag_and_a_phrase_without_a_word(read):
    [sentence] = read(
        '<sentence><grup.verb/><sn><grup.nom><w wd="1998"/></grup.nom></sn></sentence>'
    )
    assert [str(node.label) for node in sentence.nodes] == ["S", "sn", "grup.nom", "W"]
    assert [d.code for d in sentence.diagnostics] == ["empty-node"]


def test_xml_that_is_too_deep_is_refused(read):
    [sentence] = read(f'<sentence>{"<sn>" * 2000}<n wd="a"/>{"</sn>" * 2000}</sentence>')
    assert "levels deep" in sentence.diagnostics[0].message


def test_trees_from_nltk_have_no_lemmas():
    tree = nltk.Tree.fromstring("(S (sn.e-SUJ *0*) (grup.verb (vmip1s0 Vengo)))")
    [record] = read_records([tree], lambda _: None)
    assert record.parse().tokens == ["Vengo"]


def test_the_real_files_lose_one_tree(corpora):
    records = list(read_records(corpora / "es" / "cess", lambda _: None))
    assert sum(not record.size for record in records) == 1 < len(records)

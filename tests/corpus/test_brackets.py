"""Bracketed trees as they really come."""

import gzip
import unicodedata

import nltk
import pytest
from helpers import analyse

import lfgacq
from lfgacq.corpus.tree import Label, Node

ANN = "(S (NP-SBJ (NNP Ann)) (VP (VBD left)))"
RENEE = "( (S (NP-SBJ (NNP Renée))\n  (VP (VBD left))) )\n"


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "a.mrg"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        reports = []
        analyses = list(lfgacq.annotate(path, report=reports.append))
        return [" ".join(a.tokens) or a.status for a in analyses], [
            (d.code, d.line) for d in reports
        ]

    return read


@pytest.mark.parametrize("wrapper", ["{}", "( {} )", "(ROOT {})", "(TOP {})", "(S1 {})"])
def test_wrappers(read, wrapper):
    assert read("*x* a header *x*\n" + wrapper.format(ANN) * 2) == (["Ann left"] * 2, [])


def test_a_wrapper_with_two_children_is_one_sentence():
    [analysis] = lfgacq.annotate(nltk.Tree.fromstring(f"( {ANN} (. .))"))
    assert (analysis.tokens, analysis.status) == (["Ann", "left", "."], "connected")


@pytest.mark.parametrize(
    "content",
    [
        RENEE.encode("utf-8-sig"),
        RENEE.encode("utf-16"),
        RENEE.encode("utf-16-le"),
        RENEE.encode("cp1252"),
        RENEE.replace("\n", "\r\n").encode(),
        unicodedata.normalize("NFD", RENEE).encode(),
        gzip.compress(RENEE.encode(), mtime=0),
    ],
    ids=["bom", "utf-16", "no bom", "cp1252", "crlf", "decomposed", "gzip"],
)
def test_files_as_people_save_them(read, content):
    assert read(content)[0] == ["Renée left"]


@pytest.mark.parametrize(
    ("tree", "words"),
    [
        ("(NP (SYM \\) (NN sign))", "\\ sign"),
        ("(NP (NN tea) (-LRB- () (JJ hot) (-RRB- )))", "tea ( hot )"),
        ("(NP (CD 2\xa03/4) (NNS miles))", "2\xa03/4 miles"),
    ],
)
def test_odd_words_are_kept(read, tree, words):
    assert read(tree) == ([words], [])


def test_untagged_words_are_kept_and_reported(read):
    sentences, reports = read("(S (NP Ann Lee) (VP (VBD left) (NP (NN town))))")
    assert sentences == ["Ann Lee left town"]
    assert ("untagged", 1) in reports


@pytest.mark.parametrize(
    "word", ["cook(s)", "Zap(tm", "f(x)y", "a)b", ":)", ";-)", ":(", ":))", "(s)he", "(c)", "(:"]
)
@pytest.mark.parametrize("shape", ["{}\n", "( {} )\n", "(ROOT\n  {})\n"])
def test_a_bracket_inside_a_word(read, word, shape):
    trees = [
        f"(S (NP (PRP We)) (VP (VBD saw) (NP (NN {word}))) (. .))",
        ANN,
        f"(NP (NN {word}) (NN tea) (: :))",
        ANN,
        f"(NP (DT a) (NN {word}))",
    ]
    sentences = [f"We saw {word} .", "Ann left", f"{word} tea :", "Ann left", f"a {word}"]
    assert read("".join(map(shape.format, trees))) == (sentences, [])


def test_a_bracket_inside_a_word_leaves_the_phrases_as_they_are():
    analysis = analyse("(S (NP-SBJ (NNS cook(s))) (VP (VBD sold) (NP (NN jam) (SYM :)))) (. .))")
    assert [repr(node) for node in analysis.sentence.tree.children] == [
        "(NP-SBJ cook(s))",
        "(VP sold jam :))",
        "(. .)",
    ]


def test_open_and_closed_brackets_in_two_trees_do_not_join_them(read):
    content = f"(NP (NN Zap(tm) (NN soap))\n{ANN}\n(NP (LS a)) (NN soap))\n"
    assert read(content) == (["Zap(tm soap", "Ann left", "a) soap"], [])


def test_the_comments_of_corpussearch(read):
    content = f"/*\nsource: (a) (b)\n*/\n/~*\nAnn left\n(OWN,1.1)\n*~/\n( {ANN})\n"
    assert read(content) == (["Ann left"], [])
    assert read(f"/* never closed\n( {ANN})\n( {ANN})\n") == (["Ann left"] * 2, [("stray-text", 1)])


def test_an_unclosed_tree_costs_only_itself(read):
    assert read(f"( {ANN})\n( (S (NP (NN x)\n( {ANN})\n") == (
        ["Ann left", "unreadable", "Ann left"],
        [("unreadable", 2)],
    )


def test_stray_brackets_and_failed_parses(read):
    assert read(f"{ANN}))\n(())\n{ANN}") == (
        ["Ann left", "unreadable", "Ann left"],
        [("stray-bracket", 1), ("unreadable", 2)],
    )


def test_a_tree_past_the_limit_is_refused(read):
    deep = "(S " * 100_000 + "(NN x)" + ")" * 100_000
    assert read(f"{deep}\n{ANN}") == (["unreadable", "Ann left"], [("unreadable", 1)])


def test_a_folder_is_read_in_order_without_what_is_no_corpus(tmp_path):
    (tmp_path / "01").mkdir()
    (tmp_path / "01" / "b.mrg").write_text(ANN)
    (tmp_path / "a.mrg").write_text(ANN)
    (tmp_path / "logo.png").write_bytes(b"\x89PNG\0\0")
    reports = []
    ids = [a.id for a in lfgacq.annotate(tmp_path, report=reports.append)]
    assert (ids, [d.code for d in reports]) == (["a.mrg:1", "01/b.mrg:1"], ["skipped-file"])


def test_a_stray_nul_does_not_make_a_file_binary(read):
    assert read(f"{ANN}\n{ANN}\0\n{ANN}") == (["Ann left"] * 3, [("stray-text", 2)])


def test_nltk_trees():
    trees = (nltk.Tree.fromstring(ANN) for _ in range(2))
    assert [a.roots[0].pred for a in lfgacq.annotate(trees)] == ["leave", "leave"]


def test_an_nltk_corpus(tmp_path, monkeypatch):
    folder = tmp_path / "corpora" / "treebank" / "combined"
    folder.mkdir(parents=True)
    (folder / "wsj_0001.mrg").write_text(ANN)
    monkeypatch.setattr(nltk.data, "path", [str(tmp_path)])
    assert [a.id for a in lfgacq.annotate("nltk:treebank")] == ["wsj_0001.mrg:1"]


def test_a_node_that_was_read_has_every_field_as_a_new_one_has():
    leaf = analyse(ANN).sentence.nodes[-1]
    new = Node(Label("VBD"), word="left", position=1)
    assert [getattr(leaf, name) for name in Node.__slots__] == [
        getattr(new, name) for name in Node.__slots__
    ]

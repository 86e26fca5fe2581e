import pytest

from lfgacq.corpus import conll
from lfgacq.corpus.tree import UnreadableError


def tabbed(text):
    return "\n".join("\t".join(line.split()) for line in text.strip().split("\n"))


def cut(text):
    reports = []
    blocks = list(conll.split(text.split("\n"), lambda code, _, line: reports.append((code, line))))
    return blocks, reports


def tables(text):
    return [conll.read_table(block, line) for line, block in cut(text)[0]]


X = tabbed("1 Uta Uta PROPN NE nom 2 SB _ _\n2 lacht lachen VERB VVFIN sg 0 -- _ _")
LAYOUTS = {
    "CoNLL-X": X,
    "eight columns, one tag": tabbed("1 Uta Uta NE _ nom 2 SB\n2 lacht lachen VVFIN _ sg 0 --"),
    "spaces": X.replace("\t", "  "),
    "padded cells": X.replace("\t", " \t "),
    "trailing tabs": X.replace("\n", "\t\t\n") + "\t\t",
    "a root that heads itself": X.replace("\t0\t", "\t2\t"),
    "ids that name the sentence": "7_" + X.replace("\n", "\n7_"),
    "ids from 0": tabbed("0 Uta Uta NE nom 1 SB\n1 lacht lachen VVFIN sg 1 --"),
    "metadata": "\x1b\tsentence_start\t0\n<s>\n# text = Uta lacht\n" + X + "\n</s>",
    "CoNLL-2009, gold": tabbed(
        "1 Uta Uta x NE XY nom x 2 0 SB x _ _\n2 lacht lachen x VVFIN XY sg x 0 1 -- x _ _"
    ),
    "CoNLL-2009, predicted": tabbed(
        "1 Uta _ Uta _ NE _ nom -1 2 _ SB _ _\n2 lacht _ lachen _ VVFIN _ sg -1 0 _ -- _ _"
    ),
    "seven columns": "Position\tWord\tLemma\tPOS\tMorphology\tHead\tDependency Relation\n"
    "1\tUta\tUta\tNE\tnom\t2\tSB (subject)\n2\tlacht\tlachen\tVVFIN\tsg\t0\t--",
}


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_every_layout_gives_the_same_columns(text):
    [table] = tables(text)
    assert conll.sniff(text) and not cut(text)[1]
    assert (table.forms, table.lemmas) == (["Uta", "lacht"], ["Uta", "lachen"])
    assert (table.tags, table.features) == (["NE", "VVFIN"], ["nom", "sg"])
    assert (table.heads, table.labels) == ([1, conll.ROOT], ["SB", "--"])


@pytest.mark.parametrize(
    "text", ["", "(S (NP Uta) (VP lacht))", "1 Tag im Mai ist viel zu kurz für uns .", "a\tb\tc"]
)
def test_other_text_is_not_taken_for_conll(text):
    assert not conll.sniff(text)


def test_sentences_that_run_together_are_parted_and_only_words_count():
    second = tabbed("0.1 e e X _ _ _ _ _ _\n1-2 zum _ _ _ _ _ _ _ _") + "\n" + X
    text = f"# sent_id = 1\n{X}\n# sent_id = 2\n{second}".replace("Uta\tUta", "  \t  ")
    blocks, reports = cut(text)
    assert [line for line, _ in blocks] == [1, 4]
    assert reports == [("run-together", 5)]
    assert [table.forms for table in tables(text)] == [["  ", "lacht"]] * 2


def test_text_between_sentences_is_reported():
    blocks, reports = cut(f"{X}\n\nloading the model\n{X}")
    assert len(blocks) == 2 and reports == [("stray-text", 4)]


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("\t0\t--\t_\t_", "", 13, "6 columns where 10"),
        ("\t0\t", "\t9\t", 13, "head '9' is not among the 2 words"),
        ("\t2\tSB", "\t_\tSB", 12, "head '_'"),
        ("\t0\t", "\t1\t", 12, "cycle through word 1"),
        ("\t2\tSB", "\t1\tSB", 12, "cycle through word 1"),
        ("2\tlacht", "3\tlacht", 13, "word 3 follows word 1"),
        ("1\tUta", "2\tUta", 12, "starts with word 2"),
        ("2\tlacht", "x\tlacht", 13, "not a word's number"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, line, cause):
    with pytest.raises(UnreadableError, match=cause) as caught:
        conll.read_table("# a comment\n" + X.replace(old, new), 11)
    assert caught.value.line == line


def test_label_sets_are_told_apart():
    assert conll.labelling([X, UnreadableError("")]) == conll.labelling([X.lower()]) == "tiger"
    assert conll.labelling([X.replace("SB", "nsubj:pass")]) == "ud"
    assert conll.labelling([X.replace("SB", "dep")]) == ""

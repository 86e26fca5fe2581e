"""The scheme language, on a language of its own."""

import pytest
from helpers import analyse, word

import lfgacq

TOY = """
class punctuation = "."
head of S: first V
in S
  left N: (↑ SUBJ)=↓
  right N: (^ OBJ)=!
  any A: ! $ (^ ADJUNCT)
in *
word *: (↑ PRED)='%word'
"""


@pytest.fixture
def scheme(tmp_path):
    def write(text, name="toy"):
        (tmp_path / name).mkdir(exist_ok=True)
        (tmp_path / name / "rules.lfg").write_text(text, encoding="utf-8")
        return str(tmp_path / name)

    return write


def test_both_notations_for_equations(scheme):
    a = analyse("(S (N mi) (A now) (V moku) (N kili) (. .))", scheme(TOY), {})
    functions = {name: [f.pred for f in fs] for name, fs in a.roots[0].functions.items()}
    assert functions == {"subj": ["mi"], "adjunct": ["now"], "obj": ["kili"]}


def test_a_clash_names_its_node_and_rule_and_costs_one_equation(scheme):
    a = analyse("(S (N mi) (N sina) (V moku) (N kili))", scheme(TOY), {})
    assert a.status == "clash"
    assert [root.pred for root in a.roots] == ["moku", "sina"]
    assert word(a, "moku").get("obj") is word(a, "kili")
    [clash] = [d.message for d in a.diagnostics if d.code == "clash"]
    assert "(N sina)" in clash
    assert "toy/rules.lfg:5" in clash
    assert "(↑ SUBJ)=↓ ✗" in lfgacq.dumps(a, "tree")


def test_without_a_default_an_unknown_daughter_is_a_fragment(scheme):
    a = analyse("(S (V moku) (P lon))", scheme(TOY), {})
    assert (a.status, [root.pred for root in a.roots]) == ("fragments", ["moku", "lon"])
    assert "(P lon)" in a.diagnostics[-1].message


def test_a_scheme_overrules_the_one_that_it_extends(scheme):
    scheme(TOY)
    child = scheme(
        'extends "../toy"\nclass punctuation += "!"\nin S\n  right N: (↑ OBL)=↓', "child"
    )
    a = analyse("(S (N mi) (V tawa) (N tomo) (! !) (. .))", child, {})
    assert (a.status, list(a.roots[0].functions)) == ("connected", ["subj", "obl"])


def test_an_edited_scheme_is_read_again(scheme):
    tree = "(S (V moku) (N kili))"
    assert "obj" in analyse(tree, scheme(TOY), {}).roots[0].functions
    assert "obl" in analyse(tree, scheme(TOY.replace("OBJ", "OBL")), {}).roots[0].functions


def test_a_mark_reaches_the_lexical_head(scheme):
    text = TOY.replace("(^ OBJ)=!", "(^ OBJ)=!, +object") + "also word * if +object: (↑ CASE)=acc"
    a = analyse("(S (N mi) (V moku) (N (N (X kili))))", scheme(text), {})
    assert (word(a, "kili").features, word(a, "mi").features) == ({"case": "acc"}, {})


@pytest.mark.parametrize(
    ("line", "column", "message"),
    [
        ("left NP (↑ SUBJ)=↓", 9, "expected"),
        ("left NP: (↑ subj)=↓", 13, "an attribute in capitals"),
        ("left NP: (↑ SUBJ=↓", 17, "')'"),
        ("lfet NP: (↑ SUBJ)=↓", 1, "starts with left"),
        ("left @punctation: ignore", 6, "no such class: punctation; is it punctuation?"),
        ("left NP: @subject", 10, "no such macro"),
        ("left NP if +passiv: ↑=↓", 12, "no such mark"),
        ("left NP if voice=on: ↑=↓", 12, "no such option"),
        ("left N[word /(/]: ↑=↓", 13, "regular expression"),
        ("class a = N | @a", 15, "in terms of itself"),
        ("class punctuation = X", 7, "already defined"),
        ("word N: (↑ PRED)=dog", 17, "single quotes"),
        ("left N: ↓∈↑", 10, "needs an attribute"),
        ("lemma N: klingon", 10, "no such lemmatiser"),
        ("[matrixes]", 2, "no such section"),
        ("extends nothing", 9, "no such scheme"),
        ('extends "../toy"', 9, "cannot extend itself"),
    ],
)
def test_a_mistake_gets_file_line_and_caret(scheme, line, column, message):
    with pytest.raises(lfgacq.LfgacqError) as caught:
        analyse("(S (V moku))", scheme(f"{TOY}{line}\n"), {})
    place, text, caret = str(caught.value).splitlines()
    assert f"rules.lfg:10:{column}: " in place
    assert message in place
    assert (text.strip(), caret) == (line, "^".rjust(4 + column))

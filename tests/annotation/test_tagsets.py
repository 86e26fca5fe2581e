"""A corpus gets the scheme that knows its labels, and a warning from one that does not."""

import io

import pytest

import lfgacq
from lfgacq.annotation.tagsets import read_tagset
from lfgacq.errors import SchemeError

ENGLISH = "(S (NP-SBJ (NNP Ann)) (VP (VBD left)))\n"
FOREIGN = "(SENT (GN-SUJET (NOM Anne)) (VN (V part)))\n"


def reports(path, **settings):
    found = []
    list(lfgacq.annotate(path, report=found.append, **settings))
    return found


def test_trees_in_the_schemes_style_get_no_warning():
    assert reports("sample:en") == []


def test_unknown_labels_are_named(tmp_path):
    (tmp_path / "a.mrg").write_text(FOREIGN)
    [warning] = [d for d in reports(tmp_path, scheme="penn") if d.code == "wrong-scheme"]
    assert "SENT GN -SUJET NOM VN V" in warning.message
    assert warning.source.endswith("a.mrg")


def test_a_scheme_knows_the_labels_of_the_one_that_it_extends(tmp_path):
    (tmp_path / "rules.lfg").write_text("extends penn\n")
    (tmp_path / "tagset.toml").write_text('categories = "SENT V*"')
    tagset = read_tagset(str(tmp_path))
    assert {"SENT", "V*", "SBAR"} <= set(tagset.categories)
    assert tagset.bases == ("penn",)


@pytest.mark.parametrize("text", ["categories = S", "kategories = 'S'", "tags = ['SBJ']"])
def test_a_mistake_in_a_tagset_names_the_file(tmp_path, text):
    (tmp_path / "tagset.toml").write_text(text)
    with pytest.raises(SchemeError, match=r"tagset\.toml"):
        read_tagset(str(tmp_path))


@pytest.mark.parametrize(("sample", "scheme"), [("en", "penn"), ("es", "cast3lb"), ("zh", "ctb")])
def test_each_sample_gets_its_scheme(sample, scheme):
    [setting] = lfgacq.annotate_to(f"sample:{sample}", io.StringIO()).settings
    assert f"scheme {scheme}" in setting


def test_the_wrong_scheme_is_told_which_would_fit():
    [warning] = [d for d in reports("sample:zh", scheme="penn") if d.code == "wrong-scheme"]
    assert {"IP", "VV", "-OBJ"} <= set(warning.message.split())
    assert warning.message.endswith("--scheme ctb fits")


def test_files_in_two_styles_may_share_a_folder(tmp_path):
    (tmp_path / "a.mrg").write_text(ENGLISH)
    (tmp_path / "b.mrg").write_text("(IP (NP-SBJ (PN 他)) (VP (VV 走)))\n", "utf-8")
    (tmp_path / "c.mrg").write_text(ENGLISH)
    settings = lfgacq.annotate_to(tmp_path, io.StringIO()).settings
    assert {name.split(", ")[1]: n for name, n in settings.items()} == {
        "scheme penn": 2,
        "scheme ctb": 1,
    }

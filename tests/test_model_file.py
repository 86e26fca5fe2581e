import zipfile

import numpy as np
import pytest

from lfgacq.errors import ModelError, OutputError
from lfgacq.model_file import StoredModel, find_model, model_kind, read_model, write_model

MODEL = StoredModel("toy", 2, {"words": ["süß"]}, {"weights": np.arange(500.0)}, {"inputs": ["a"]})


@pytest.fixture
def path(tmp_path):
    write_model(tmp_path / "toy.model", MODEL)
    return tmp_path / "toy.model"


def test_a_model_comes_back_with_what_made_it(path):
    model = read_model(path, "toy", 2)
    assert model.data == MODEL.data
    assert np.array_equal(model.arrays["weights"], MODEL.arrays["weights"])
    assert model.origin["inputs"] == ["a"] and model.origin["program"].startswith("lfgacq")
    assert model_kind(path) == "toy"


def test_the_same_model_gives_the_same_bytes(path, tmp_path):
    write_model(tmp_path / "again.model", MODEL)
    assert (tmp_path / "again.model").read_bytes() == path.read_bytes()


def test_another_kind_or_a_newer_layout_is_refused(path):
    with pytest.raises(ModelError, match="kind 'toy', where 'parser' is needed"):
        read_model(path, "parser", 2)
    with pytest.raises(ModelError, match=r"format version 2.*upgrade"):
        read_model(path, "toy", 1)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda content: content[:-40], "cut short"),
        (lambda content: content[:600] + bytes(20) + content[620:], "damaged"),
        (lambda content: b"(S (NP Ann))", "not a model"),
        (lambda content: b"", "not a model"),
    ],
)
def test_a_spoilt_file_is_named(path, spoil, message):
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(ModelError, match=rf"toy\.model: .*{message}"):
        read_model(path, "toy", 2)


def test_another_archive_is_no_model(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("header.json", "[]")
    with pytest.raises(ModelError, match="not a model"):
        model_kind(tmp_path / "a.zip")


def test_missing_places_are_named(tmp_path):
    with pytest.raises(ModelError, match="xx: no such model file"):
        find_model("xx", "parser")
    with pytest.raises(OutputError, match="cannot be written"):
        write_model(tmp_path / "no" / "toy.model", MODEL)

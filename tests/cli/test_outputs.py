"""A forgotten output name, as in `extract -o trees/*.mrg`, costs no file."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from helpers import run

ANN = "(S (NP-SBJ (NNP Ann)) (VP (VBD left)))\n"
FORMATS = "json avm tree triples prolog latex svg html"
STORED = Path(__file__).parent.parent / "stored" / "1"
LEXICON = STORED / "sample.lex"
PLAIN_TRAINING = ["train", "grammar", "words", "--grammar", "rules"]


@pytest.fixture(autouse=True)
def files(in_scratch_folder):
    Path("rules").write_text("1 S --> a b\n")
    Path("words").write_text("a b\n")


@pytest.mark.parametrize("name", ["a.mrg", "a.txt"])
@pytest.mark.parametrize(
    "command",
    [
        ["extract", "sample:en"],
        ["merge", LEXICON],
        ["prepositions", LEXICON],
        ["train", "ldd", "sample:en"],
        ["train", "parser", "sample:en"],
        ["train", "grammar", "words", "--grammar", "de"],
        PLAIN_TRAINING,
    ],
)
def test_a_lexicon_or_model_does_not_replace_a_corpus(command, name):
    Path(name).write_text(ANN)
    status, _, err = run(*command, "-o", name)
    assert status == 1 and f"{name}: is not a " in err and "would be lost" in err
    assert Path(name).read_text() == ANN


def test_another_database_is_no_lexicon():
    with closing(sqlite3.connect("notes.db")) as database:
        database.execute("CREATE TABLE notes (text)")
    assert "is not a lexicon" in run("merge", LEXICON, "-o", "notes.db").err


@pytest.mark.parametrize("size", [0, 10, 200, None])
@pytest.mark.parametrize(
    ("command", "earlier"), [(["merge", LEXICON], LEXICON), (PLAIN_TRAINING, STORED / "ldd.model")]
)
def test_an_earlier_result_is_replaced_even_if_cut_short(command, earlier, size):
    Path("out").write_bytes(earlier.read_bytes()[:size])
    assert run(*command, "-o", "out").status == 0


@pytest.mark.parametrize(
    ("command", "name"), [(["merge", LEXICON], "a.lex"), (PLAIN_TRAINING, "a.model")]
)
def test_a_file_with_the_usual_ending_is_replaced(command, name):
    Path(name).write_text("rubbish")
    assert run(*command, "-o", name).status == 0


def test_a_grammar_as_text_is_replaced_by_a_rerun():
    assert [run(*PLAIN_TRAINING, "-o", "out.txt").status for _ in "12"] == [0, 0]


@pytest.mark.parametrize("command", [["annotate", "sample:en"], ["clauses", "sample:de-parses"]])
def test_analyses_do_not_replace_a_treebank(command):
    Path("a.mrg").write_text(ANN)
    status, _, err = run(*command, "-o", "a.mrg")
    assert status == 1 and "a.mrg: is a treebank in the format brackets" in err
    assert Path("a.mrg").read_text() == ANN


@pytest.mark.parametrize(
    "command",
    [
        *(["annotate", "-", "--format", name] for name in FORMATS.split()),
        *(["clauses", "sample:de-parses", "--format", name] for name in ("subcat", "json")),
    ],
)
def test_analyses_of_any_format_are_replaced_by_a_rerun(command):
    assert [run(*command, "-j1", "-o", "out", stdin=ANN).status for _ in "12"] == [0, 0]

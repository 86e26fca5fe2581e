"""The English scheme on real treebanks."""

import pytest

import lfgacq


@pytest.mark.parametrize(("corpus", "least"), [("wsj", 0.995), ("masc", 0.985)])
def test_nearly_every_tree_is_connected(corpora, tmp_path, corpus, least):
    summary = lfgacq.extract(corpora / "en" / corpus, tmp_path / "a.lex", jobs=2)
    assert summary.statuses["connected"] >= least * (summary.sentences - summary.statuses["empty"])
    assert summary.defaults < summary.words / 100
    with lfgacq.Lexicon(tmp_path / "a.lex") as lexicon:
        assert lexicon.entries("accept", as_active=True)[0].frame == "subj,obj"

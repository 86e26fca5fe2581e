import lfgacq


def test_every_sample_tree_is_understood():
    analyses = list(lfgacq.annotate("sample:en"))
    assert len(analyses) >= 60
    assert [a.id for a in analyses if a.status != "connected" or a.defaults or a.diagnostics] == []

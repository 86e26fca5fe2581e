import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")


@pytest.fixture(scope="session")
def corpora():
    """The folder of real corpora; tests that need it are skipped without it."""
    folder = os.environ.get("LFGACQ_CORPORA")
    if not folder:
        pytest.skip("LFGACQ_CORPORA does not name a folder of real corpora")
    return Path(folder)


@pytest.fixture
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

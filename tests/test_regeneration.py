"""The command that puts the tables of evaluation/ into the docs."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGE = "before\n<!-- table: sums -->\nold\n<!-- end -->\nafter\n"
SCRIPT = """from tables import Table
def tables(corpora):
    yield Table("sums", ["Name", "F"], [["a|b", 2 / 3]])
"""


@pytest.fixture
def regenerate(tmp_path):
    for name in ("evaluation", "docs"):
        (tmp_path / name).mkdir()
    for name in ("run.py", "tables.py"):
        shutil.copy(ROOT / "evaluation" / name, tmp_path / "evaluation")
    (tmp_path / "README.md").write_text(PAGE)
    (tmp_path / "evaluation" / "sums.py").write_text(SCRIPT)
    (tmp_path / "evaluation" / "long.py").write_text("SLOW = True\ndef tables(c):\n    1 / 0\n")
    command = [sys.executable, tmp_path / "evaluation" / "run.py", tmp_path]
    return lambda *flags: subprocess.run([*command, *flags], capture_output=True, text=True)


@pytest.mark.parametrize(("flags", "status"), [(["--quick"], 0), ([], 1)])
def test_a_table_is_put_in_place_even_if_another_script_fails(regenerate, tmp_path, flags, status):
    result = regenerate(*flags)
    assert (result.returncode, "long failed" in result.stderr) == (status, bool(status))
    table = "\n| Name | F |\n| --- | --: |\n| a\\|b | 0.7 |\n\n"
    assert (tmp_path / "README.md").read_text() == PAGE.replace("old\n", table)

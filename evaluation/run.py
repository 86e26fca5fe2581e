"""Regenerate the tables and plots of the docs from a folder of corpora.

Each script of this folder that defines `tables` is an experiment. Its table NAME replaces what
stands between the lines `<!-- table: NAME -->` and `<!-- end -->` in README.md and docs/.
"""

import argparse
import re
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path

from tables import ROOT, Table, folder

from lfgacq.files import replacing


def experiments() -> dict[str, bool]:
    """Name the experiments, and say of each whether it is slow."""
    scripts = {path.stem: path.read_text("utf-8") for path in Path(__file__).parent.glob("*.py")}
    return {
        name: bool(re.search("^SLOW = True", text, re.MULTILINE))
        for name, text in sorted(scripts.items())
        if re.search(r"^def tables\(", text, re.MULTILINE)
    }


def splice(table: Table, pages: Sequence[Path]) -> list[Path]:
    """Put a table between its markers, and list the pages that have them."""
    place = re.compile(rf"(<!-- table: {re.escape(table.name)} -->\n).*?(<!-- end -->)", re.DOTALL)
    found = [page for page in pages if place.search(page.read_text("utf-8"))]
    for page in found:
        text = place.sub(lambda m: f"{m[1]}\n{table.markdown()}\n{m[2]}", page.read_text("utf-8"))
        with replacing(page) as scratch:
            scratch.write_text(text, "utf-8")
    return found


def _measure(name: str, corpora: Path) -> list[Table]:
    return list(import_module(name).tables(corpora))


def main() -> None:
    known = experiments()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=folder, help="the folder of corpora")
    parser.add_argument("names", nargs="*", metavar="EXPERIMENT", help=", ".join(known))
    parser.add_argument("--quick", action="store_true", help="skip the slow experiments")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(known):
        parser.error(f"{min(unknown)!r} is no experiment; choose from {', '.join(known)}")
    pages = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    failures = []
    for name in arguments.names or known:
        if arguments.quick and known[name]:
            continue
        # A fresh process, so that no benchmark inherits another's memory or caches.
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            try:
                tables = process.submit(_measure, name, arguments.corpora).result()
            except (Exception, SystemExit) as error:
                failures.append(f"{name} failed: {type(error).__name__}: {error}")
                continue
        for table in tables:
            if found := splice(table, pages):
                print(f"{name}: {table.name} -> {', '.join(page.name for page in found)}")
            else:
                failures.append(f"{name}: no page has a place for the table {table.name}")
    sys.exit("\n".join(failures) or None)


if __name__ == "__main__":
    main()

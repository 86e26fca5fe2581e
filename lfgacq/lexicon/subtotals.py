"""Subtotals: the counts of a stretch of a corpus, in a file with a lexicon's tables.

Batches are added up into a subtotal, subtotals into larger ones, and the last is copied into the
lexicon. Frames are numbered in the order in which the corpus has them, however it was divided.
"""

import sqlite3
from collections.abc import Iterable, Sequence
from contextlib import closing
from itertools import chain
from pathlib import Path
from shutil import copyfile
from typing import Any

from lfgacq.lexicon.store import Store
from lfgacq.lexicon.tally import EXAMPLES, LONG_RANK, Batch, Quotation

_SCRATCH = "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -32000;"
_ROWS_AT_ONCE = 100
_TABLES = ("frames", "forms", "heads", "examples", "sentences")
_FORM = "lemma, category, voice, (SELECT new FROM numbers WHERE old = frame)"
_ADD = f"""
INSERT INTO forms SELECT {_FORM}, count, first FROM part.forms WHERE true ON CONFLICT DO UPDATE
    SET count = count + excluded.count, first = min(first, excluded.first);
INSERT INTO heads SELECT {_FORM}, heads, count FROM part.heads WHERE true ON CONFLICT DO UPDATE
    SET count = count + excluded.count;
INSERT INTO examples SELECT {_FORM}, rank, token, spans FROM part.examples;
INSERT INTO sentences SELECT * FROM part.sentences;
"""
_PRUNE = f"""
DELETE FROM examples WHERE (lemma, category, voice, frame, rank) IN (
    SELECT lemma, category, voice, frame, rank FROM (
        SELECT lemma, category, voice, frame, (
            SELECT rank FROM examples AS same
            WHERE (lemma, category, voice, frame) = (e.lemma, e.category, e.voice, e.frame)
            ORDER BY rank LIMIT 1 OFFSET {EXAMPLES - 1}) AS worst
        FROM examples AS e GROUP BY 1, 2, 3, 4 HAVING count(*) > {EXAMPLES}
    ) CROSS JOIN examples USING (lemma, category, voice, frame) WHERE rank > worst);
"""


def add_batches(path: Path, batches: Iterable[Batch]) -> None:
    """Write the subtotal of some batches, which are in corpus order."""
    frames: dict[str, int] = {}
    forms: dict[tuple[Any, ...], list[float]] = {}
    heads: dict[tuple[Any, ...], float] = {}
    examples: dict[tuple[Any, ...], list[tuple[Any, ...]]] = {}
    quotations: dict[int, Quotation] = {}
    for batch in batches:
        for lemma, category, voice, slots, count, first in batch.forms:
            key = lemma, category, voice, frames.setdefault(slots, len(frames) + 1)
            if sums := forms.get(key):
                sums[0] += count
                if first < sums[1]:
                    sums[1] = first
            else:
                forms[key] = [count, first]
        for lemma, category, voice, slots, words, count in batch.heads:
            row = lemma, category, voice, frames[slots], words
            heads[row] = heads.get(row, 0) + count
        for lemma, category, voice, slots, rank, token, spans in batch.examples:
            key = lemma, category, voice, frames[slots]
            examples.setdefault(key, []).append((rank, token, spans))
        quotations |= batch.quotations
    best = [(*form, *row) for form, rows in examples.items() for row in sorted(rows)[:EXAMPLES]]
    quoted = sorted({row[4] % LONG_RANK for row in best})
    tables: tuple[list[Any], ...] = (
        [(number, slots) for slots, number in frames.items()],
        [(*form, *sums) for form, sums in forms.items()],
        [(*row, count) for row, count in heads.items()],
        best,
        [(position, *quotations[position]) for position in quoted],
    )
    with closing(sqlite3.connect(path)) as database:
        database.executescript(_SCRATCH)
        Store(database)
        for name, rows in zip(_TABLES, tables, strict=True):
            _insert(database, name, rows)
        database.commit()


def _insert(database: sqlite3.Connection, table: str, rows: Sequence[Sequence[object]]) -> None:
    """Insert many rows with each statement, which is quicker than `executemany`."""
    for start in range(0, len(rows), _ROWS_AT_ONCE):
        some = rows[start : start + _ROWS_AT_ONCE]
        marks = ",".join([f"({','.join('?' * len(some[0]))})"] * len(some))
        database.execute(f"INSERT INTO {table} VALUES {marks}", [*chain.from_iterable(some)])


def add_subtotals(path: Path, parts: Sequence[Path]) -> None:
    """Write the sum of some subtotals, which are in corpus order."""
    copyfile(parts[0], path)
    with closing(sqlite3.connect(path)) as database:
        database.executescript(
            f"{_SCRATCH} CREATE TEMP TABLE numbers (old INTEGER PRIMARY KEY, new)"
        )
        store = Store(database)
        for part in parts[1:]:
            _attach(database, part)
            frames = database.execute("SELECT id, slots FROM part.frames ORDER BY id").fetchall()
            numbers = [(old, store.frame_number(slots)) for old, slots in frames]
            database.executemany("REPLACE INTO numbers VALUES (?, ?)", numbers)
            database.executescript(f"BEGIN; {_ADD} COMMIT; DETACH part;")
        database.execute(_PRUNE)
        store.finish()
        database.commit()


def copy_total(database: sqlite3.Connection, total: Path) -> None:
    """Fill a store's empty tables from a subtotal. Its bytes then depend on the rows alone."""
    _attach(database, total)
    for name in _TABLES:
        database.execute(f"INSERT INTO main.{name} SELECT * FROM part.{name}")


def _attach(database: sqlite3.Connection, path: Path) -> None:
    path.stat()  # SQLite would make a file that is missing
    database.execute("ATTACH CAST(? AS TEXT) AS part", (bytes(path),))

"""The details `german` and `german-pp`: frames as the letters of `german_frames.toml`.

>>> frame_type((Slot("subj"), Slot("obj"), Slot("obl", "mit", case="dat")), with_pp=True)
'nap:Dat.mit'
"""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from lfgacq.lexicon.semantic_form import Slot, Slots

_COPULA, _SUBJECT, _EXPLETIVE, _PP = "k", "n", "x", "p"


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


def frame_types() -> list[str]:
    return list(_table()["types"].split())


def letter(slot: Slot) -> str:
    for line in _table()["letters"]:
        if all(getattr(slot, name) == value for name, value in line.items() if name != "letter"):
            return str(line["letter"])
    return ""


def frame_type(slots: Slots, with_pp: bool = False) -> str:
    table = _table()
    letters = {letter(slot): slot for slot in slots}
    if _COPULA in letters and letters.keys().isdisjoint("ar"):
        return _COPULA
    if _EXPLETIVE not in letters:
        letters.setdefault(_SUBJECT, Slot("subj"))
    for dispensable in table["dispensable"].split():
        name = "".join(found for found in table["order"].split() if found in letters)
        if name in frame_types():
            break
        letters.pop(dispensable, None)
    else:
        name = _EXPLETIVE if _EXPLETIVE in letters else _SUBJECT
    if with_pp and _PP in letters and letters[_PP].marker:
        case = table["cases"].get(letters[_PP].case)
        return f"{name}:{case}.{letters[_PP].marker}" if case else f"{name}:{letters[_PP].marker}"
    return name

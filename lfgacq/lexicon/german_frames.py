"""The details `german` and `german-pp`: frames as the letters of `german_frames.toml`.

>>> frame_type((Slot("subj"), Slot("obj"), Slot("obl", "mit", case="dat")), with_pp=True)
'nap:Dat.mit'
"""

import re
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


def is_frame_type(slots: Slots) -> bool:
    """Say whether slots make one of the types as they are, with no letter lost."""
    letters, order = [letter(slot) for slot in slots], _table()["order"].split()
    if _COPULA in letters:
        return sorted(letters) == [_COPULA, _SUBJECT]
    return all(letters) and "".join(sorted(letters, key=order.index)) in frame_types()


def slots_of(name: str) -> Slots | None:
    """Undo `frame_type`, if this is the name of a type."""
    table = _table()
    bare, _, pp = name.partition(":")
    if bare not in frame_types():
        return None
    case, _, marker = pp.rpartition(".")
    case = next((key for key, shown in table["cases"].items() if shown == case), "")
    slots = []
    for found in re.findall("s-.+|.", _SUBJECT + bare if bare == _COPULA else bare):
        line = next(line for line in table["letters"] if line["letter"] == found)
        slot = Slot(**{key: value for key, value in line.items() if key != "letter"})
        slots.append(slot._replace(marker=marker, case=case) if found == _PP else slot)
    return tuple(slots)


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

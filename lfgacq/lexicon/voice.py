"""The lexical rule that relates a passive frame to its active one.

was seen (by Ann)        subj(,obl_ag)      subj,obj
was given a book         subj,obj           subj,obj,obj2
was relied on            subj,obl:on        subj,obl:on
it was said that ...     subj,comp          subj,comp
that ... was denied      subj               subj,comp
"""

from lfgacq.fstructure.structure import FRAME_FUNCTIONS
from lfgacq.lexicon.semantic_form import Slot, Slots

_CLAUSES = ("that", "whether")


def as_active(slots: Slots) -> list[tuple[Slot, int | None]]:
    """List the active frame's slots, each with the place of the passive slot that it comes from."""
    functions = {slot.function for slot in slots}
    is_stranded = any(slot.control and slot.function != "xcomp" for slot in slots)
    active: list[tuple[Slot, int | None]] = []
    has_object = False
    for place, slot in enumerate(slots):
        if slot.function == "subj":
            if slot.kind in _CLAUSES and "comp" not in functions:
                active.append((slot._replace(function="comp"), place))
            elif slot.kind != "expletive" and not is_stranded:
                has_object = True
                active.append((slot._replace(function="obj", case=""), place))
        elif slot.function == "obl_ag":
            active.append((Slot("subj", category="n"), place))
        elif slot.function == "obj" and has_object and "obj2" not in functions:
            active.append((slot._replace(function="obj2"), place))
        elif slot.function != "obj" or not has_object:
            control = "obj" if slot.control and has_object else ""
            active.append((slot._replace(control=control), place))
    if "obl_ag" not in functions:
        active.append((Slot("subj", category="n"), None))
    return sorted(active, key=lambda found: FRAME_FUNCTIONS.index(found[0].function))


def as_passive(slots: Slots) -> Slots | None:
    """Make an active frame's object its subject, without an agent; None if it has no object."""
    if all(slot.function != "obj" for slot in slots):
        return None
    promoted = {"obj": "subj", "obj2": "obj"}
    return tuple(
        slot._replace(function=promoted.get(slot.function, slot.function))
        for slot in slots
        if slot.function != "subj"
    )

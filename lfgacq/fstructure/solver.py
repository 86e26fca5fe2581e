"""The unification solver: union-find over f-structures.

>>> from lfgacq.fstructure.equations import DOWN, EQUALS, UP
>>> up, down, solver = FStructure(), FStructure(), Solver()
>>> for equation in (
...     Equation(Path(UP, ("subj",)), EQUALS, Path(DOWN)),
...     Equation(Path(UP, ("xcomp", "subj")), EQUALS, Path(UP, ("subj",))),
...     Equation(Path(DOWN, ("num",)), EQUALS, "sg"),
... ):
...     solver.add(equation, {UP: up, DOWN: down})
>>> find(find(up.get("xcomp")).get("subj")).features
{'num': 'sg'}

Every change is noted on a trail. An equation that clashes is undone, so it costs only itself.
Until `completion` has run, a value may be a link to follow with `find`.
"""

from collections.abc import Mapping
from typing import Any

from lfgacq.fstructure.equations import MEMBER, PRED, Equation, Path, Pred
from lfgacq.fstructure.structure import COORD, FStructure

Bindings = Mapping[str, FStructure]
"""What ↑, ↓ and ⇑ stand for."""


class ClashError(Exception):
    """Two values that cannot be one."""


def find(structure: FStructure) -> FStructure:
    """Return the structure that now stands for this one."""
    while type(link := structure.link) is FStructure:
        structure = link
    return structure


def is_empty(structure: FStructure) -> bool:
    return (
        structure.pred is None
        and structure.link is None
        and not structure.features
        and not structure.functions
    )


class Solver:
    def __init__(self) -> None:
        self.coordinations: list[FStructure] = []
        self._trail: list[tuple[FStructure, Any]] = []

    def add(self, equation: Equation, bindings: Bindings, token: int | None = None) -> None:
        """Make an equation true, or raise ClashError and change nothing.

        `token` is the word that a PRED comes from.
        """
        left, relation, right = equation
        try:
            if isinstance(right, str):
                self._set_atom(self._reach(left, bindings, -1), left.attributes[-1], right)
            elif isinstance(right, Pred):
                end = -1 if left.attributes[-1:] == (PRED,) else None
                self._set_pred(self._reach(left, bindings, end), right.lemma, token)
            elif relation == MEMBER:
                member, holder = self._reach(left, bindings), self._reach(right, bindings, -1)
                self._unify(self._value(holder, right.attributes[-1]), _cell([member]))
                if right.attributes[-1] == COORD:
                    self.coordinations.append(holder)
            else:
                self._unify(self._reach(left, bindings), self._reach(right, bindings))
        except ClashError:
            self._undo()
            raise
        self._trail.clear()

    def unify(self, one: FStructure, other: FStructure) -> None:
        """Merge two structures, or raise ClashError and change nothing."""
        try:
            self._unify(one, other)
        except ClashError:
            self._undo()
            raise
        self._trail.clear()

    def _reach(self, path: Path, bindings: Bindings, end: int | None = None) -> FStructure:
        structure = find(bindings[path.base])
        for attribute in path.attributes[:end]:
            structure = self._value(structure, attribute)
        return structure

    def _value(self, holder: FStructure, attribute: str) -> FStructure:
        """Return an attribute's value as something that can be merged, making it if need be."""
        _expect_structure(holder)
        values = holder.functions.get(attribute)
        if isinstance(values, tuple):
            return find(values[0])
        self._note(holder)
        value = _cell(values or holder.features.get(attribute))
        if attribute in holder.features:
            holder.features = {k: v for k, v in holder.features.items() if k != attribute}
        holder.functions[attribute] = (value,)
        return value

    def _set_atom(self, holder: FStructure, attribute: str, atom: str) -> None:
        if attribute in holder.functions or attribute in holder.features or attribute[0] == "_":
            if holder.features.get(attribute) != atom:
                self._unify(self._value(holder, attribute), _cell(atom))
        else:
            _expect_structure(holder)
            self._note(holder)
            holder.features = {**holder.features, attribute: atom}

    def _set_pred(self, holder: FStructure, lemma: str, token: int | None) -> None:
        _expect_structure(holder)
        if holder.pred is not None:
            raise ClashError(f"'{holder.pred}' and '{lemma}' are two PREDs")
        self._note(holder)
        holder.pred, holder.token = lemma, token

    def _unify(self, one: FStructure, other: FStructure) -> None:
        waiting = [(one, other)]
        while waiting:
            kept, merged = map(find, waiting.pop())
            if kept is merged:
                continue
            if is_empty(kept) or merged.pred is not None:
                kept, merged = merged, kept
            self._note(merged)
            value, merged.link = merged.link, kept
            if value is not None or kept.link is not None:
                self._merge_values(kept, merged, value)
                continue
            if merged.pred is not None:
                self._set_pred(kept, merged.pred, merged.token)
            for attribute, atom in merged.features.items():
                if attribute in kept.functions:
                    waiting.append((self._value(kept, attribute), _cell(atom)))
                else:
                    self._set_atom(kept, attribute, atom)
            for attribute, values in merged.functions.items():
                value = values[0] if isinstance(values, tuple) else _cell(values)
                waiting.append((self._value(kept, attribute), value))

    def _merge_values(self, kept: FStructure, merged: FStructure, value: Any) -> None:
        """Merge where one side is an atom or a set; `value` is what `merged` was."""
        if isinstance(value, list) and isinstance(kept.link, list):
            self._note(kept)
            kept.link = kept.link + value
        elif value != kept.link and (
            value is not None or merged.pred is not None or merged.features or merged.functions
        ):
            raise ClashError(f"{_describe(kept.link)} and {_describe(value)} are two values")

    def _note(self, f: FStructure) -> None:
        self._trail.append((f, (f.pred, f.token, f.features, f.functions.copy(), f.link)))

    def _undo(self) -> None:
        while self._trail:
            f, state = self._trail.pop()
            f.pred, f.token, f.features, f.functions, f.link = state


def _cell(value: str | list[FStructure] | None) -> FStructure:
    cell = FStructure()
    cell.link = value
    return cell


def _expect_structure(holder: FStructure) -> None:
    if holder.link is not None:
        raise ClashError(f"{_describe(holder.link)} has no attributes")


def _describe(value: object) -> str:
    return value if isinstance(value, str) else "a set" if value else "an f-structure"

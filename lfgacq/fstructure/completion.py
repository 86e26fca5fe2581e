"""What follows the plain equations: distribution, defaults, and the finished f-structures.

In "Ann bought and read the book" the subject and the object belong to the coordination. They are
distributed over its conjuncts, so that both verbs have both. Defaults come next, in the order in
which they were given. Last, links are resolved and what only served the rules is removed.
"""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress

from lfgacq.fstructure.equations import ANTECEDENT, PRED, PREFIX, SUFFIX, Equation, Path, Pred
from lfgacq.fstructure.solver import Bindings, ClashError, Solver, find, is_empty
from lfgacq.fstructure.structure import COORD, GOVERNABLE, FStructure

_SHORTEST_VERB = 3


class Completion:
    def __init__(self, solver: Solver, nondistributive: Collection[str] = ()) -> None:
        self._solver = solver
        self._local = nondistributive
        self._shared: list[tuple[FStructure, str]] = []

    def distribute(self) -> Iterator[tuple[FStructure, str]]:
        """Copy each coordination's attributes to its conjuncts; yield each clash and its cause."""
        outer = dict.fromkeys(map(find, self._solver.coordinations))
        inner = {member for whole in outer for member in _members(whole, COORD)}
        done = set()
        waiting = sorted(outer, key=inner.__contains__)[::-1]
        while waiting:
            if (whole := waiting.pop()) in done:
                continue
            done.add(whole)
            conjuncts = [member for member in _members(whole, COORD) if member.link is None]
            waiting += [member for member in conjuncts if COORD in member.functions]
            if features := {k: v for k, v in whole.features.items() if k not in self._local}:
                for conjunct in conjuncts:
                    conjunct.features = features | dict(conjunct.features)
            for name in list(whole.functions):
                if name != COORD and name not in self._local:
                    refused = [c for c in conjuncts if not self._hand_down(whole, name, c)]
                    if conjuncts and not refused:
                        self._shared.append((whole, name))
                    elif refused and name in GOVERNABLE:
                        yield refused[0], f"a conjunct has its own {name.upper()} and a shared one"

    def _hand_down(self, whole: FStructure, name: str, conjunct: FStructure) -> bool:
        shared, own = whole.functions[name], conjunct.functions.get(name)
        if own is None:
            conjunct.functions[name] = shared[:]
        elif members := _members(whole, name):
            conjunct.functions[name] = _members(conjunct, name) + members
        else:
            try:
                self._solver.unify(shared[0], own[0])
            except ClashError:
                return False
        return True

    def add_default(self, equation: Equation, bindings: Bindings, token: int | None = None) -> None:
        """Apply `left ?= right` if there is a gap for it to fill."""
        left, _, right = equation
        if len(left.attributes) == 1:  # most often the gap is filled already
            own = bindings[left.base]
            values = own.functions.get(left.attributes[0]) if own.link is None else None
            if values and values[0].pred is not None and values[0].link is None:
                return
        if isinstance(right, Path) and right.attributes[-1:] == (PRED,):
            source = _look_up(right, bindings, -1)
            if source is None or source.pred is None:
                return
            right, token = Pred(source.pred), None  # a copy, as in gapping, stands for no word
        value = _look_up(right, bindings) if isinstance(right, Path) else right
        holder = _look_up(left, bindings, -1)
        if value is None or holder is None or holder.link is not None:
            return
        attribute = left.attributes[-1]
        if attribute == PRED:
            if isinstance(value, Pred) and holder.pred is None and COORD not in holder.functions:
                holder.pred, holder.token = value.lemma, token
        elif COORD in holder.functions and attribute not in self._local:
            self._fill_conjuncts(holder, attribute, value)
        else:
            self._fill(holder, attribute, value)

    def _fill_conjuncts(
        self, whole: FStructure, attribute: str, value: FStructure | Pred | str
    ) -> None:
        value = _instance(value) if isinstance(value, Pred) else value
        found = [whole]
        for holder in found:
            if holder.link is None and self._fill(holder, attribute, value):
                found += [member for member in _members(holder, COORD) if member not in found]
                if COORD in holder.functions:
                    self._shared.append((holder, attribute))

    def _fill(self, holder: FStructure, attribute: str, value: FStructure | Pred | str) -> bool:
        own = holder.functions.get(attribute)
        if attribute in holder.features or (own and not is_empty(find(own[0]))):
            return False
        if isinstance(value, str) and not own and attribute[0] != "_":
            holder.features = {**holder.features, attribute: value}
        elif not own:
            holder.functions[attribute] = (_instance(value),)
        else:
            with suppress(ClashError):
                self._solver.unify(_instance(value), own[0])
        return True

    def finish(self, candidates: Iterable[FStructure]) -> tuple[list[FStructure], list[FStructure]]:
        """Return the roots, which are candidates that no other reaches, and all structures."""
        for whole, name in self._shared:
            find(whole).functions.pop(name, None)
        roots: list[FStructure] = []
        structures: list[FStructure] = []
        seen: set[FStructure] = set()
        for root in map(find, candidates):
            if root not in seen and root.link is None and not is_empty(root):
                found = _collect(root, seen)
                if roots:
                    below = {v for f in found for values in f.functions.values() for v in values}
                    roots = [earlier for earlier in roots if earlier not in below]
                roots.append(root)
                structures += found
        return roots, structures


def _collect(root: FStructure, seen: set[FStructure]) -> list[FStructure]:
    """Tidy and list the unseen structures that a root reaches, level by level."""
    found = [root]
    seen.add(root)
    emptied = False
    for structure in found:
        if not structure.functions:
            continue
        for name, values in [*structure.functions.items()]:
            for value in values:
                if value.link is not None or value.pred is None or name[0] == "_":
                    values = _tidy(structure, name)
                    emptied = emptied or is_empty(structure)
                    break
            for value in values:
                if value not in seen:
                    seen.add(value)
                    found.append(value)
    while emptied:  # a structure held only empty ones, and has to go as well
        kept = [structure for structure in found if structure is root or not is_empty(structure)]
        for structure in kept:
            for name in list(structure.functions):
                _tidy(structure, name)
        emptied, found = len(kept) < len(found), kept
    return found


def _tidy(holder: FStructure, name: str) -> tuple[FStructure] | list[FStructure]:
    """Give one attribute its final form, and return the structures in it."""
    values = holder.functions[name]
    first = find(values[0])
    if name[0] == "_":
        values = []
        if name == ANTECEDENT:
            holder.antecedent = _word_of(first)
        elif name == PREFIX and holder.pred and isinstance(first.link, str):
            holder.pred = _prefixed(first.link, holder.pred)
        elif name == SUFFIX and holder.pred and isinstance(first.link, str):
            holder.pred += first.link
    elif isinstance(values, list) or isinstance(first.link, list):
        members = dict.fromkeys(_members(holder, name))
        values = [member for member in members if member.link is None and not is_empty(member)]
    elif isinstance(first.link, str):
        values = []
        holder.features = {**holder.features, name: first.link}
    else:
        values = [] if is_empty(first) else (first,)
    if values:
        holder.functions[name] = values
    else:
        del holder.functions[name]
    return values


def _prefixed(prefix: str, lemma: str) -> str:
    """Join a particle to a lemma, unless the corpus has done so.

    >>> _prefixed("auf", "geben"), _prefixed("auf", "aufgeben"), _prefixed("ein", "einen")
    ('aufgeben', 'aufgeben', 'eineinen')
    """
    has_it = lemma.startswith(prefix) and len(lemma) >= len(prefix) + _SHORTEST_VERB
    return lemma if has_it else prefix + lemma


def _word_of(structure: FStructure) -> int | None:
    """Find the word that stands for a structure: its own, or its first conjunct's."""
    seen = set()
    while structure.token is None and structure not in seen:
        seen.add(structure)
        structure = next(iter(_members(structure, COORD)), structure)
    return structure.token


def _members(holder: FStructure, name: str) -> list[FStructure]:
    """List a set's members; none if the attribute is no set."""
    values = holder.functions.get(name)
    members = find(values[0]).link if isinstance(values, tuple) else values
    return [find(member) for member in members] if isinstance(members, list) else []


def _look_up(path: Path, bindings: Bindings, end: int | None = None) -> FStructure | None:
    structure = find(bindings[path.base])
    for attribute in path.attributes[:end]:
        values = structure.functions.get(attribute)
        if isinstance(values, tuple):
            structure = find(values[0])
        elif value := values or structure.features.get(attribute):
            structure = FStructure()
            structure.link = value
        else:
            return None
    return None if end is None and is_empty(structure) else structure


def _instance(value: FStructure | Pred | str) -> FStructure:
    if isinstance(value, FStructure):
        return value
    structure = FStructure()
    if isinstance(value, Pred):
        structure.pred = value.lemma
    else:
        structure.link = value
    return structure

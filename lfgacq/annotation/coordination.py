"""Finding the conjuncts in a flat local tree.

In `(VP (VB open) (PRT up) (CC and) (VB deregulate) (NP the economy))` the rule
`conjuncts of VP: @verb (PRT)` finds the conjuncts "open up" and "deregulate". They and the
conjunction become a group, which stands in for them as if it were its first conjunct. So the
group is the head, and the matrices make the NP its object.

A conjunct is a core, with any number of what the rule allows in parentheses before and after it.
What stands at the outer edge is shared, unless the neighbouring conjunct has the like: "the [old
men] and [young women]", but "the old [men] and [women]".
"""

from typing import NamedTuple

from lfgacq.annotation.local_tree import Daughter
from lfgacq.annotation.patterns import Matcher
from lfgacq.annotation.rules import Scheme


class _Shape(NamedTuple):
    needs_conjunction: bool
    prefix: int
    core: int
    suffix: int


class _Conjunct(NamedTuple):
    start: int
    core: int
    end: int


class Coordination:
    def __init__(self, scheme: Scheme, matcher: Matcher) -> None:
        bit = matcher.bit
        self._conjunction = bit(scheme.class_pattern("conjunction"))
        self._separator = bit(scheme.class_pattern("separator"))
        self._filler = bit(scheme.class_pattern("punctuation") + scheme.class_pattern("aside"))
        self._rules = [
            (bit(r.mother), _Shape(r.needs_conjunction, bit(r.prefix), bit(r.core), bit(r.suffix)))
            for r in scheme.conjuncts
        ]
        self._shapes: dict[tuple[int, bool], list[_Shape]] = {}

    def regroup(self, mother: int, daughters: list[Daughter], present: int) -> list[Daughter]:
        """Replace each coordination among the daughters by a group. `present` joins their masks."""
        key = (mother, bool(present & self._conjunction))
        if key not in self._shapes:
            self._shapes[key] = [
                shape
                for bit, shape in self._rules
                if mother & bit and (key[1] or not shape.needs_conjunction)
            ]
        for shape in self._shapes[key]:
            place = len(daughters) - 1 if present & shape.core else 0
            while place > 0:
                if conjuncts := self._conjuncts(daughters, place, shape):
                    place, end = conjuncts[0].start, conjuncts[-1].end
                    daughters[place:end] = [self._group(daughters, conjuncts)]
                place -= 1
        return daughters

    def _conjuncts(self, row: list[Daughter], place: int, shape: _Shape) -> list[_Conjunct]:
        """Find a coordination whose last joint is at `place`."""
        joint = self._conjunction if shape.needs_conjunction else shape.core
        if not row[place].mask & joint or not (last := self._next(row, place, shape)):
            return []
        found = [last]
        while conjunct := self._previous(row, found[-1].start, shape):
            found.append(conjunct)
        if len(found) < 2:
            return []
        found.reverse()
        first, second = found[:2]
        if second.start == second.core:
            found[0] = first._replace(start=first.core)
            found[-1] = last = last if len(found) > 2 else self._shortest(row, last, shape)
        if first.start == first.core and len(found) == 2:
            found[-1] = last = self._shortest(row, last, shape)
        if found[-2].end == found[-2].core + 1:
            found[-1] = last._replace(end=last.core + 1)
        return found

    def _next(self, row: list[Daughter], start: int, shape: _Shape) -> _Conjunct | None:
        """Read the conjunct after a conjunction."""
        between = self._conjunction | self._filler
        while start < len(row) and row[start].mask & between and not row[start].mask & shape.core:
            start += 1
        core = None
        for place in range(start, len(row)):
            mask = row[place].mask
            if mask & shape.core and not mask & self._conjunction:
                core = place
            if not mask & shape.prefix and (core is not None or not mask & self._filler):
                break
        if core is None:
            return None
        end = core + 1
        while end < len(row) and row[end].mask & shape.suffix:
            end += 1
        return _Conjunct(start, core, end)

    def _previous(self, row: list[Daughter], end: int, shape: _Shape) -> _Conjunct | None:
        """Read the conjunct before the one that starts at `end`, if something joins them."""
        joints, between = self._conjunction | self._separator, self._filler
        is_joined = not shape.needs_conjunction
        while end and row[end - 1].mask & (joints | between):
            end -= 1
            is_joined = is_joined or bool(row[end].mask & joints)
        core = end - 1
        while core >= 0 and not row[core].mask & shape.core and row[core].mask & shape.suffix:
            core -= 1
        if not is_joined or core < 0 or not row[core].mask & shape.core:
            return None
        start = core
        while start and row[start - 1].mask & shape.prefix and not row[start - 1].mask & joints:
            start -= 1
        return _Conjunct(start, core, end)

    def _shortest(self, row: list[Daughter], conjunct: _Conjunct, shape: _Shape) -> _Conjunct:
        """End a conjunct at its first core, as in "[oil] and [gas] company"."""
        core = next(i for i in range(conjunct.start, conjunct.end) if row[i].mask & shape.core)
        return conjunct if core == conjunct.core else _Conjunct(conjunct.start, core, core + 1)

    def _group(self, row: list[Daughter], conjuncts: list[_Conjunct]) -> Daughter:
        members = []
        place = conjuncts[0].start
        for start, core, end in conjuncts:
            members += [
                between._replace(side="conjunction")
                if between.mask & self._conjunction
                else between
                for between in row[place:start]
            ]
            if end - start == 1:
                members.append(row[core]._replace(side="conjunct"))
            else:
                parts = tuple(row[start:end])
                members.append(Daughter(row[core].mask, parts, core - start, "conjunct"))
            place = end
        return Daughter(members[0].mask, tuple(members))

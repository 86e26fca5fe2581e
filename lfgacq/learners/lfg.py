"""Reading semantic forms off f-structures: at each level, the PRED and the functions beside it.

"In July the agency imposed a ban on asbestos" gives `impose: subj,obj,obl:on`, and `obj` for each
preposition. Coordinated obliques, as in "drive him to and from work", give a form for each
preposition. What a speaker has taken back, and the PRED that gapping copies, are not counted.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache, partial
from itertools import product

from lfgacq.fstructure.analysis import Analysis
from lfgacq.fstructure.structure import COORD, FRAME_FUNCTIONS, FStructure
from lfgacq.fstructure.wellformedness import voice
from lfgacq.learners.phrases import phrases
from lfgacq.lexicon.occurrence import Adjunct, Context, Occurrence, Span
from lfgacq.lexicon.semantic_form import AUXILIARY, INHERENT, Slot, Slots

OPEN_CLASSES = frozenset({"v", "n", "adj", "adv"})
"""The categories whose words are counted even when they take nothing."""

PRONOUN = "pro"
_IN_FRAMES = frozenset(FRAME_FUNCTIONS)
_OBLIQUES = frozenset({"obl", "obl2", "obl_ag"})
_CLAUSE_KINDS = (
    ("int", "+", "whether"),
    ("that", "+", "that"),
    ("to_inf", "+", "toinf"),
    ("modal", "+", "fin"),
    ("finite", "+", "fin"),
    ("participle", "pres", "ing"),
    ("participle", "past", "pastpart"),
)
_slot = lru_cache(maxsize=1 << 14)(Slot)

Filler = tuple[Slot, tuple[str, ...]]
"""A slot, and the head words in it: more than one in a coordination."""


def occurrences(analysis: Analysis, position: int) -> Iterator[Occurrence]:
    """Yield the predicates of the sentence that has this position in the corpus."""
    context = Context(position, analysis.sentence, analysis)
    retracted: set[FStructure] = set()
    for f in analysis.structures:
        functions, lemma = f.functions, f.pred
        if functions and "reparandum" in functions:
            retracted.update(*(value.walk() for value in functions["reparandum"]))
            retracted.discard(f)
        if f.token is None or lemma is None or lemma == PRONOUN or (retracted and f in retracted):
            continue
        category = f.features.get("cat", "x")
        if category != "v" and (not functions or _IN_FRAMES.isdisjoint(functions)):
            if category in OPEN_CLASSES:
                yield Occurrence(context, f.token, (lemma, category, "active", ()))
            continue
        for fillers in frames(f, analysis):
            slots, heads = zip(*fillers) if fillers else ((), ())  # noqa: B905 - a keyword is slow
            form = (lemma, category, voice(f), slots)
            spans, adjuncts = partial(_spans, f, slots, analysis), partial(_adjuncts, f, analysis)
            described = partial(phrases, f, fillers, analysis)
            yield Occurrence(context, f.token, form, heads, spans, adjuncts, 1, described)


def _spans(f: FStructure, slots: Slots, analysis: Analysis) -> list[Span]:
    return [analysis.span(f.functions[slot.function][0]) for slot in slots]


def _adjuncts(f: FStructure, analysis: Analysis) -> list[Adjunct]:
    return [
        Adjunct(slot, heads, analysis.span(value))
        for value in f.functions.get("adjunct", ())
        if "pform" in value.conjuncts()[0].features
        for slot, heads in _obliques("obl", f, value.conjuncts(), analysis)
    ]


def frames(f: FStructure, analysis: Analysis) -> Iterator[tuple[Filler, ...]]:
    """Yield a structure's frame; or several, if it has obliques with several markers."""
    functions = f.functions
    choices = []
    for name in _in_order(*functions):
        choices.append(_fillers(name, f, analysis))
    if choices and AUXILIARY in f.features:
        choices[-1] = [(slot._replace(use=AUXILIARY), heads) for slot, heads in choices[-1]]
    return product(*choices)


@lru_cache(maxsize=1 << 12)
def _in_order(*functions: str) -> tuple[str, ...]:
    return tuple(name for name in FRAME_FUNCTIONS if name in functions)


def _fillers(function: str, holder: FStructure, analysis: Analysis) -> list[Filler]:
    value = holder.functions[function][0]
    if function == "part":
        return [(_slot(function, value.pred or "", use=_use(value)), ())]
    members = value.conjuncts() if COORD in value.functions else (value,)
    if function in _OBLIQUES:
        return _obliques(function, holder, list(members), analysis)
    first = members[0]
    features, control = first.features, ""
    if function == "xcomp" and (subject := first.functions.get("subj")):
        control = _function_of(subject[0], holder)
    category, case = features.get("cat", ""), _case(features)
    kind = _kind(first, features, category)
    slot = _slot(function, "", category, kind, control, case, _use(value))
    if len(members) == 1:
        return [(slot, (head_word(first, analysis),))]
    return [(slot, tuple([head_word(member, analysis) for member in members]))]


def _case(features: Mapping[str, str]) -> str:
    """Write an ambiguous case as `acc/nom`, since commas part the slots of a frame."""
    return features.get("case", "").replace(",", "/")


def _use(value: FStructure) -> str:
    return INHERENT if INHERENT in value.features else ""


def _obliques(
    function: str, holder: FStructure, members: list[FStructure], analysis: Analysis
) -> list[Filler]:
    """Describe obliques: adpositions with an OBJ, nouns with a PFORM or a CASE, or adverbs."""
    found: dict[str, Filler] = {}
    for member in members:
        marker, category = member.features.get("pform", ""), member.features.get("cat", "")
        inner = (category == "p" and member.get("obj")) or member
        nouns = inner.conjuncts()
        heads = tuple([head_word(noun, analysis) for noun in nouns])
        if marker in found:
            found[marker] = (found[marker][0], found[marker][1] + heads)
            continue
        features = nouns[0].features
        kind = _kind(nouns[0], features, features.get("cat", ""))
        stranded = "subj" if holder.get("subj") is inner else ""
        case = _case(features) or _case(member.features)
        found[marker] = (
            _slot(function, marker or case, "p" if marker else category, kind, stranded, case),
            heads,
        )
    return list(found.values())


def _kind(f: FStructure, features: Mapping[str, str], category: str) -> str:
    if category != "v" and "that" not in features:
        return "expletive" if "expletive" in features else "reflexive" * ("reflexive" in features)
    if "focus" in f.functions:
        return "wh"
    for feature, value, kind in _CLAUSE_KINDS:
        if features.get(feature) == value:
            return kind
    return "fin" if "tense" in features or "that" in features else "inf"


def _function_of(value: FStructure, holder: FStructure) -> str:
    return next((name for name in ("obj", "subj", "obj2") if holder.get(name) is value), "")


def head_word(f: FStructure, analysis: Analysis) -> str:
    """Name a structure by its lemma; a pronoun by its antecedent's, or else by its own form."""
    if f.pred is not None and f.pred != PRONOUN:
        return f.pred
    if f.antecedent is not None:
        f = next((noun for noun in analysis.structures if noun.token == f.antecedent), f)
        if f.pred is not None and f.pred != PRONOUN:
            return f.pred
    form = f.features.get("pron_form", "")
    return "" if form == "null" else form

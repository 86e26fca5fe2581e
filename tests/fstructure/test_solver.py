import networkx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from nltk.featstruct import FeatStruct

from lfgacq.corpus.tree import Sentence
from lfgacq.fstructure.analysis import Analysis
from lfgacq.fstructure.completion import Completion
from lfgacq.fstructure.equations import DEFAULT, EQUALS, MEMBER, Equation, Path, Pred
from lfgacq.fstructure.solver import ClashError, Solver, find
from lfgacq.fstructure.structure import FStructure


def path(text):
    return Path("f", tuple(text.split()))


def equals(left, right):
    return Equation(path(left), EQUALS, right)


def member(left, right):
    return Equation(path(left), MEMBER, path(right))


def solve(*equations):
    """Return the finished structure as an analysis, and the equations that clashed."""
    solver, root, clashes = Solver(), FStructure(), []
    for equation in [e for e in equations if e.relation != DEFAULT]:
        try:
            solver.add(equation, {"f": root})
        except ClashError:
            clashes.append(equation)
    completion = Completion(solver, {"num"})
    clashes += completion.distribute()
    for equation in [e for e in equations if e.relation == DEFAULT]:
        completion.add_default(equation, {"f": root})
    return Analysis(Sentence("", 0, ""), "connected", *completion.finish([root])), clashes


def test_reentrancy():
    a, _ = solve(equals("xcomp subj", path("subj")), equals("subj pred", Pred("Ann")))
    assert a.roots[0].get("xcomp", "subj") is a.roots[0].get("subj")
    assert a.roots[0].get("subj").pred == "Ann"


def test_two_preds_never_unify():
    twice = [equals("subj pred", Pred("Ann")), equals("obj pred", Pred("Ann"))]
    assert solve(*twice, equals("subj", path("obj")))[1] == [equals("subj", path("obj"))]


def test_a_clash_deep_inside_undoes_the_whole_equation():
    a, clashes = solve(
        equals("a case", "nom"),
        equals("a agr num", "sg"),
        equals("b agr num", "pl"),
        equals("a", path("b")),
    )
    assert len(clashes) == 1
    assert a.roots[0].get("b").features == {}
    assert a.roots[0].get("a", "agr").features == {"num": "sg"}


def test_cycles():
    a, clashes = solve(equals("a a", path("")), equals("a a a", path("")), equals("num", "sg"))
    assert not clashes
    assert a.roots[0].get("a") is a.roots[0]


def test_an_atom_can_be_shared_before_it_is_known():
    a, _ = solve(equals("num", path("subj num")), equals("subj num", "pl"))
    assert a.roots[0].features == a.roots[0].get("subj").features == {"num": "pl"}


@pytest.fixture
def coordination():
    return [
        *(equals(f"_{name} pred", Pred(name)) for name in ("buy", "read")),
        *(member(f"_{name}", "coord") for name in ("buy", "read")),
        equals("obj pred", Pred("book")),
    ]


def test_functions_and_distributive_features_go_to_each_conjunct(coordination):
    a, clashes = solve(*coordination, equals("tense", "past"), equals("num", "pl"))
    buy, read = a.roots[0].conjuncts()
    assert not clashes
    assert buy.get("obj") is read.get("obj") is not None
    assert buy.features == read.features == {"tense": "past"}


def test_a_conjunct_cannot_have_two_objects(coordination):
    assert len(solve(*coordination, equals("_buy obj pred", Pred("pen")))[1]) == 1


def test_a_default_only_fills_a_gap(coordination):
    a, _ = solve(
        *coordination,
        equals("_buy subj pred", Pred("Ann")),
        Equation(path("subj"), DEFAULT, Pred("pro")),
        Equation(path("comp subj"), DEFAULT, Pred("pro")),
    )
    assert [f.get("subj").pred for f in a.roots[0].conjuncts()] == ["Ann", "pro"]
    assert not any("comp" in f.functions for f in a.structures)


paths = st.lists(st.sampled_from("abc"), min_size=1, max_size=3).map(" ".join)
plain = st.builds(equals, paths, st.sampled_from(["x", "y"]) | paths.map(path))
any_kind = (
    plain
    | st.builds(member, paths, paths.map("{} set".format))
    | st.builds(equals, paths.map("{} pred".format), st.sampled_from([Pred("p"), Pred("q")]))
)


def graph(analysis):
    result = analysis.to_networkx()
    networkx.set_node_attributes(result, {0: True}, "root")
    return result


@settings(max_examples=400)
@given(st.lists(any_kind, max_size=6), st.randoms())
def test_the_order_of_equations_does_not_matter(equations, random):
    one, clashes = solve(*equations)
    other, other_clashes = solve(*random.sample(equations, len(equations)))
    assert bool(clashes) == bool(other_clashes)
    assert clashes or networkx.is_isomorphic(
        graph(one), graph(other), dict.__eq__, lambda a, b: a.keys() == b.keys()
    )


def as_featstruct(equation):
    """Write one equation in NLTK's terms; None if one of its paths extends the other.

    NLTK's variables lose re-entrancies. So every value is a structure, whose `atom` is empty if it
    has attributes.
    """
    left, _, right = equation
    result, value = FeatStruct(atom=""), FeatStruct(atom=right)
    sides = [left.attributes]
    if isinstance(right, Path):
        sides.append(right.attributes)
        value = FeatStruct()
        if all(a == b for a, b in zip(*sides, strict=False)):
            return None
    for *steps, last in sides:
        holder = result
        for step in steps:
            holder = holder.setdefault(step, FeatStruct(atom=""))
        holder[last] = value
    return result


def value_at(structure, steps):
    for step in steps:
        if isinstance(structure, FStructure) and step in structure.functions:
            structure = find(structure.functions[step][0])
            structure = structure.link or structure
        elif isinstance(structure, FStructure | FeatStruct):
            structure = getattr(structure, "features", structure).get(step)
        else:
            return None
    if isinstance(structure, FeatStruct):
        return structure.get("atom") or None
    return structure if isinstance(structure, str) else None


@settings(max_examples=400)
@given(st.lists(plain.filter(lambda e: as_featstruct(e) is not None), max_size=5), st.lists(paths))
def test_the_solver_agrees_with_nltk(equations, probes):
    solver, root, theirs = Solver(), FStructure(), FeatStruct()
    for equation in equations:
        unified = theirs.unify(as_featstruct(equation))
        assume(unified is None or not unified.cyclic())  # NLTK misses clashes in a cycle
        if unified is None:
            with pytest.raises(ClashError):
                solver.add(equation, {"f": root})
        else:
            solver.add(equation, {"f": root})
            theirs = unified
    for steps in [*(e.left.attributes for e in equations), *map(str.split, probes)]:
        assert value_at(find(root), steps) == value_at(theirs, steps)

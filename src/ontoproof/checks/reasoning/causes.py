"""Why an ontology is inconsistent or a class unsatisfiable: independent causes, each a minimal set of axioms."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ontoproof.checks.reasoning.minimal import by_nearness, terms_of
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.checks.reasoning.subjects import Subject
from ontoproof.owl.expressions import ASSERTIONS, Axiom
from ontoproof.rdf.terms import NamedNode, Term

IsImported = Callable[[Axiom], bool]

# The narrower a statement, the likelier it is to be the mistake.
_LIKELIEST_FIRST = (
    "DataPropertyAssertion",
    "ObjectPropertyAssertion",
    "ClassAssertion",
    *sorted(ASSERTIONS),
    "ReflexiveObjectProperty",
    "SubClassOf",
    "EquivalentClasses",
)
_DEFINING = (
    *("SubClassOf", "EquivalentClasses"),
    *(f"{family}Property{end}" for family in ("Object", "Data") for end in ("Domain", "Range")),
)


@dataclass(frozen=True)
class Cause:
    """`axioms` have the fault, and no longer do with any one of them removed. The first is the one to look at first."""

    axioms: tuple[Axiom, ...]
    # For an unsatisfiable class or property: itself, and those that are unsatisfiable only through it.
    root: Subject | None = None
    derived: tuple[Subject, ...] = ()


def _suspects(axioms: Sequence[Axiom], is_imported: IsImported, root: NamedNode | None = None) -> list[Axiom]:
    def rank(axiom: Axiom) -> tuple[bool, bool, bool, int]:
        kind = _LIKELIEST_FIRST.index(axiom.kind) if axiom.kind in _LIKELIEST_FIRST else len(_LIKELIEST_FIRST)
        is_defining = root is not None and axiom.kind in _DEFINING and axiom.expression.args[0] == root
        return not is_defining, root is not None and root not in terms_of(axiom), is_imported(axiom), kind

    return sorted(axioms, key=rank)


def as_story(first: Axiom, axioms: Sequence[Axiom]) -> tuple[Axiom, ...]:
    """The axioms in an order in which each follows on from those before it."""
    story, rest = [first], [axiom for axiom in axioms if axiom is not first]
    told = dict.fromkeys(terms_of(first), 0)
    while rest:
        # Depth first: go on from the term that came up last, and close with the axioms that join two threads.
        following = max(
            rest,
            key=lambda axiom: (
                not axiom.kind.startswith("Disjoint"),
                max((told.get(term, -1) for term in terms_of(axiom)), default=-1),
            ),
        )
        rest.remove(following)
        story.append(following)
        told.update({term: len(story) for term in terms_of(following) if term not in told})
    return tuple(story)


def inconsistency_causes(reasoner: Reasoner, is_imported: IsImported, deadline: float) -> Iterator[Cause]:
    """Causes of a known inconsistency, until none is left: each is still there with the earlier ones mended."""
    mended: list[Axiom] = []
    near: list[Term] = []
    while (candidates := reasoner.contradiction(deadline, mended, near)) is not None:
        axioms = reasoner.subsets.minimal_contradiction(candidates, deadline)
        mended.append(_suspects(axioms, is_imported)[0])
        # The next cause is often like this one.
        near = [term for axiom in axioms for term in terms_of(axiom)]
        yield Cause(as_story(mended[-1], axioms))


def unsatisfiability_causes(
    reasoner: Reasoner, empty: Sequence[Subject], is_imported: IsImported, deadline: float
) -> Iterator[Cause]:
    """Root causes, until each of the `empty` classes and properties is the root of one or derived from one."""
    remaining, unexplained = reasoner.axioms, list(empty)
    while unexplained:
        root, axioms = _root_cause(reasoner, unexplained, remaining, deadline)
        suspects = _suspects(axioms, is_imported, root.term)
        # If removing one axiom mends the class, its other explanations are not independent of this one.
        own = [axiom for axiom in suspects if axiom.expression.args[0] == root.term]
        mending = (
            axiom
            for axiom in own
            if not reasoner.subsets.empty_under([each for each in remaining if each is not axiom], [root], deadline)
        )
        culprit = next(mending, suspects[0])
        remaining = [axiom for axiom in remaining if axiom is not culprit]
        still_empty = set(reasoner.subsets.empty_under(remaining, unexplained, deadline))
        yield Cause(
            as_story(culprit, axioms),
            root,
            tuple(term for term in unexplained if term not in still_empty and term != root),
        )
        unexplained = [term for term in unexplained if term in still_empty]


def _root_cause(
    reasoner: Reasoner, unexplained: Sequence[Subject], axioms: Sequence[Axiom], deadline: float
) -> tuple[Subject, list[Axiom]]:
    """One whose explanation holds no smaller one for another."""

    def explain(subject: Subject, within: Sequence[Axiom]) -> list[Axiom]:
        return reasoner.subsets.minimal_unsatisfiability(by_nearness(within, [subject.term]), subject, deadline)

    empty = {each.term for each in unexplained}
    below = (axiom.expression.args for axiom in axioms if axiom.kind.startswith("Sub"))
    with_empty_parent = {lower for lower, upper in below if upper in empty}
    root = next((each for each in unexplained if each.term not in with_empty_parent), unexplained[0])
    explanation = explain(root, axioms)
    tried = {root}
    while True:
        mentioned = {term for axiom in explanation for term in terms_of(axiom)}
        others = reasoner.subsets.empty_under(
            explanation, [each for each in unexplained if each.term in mentioned and each not in tried], deadline
        )
        if not others:
            return root, explanation
        tried.add(others[0])
        if len(smaller := explain(others[0], explanation)) < len(explanation):
            root, explanation = others[0], smaller

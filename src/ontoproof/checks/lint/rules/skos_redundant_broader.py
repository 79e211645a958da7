from collections.abc import Iterator, Sequence

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.reach import reachable
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.ancestry import Ancestry
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.hierarchy import on_or_below_cycles, way_up
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.rdf.terms import Term

SKOS_REDUNDANT_BROADER = Rule(
    "skos-redundant-broader",
    "lint",
    "warning",
    problem="A concept's parent is also above another of its parents, so the link says nothing new.",
    remedy="Remove the link to the farther parent.",
    example=Example(
        bad="""
            :literature a skos:Concept .
            :poetry a skos:Concept ; skos:broader :literature .
            :sonnet a skos:Concept ; skos:broader :poetry, :literature .
        """,
        good="""
            :literature a skos:Concept .
            :poetry a skos:Concept ; skos:broader :literature .
            :sonnet a skos:Concept ; skos:broader :poetry .
        """,
    ),
)

# With more parents than this, one climb from all of them is quicker than comparing each pair.
_FEW_PARENTS = 8


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    vocabulary = subject.vocabulary
    forks = {concept: above for concept, above in vocabulary.parents.items() if len(above) > 1}
    if not forks:
        return
    ancestry = Ancestry(vocabulary.parents)
    # Around a cycle every link follows from the others.
    looped = {link[0] for link in on_or_below_cycles(vocabulary.hierarchy)}
    for concept, above in forks.items():
        for parent, nearer in () if concept in looped else _implied(above, vocabulary.parents, ancestry):
            yield from subject.report(
                SKOS_REDUNDANT_BROADER,
                f"{subject.show(concept)} is below {subject.show(parent)} already, through {subject.show(nearer)}",
                concept,
                [
                    vocabulary.hierarchy[concept, parent],
                    vocabulary.hierarchy[concept, nearer],
                    *way_up(nearer, parent, vocabulary.parents, vocabulary.hierarchy),
                ],
                identity=parent.value,
            )


def _implied(above: Sequence[Term], parents: dict[Term, list[Term]], ancestry: Ancestry) -> Iterator[tuple[Term, Term]]:
    """Each of a concept's parents that lies above another, with that other."""
    if len(above) <= _FEW_PARENTS:
        for parent in above:
            if nearer := next((each for each in above if each != parent and ancestry.is_below(each, parent)), None):
                yield parent, nearer
        return
    origin = {grandparent: parent for parent in above for grandparent in parents.get(parent, ())}
    for node, previous in reachable(list(origin), lambda each: parents.get(each, ())).items():
        if previous is not None:
            origin[node] = origin[previous]
    yield from ((parent, origin[parent]) for parent in above if parent in origin)

from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each, check_once
from ontoproof.checks.lint.scope import Scope, shared
from ontoproof.checks.lint.skos.identity import Identity, identities
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.authorities import VIAF, WIKIDATA, authority_of
from ontoproof.owl.skos.terms import FOAF, MADS
from ontoproof.owl.skos.vocabulary import unordered
from ontoproof.rdf.terms import NamedNode, Term, Triple

SKOS_RECORD_AS_PERSON = Rule(
    "skos-record-as-person",
    "lint",
    "error",
    problem="An authority record is confused with the person or thing that it is about: `owl:sameAs` joins the two, "
    "or `foaf:focus` leads to a record. It is a warning where a SKOS match has the person at one end.",
    remedy="Use `foaf:focus` from record to person, `owl:sameAs` between persons and `skos:exactMatch` between "
    "records.",
    assumes_complete="own files",
    applies_to_examples=True,
    example=Example(
        bad="""
            :joyce a foaf:Person .
            :joyce-record a skos:Concept ; owl:sameAs :joyce .
        """,
        good="""
            :joyce a foaf:Person .
            :joyce-record a skos:Concept ; foaf:focus :joyce .
        """,
    ),
)

_AGENT_CLASSES = (
    *(FOAF.Agent, FOAF.Group, FOAF.Organization, FOAF.Person, MADS.RWO),
    *(
        NamedNode(f"{scheme}://schema.org/{name}")
        for scheme in ("http", "https")
        for name in ("Organization", "Person")
    ),
    *(NamedNode(f"http://www.cidoc-crm.org/cidoc-crm/{name}") for name in ("E21_Person", "E39_Actor", "E74_Group")),
    *(
        NamedNode(f"https://www.ica.org/standards/RiC/ontology#{name}")
        for name in ("CorporateBody", "Family", "Person")
    ),
)


@check_each(identities)
def by_identity(scope: Scope, identity: Identity) -> Iterator[Finding]:
    subject, real = subject_of(scope), _real_things(scope)
    record, node, triple = identity
    if node != record and node in subject.vocabulary.concepts:
        return
    # VIAF and Wikidata name the person, which matters once a record keeps itself apart from its focus.
    if node in real or (record in subject.vocabulary.foci and authority_of(node.value) in (VIAF, WIKIDATA)):
        message = f"owl:sameAs says that the record {scope.show(record)} is {scope.show(node)} itself"
        cited = [triple, *([real[node]] if node in real else [])]
        yield from subject.report(SKOS_RECORD_AS_PERSON, message, record, cited)


@check_once
def by_focus_or_match(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    vocabulary, show = subject.vocabulary, scope.show
    if not vocabulary.concepts:
        return
    for (record, focus), triple in vocabulary.links(FOAF.focus).items():
        if focus == record or focus in vocabulary.foci:
            message = f"the focus of {show(record)} is {show(focus)}, which is a record and not what one is about"
            yield from subject.report(SKOS_RECORD_AS_PERSON, message, record, [triple])
    real = _real_things(scope)
    for pair, triple in unordered(vocabulary.mappings).items() if real else ():
        # Matching a record to an outside entry for the person is common, and says only that the entry is a concept.
        for node in pair:
            if node in real and node not in scope.declared and not authority_of(node.value):
                message = f"{show(triple[1])} joins records, but {show(node)} is a real person or thing"
                cited = [triple, real[node]]
                yield from subject.report(SKOS_RECORD_AS_PERSON, message, pair[0], cited, severity="warning")
                break


@shared
def _real_things(scope: Scope) -> dict[Term, Triple]:
    """Each real person or thing, with the statement that shows it to be one."""
    vocabulary = subject_of(scope).vocabulary
    concepts = vocabulary.concepts
    real = {focus: triple for (_, focus), triple in vocabulary.links(FOAF.focus).items() if focus not in concepts}
    for kind in _AGENT_CLASSES:
        real |= {node: triple for node, triple in vocabulary.typed(kind).items() if node not in concepts}
    return real

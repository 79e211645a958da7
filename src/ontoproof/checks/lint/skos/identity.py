"""Links of identity: records against the people they describe, and the addresses of outside authorities."""

from collections.abc import Iterator

from ontoproof.base.findings import Finding
from ontoproof.checks.lint.rules.malformed_authority_link import MALFORMED_AUTHORITY_LINK
from ontoproof.checks.lint.rules.skos_record_as_person import SKOS_RECORD_AS_PERSON
from ontoproof.checks.lint.rules.skos_same_as import SKOS_SAME_AS
from ontoproof.checks.lint.skos.subject import Subject
from ontoproof.owl.skos.authorities import VIAF, WIKIDATA, authority_of
from ontoproof.owl.skos.terms import FOAF, MADS, MAPPINGS
from ontoproof.owl.skos.vocabulary import unordered
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import OWL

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
_SCHEMA_SAME_AS = (NamedNode("http://schema.org/sameAs"), NamedNode("https://schema.org/sameAs"))


def mix_ups(subject: Subject) -> Iterator[Finding]:
    vocabulary, show = subject.vocabulary, subject.show
    concepts = vocabulary.concepts
    if not concepts:
        return
    # Each real person or thing, with the statement that shows it to be one.
    real = {focus: triple for (_, focus), triple in vocabulary.links(FOAF.focus).items() if focus not in concepts}
    for kind in _AGENT_CLASSES:
        real |= {node: triple for node, triple in vocabulary.typed(kind).items() if node not in concepts}

    def is_real_for(record: Term, node: Term) -> bool:
        # VIAF and Wikidata name the person, which matters once a record keeps itself apart from its focus.
        return node in real or (record in vocabulary.foci and authority_of(node.value) in (VIAF, WIKIDATA))

    for (one, other), triple in unordered(vocabulary.links(OWL.sameAs)).items():
        record, node = (one, other) if one in concepts else (other, one)
        if node in concepts and node != record:
            message = f"owl:sameAs merges the concepts {show(one)} and {show(other)}, with their labels and schemes"
            yield from subject.report(SKOS_SAME_AS, message, one, [triple])
        elif record in concepts and is_real_for(record, node):
            message = f"owl:sameAs says that the record {show(record)} is {show(node)} itself"
            cited = [triple, *([real[node]] if node in real else [])]
            yield from subject.report(SKOS_RECORD_AS_PERSON, message, record, cited)
    for (record, focus), triple in vocabulary.links(FOAF.focus).items():
        if focus == record or focus in vocabulary.foci:
            message = f"the focus of {show(record)} is {show(focus)}, which is a record and not what one is about"
            yield from subject.report(SKOS_RECORD_AS_PERSON, message, record, [triple])
    for pair, triple in unordered(vocabulary.mappings).items():
        # Matching a record to an outside entry for the person is common, and says only that the entry is a concept.
        for node in pair:
            if node in real and node not in subject.scope.declared and not authority_of(node.value):
                message = f"{show(triple[1])} joins records, but {show(node)} is a real person or thing"
                rule = SKOS_RECORD_AS_PERSON
                yield from subject.report(rule, message, pair[0], [triple, real[node]], severity="warning")
                break


def malformed_links(subject: Subject) -> Iterator[Finding]:
    for triple in subject.vocabulary.statements(OWL.sameAs, FOAF.focus, *MAPPINGS, *_SCHEMA_SAME_AS):
        node, predicate, value = triple
        if isinstance(value, NamedNode) and (authority := authority_of(iri := value.value)):
            proper = authority.repaired(iri)
            # schema:sameAs is meant for web pages.
            if authority.is_valid(iri) or (proper and predicate in _SCHEMA_SAME_AS):
                continue
            fault = "is not the IRI that {} gives this entry" if proper else "holds no well-formed {} identifier"
            yield from subject.report(
                MALFORMED_AUTHORITY_LINK,
                f"<{iri}> {fault.format(authority.name)}",
                node,
                [triple],
                part="object",
                severity=None if proper else "error",
                help=f"Write <{proper}>."
                if proper
                else f"The form is <{authority.template.format(authority.example)}>.",
            )

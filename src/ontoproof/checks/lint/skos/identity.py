"""What `owl:sameAs` says of concepts."""

from collections.abc import Iterator
from typing import NamedTuple

from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.vocabulary import unordered
from ontoproof.rdf.terms import Term, Triple
from ontoproof.rdf.vocab import OWL


class Identity(NamedTuple):
    concept: Term
    other: Term
    triple: Triple


def identities(scope: Scope) -> Iterator[Identity]:
    vocabulary = subject_of(scope).vocabulary
    concepts = vocabulary.concepts
    for (one, other), triple in unordered(vocabulary.links(OWL.sameAs)).items() if concepts else ():
        if one in concepts:
            yield Identity(one, other, triple)
        elif other in concepts:
            yield Identity(other, one, triple)

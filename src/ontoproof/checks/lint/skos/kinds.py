"""The SKOS properties, by what they join."""

from ontoproof.owl.skos.terms import MAPPINGS
from ontoproof.owl.skos.vocabulary import LABELLING
from ontoproof.rdf.vocab import SKOS

RELATIONS = (SKOS.broader, SKOS.narrower, SKOS.related, SKOS.broaderTransitive, SKOS.narrowerTransitive, *MAPPINGS)
PLAIN_LABELS, EXTENDED_LABELS = zip(*LABELLING.values(), strict=True)

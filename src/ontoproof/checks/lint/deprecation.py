"""How a term names its successor."""

from ontoproof.checks.lint.namespaces import OBO
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import DCTERMS

REPLACED_BY = (DCTERMS.isReplacedBy, NamedNode(OBO + "IAO_0100001"))

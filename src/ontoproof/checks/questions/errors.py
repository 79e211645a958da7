"""Why no question can be asked."""

from ontoproof.base.errors import OntoproofError


class NoInferences(OntoproofError):
    """The ontology is inconsistent, so everything follows from it."""

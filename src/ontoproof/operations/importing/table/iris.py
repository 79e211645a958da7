"""The IRIs of imported records. They follow from what a row says, never from where it stands."""

import hashlib
import re
from urllib.parse import quote

from ontoproof.base.errors import OntoproofError
from ontoproof.operations.importing.table.rules import Problem, shown
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.terms import BlankNode, NamedNode, Subject
from ontoproof.rdf.vocab import OWL
from ontoproof.syntax.source import Role
from ontoproof.workspace.project import Project

_ABSOLUTE = re.compile(r"<.*>|(?:[a-z][a-z0-9+.-]*://|urn:|mailto:|tag:).*", re.DOTALL)
_ESCAPED = re.compile(r"[^\w.-]|^\.|\.$")


def segment(key: str) -> str:
    """Letters of any script, digits, `-`, `_` and inner dots stay; spaces become `_`; the rest is percent-encoded."""
    return _ESCAPED.sub(lambda found: quote(found[0], safe="").replace(".", "%2E"), "_".join(key.split()))


def default_base(project: Project) -> str:
    iri = project.config.ontology.iri
    if not iri:
        imported = project.whole_graph.distinct_objects(OWL.imports)
        headers = {node for source in project.sources_in(Role.ONTOLOGY) for node in source.ontologies}
        roots = [node.value for node in headers if node not in imported]
        if len(roots) != 1:
            raise OntoproofError("there is no single ontology IRI to name the records after; give one with --base IRI")
        iri = roots[0]
    return iri.rstrip("#/") + "/data/"


class Iris:
    def __init__(self, base: str, prefixes: Prefixes) -> None:
        self.base, self._prefixes = base, prefixes
        try:
            NamedNode(self.base + "a")
        except ValueError:
            raise OntoproofError(f"the base {base} is not an IRI such as https://example.org/records/") from None
        if not self.base.endswith(("/", "#", ":")):
            raise OntoproofError(f"the base {base} must end in / or #")

    def spelt_out(self, text: str) -> Subject | None:
        """The node that an IRI, a prefixed name or `_:name` stands for. Raises Problem."""
        prefix, colon, local = text.partition(":")
        if not colon:
            return None
        if prefix == "_":
            return BlankNode("t" + hashlib.sha256(local.encode()).hexdigest()[:24])
        if not _ABSOLUTE.fullmatch(text) and (prefix not in self._prefixes.namespaces or " " in local):
            return None
        return _named(self._prefixes.expand(text))

    def of_key(self, key: str) -> NamedNode:
        return _named(self.base + segment(key))

    def of_part(self, whole: Subject, name: str, key: str) -> Subject:
        """A key never holds a bare slash, so no row can take the IRI of a part."""
        if isinstance(whole, BlankNode):
            return BlankNode("t" + hashlib.sha256(f"{whole.value}/{name}/{key}".encode()).hexdigest()[:24])
        return _named(f"{whole.value}/{name}" + (f"/{segment(key)}" if key else ""))

    def of_date(self, *content: str) -> NamedNode:
        return NamedNode(f"{self.base}date/{hashlib.sha256(chr(10).join(content).encode()).hexdigest()[:16]}")


def _named(iri: str) -> NamedNode:
    try:
        return NamedNode(iri)
    except ValueError as error:
        raise Problem(f"{shown(iri)} is not a valid IRI ({error})") from None

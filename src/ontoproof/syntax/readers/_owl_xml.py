"""Reading OWL/XML."""

import re
from urllib.parse import urljoin

from ontoproof.base.errors import ReadError
from ontoproof.owl.vocabulary import DECLARATIONS
from ontoproof.rdf.terms import BlankNode, NamedNode, Term
from ontoproof.rdf.vocab import STANDARD_PREFIXES
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.readers._owl_document import Construct, make_iri, make_literal, to_document
from ontoproof.syntax.source import Document
from ontoproof.syntax.xml_tree import Element, parse_xml


def read_owl_xml(text: str, base: str, interner: Interner) -> Document:
    root = parse_xml(text)
    reader = _Reader(root, base)
    ontology = Construct("Ontology", root.line, root.column)
    ontology.args += [
        reader.iri(root.attributes[key], root) for key in ("ontologyIRI", "versionIRI") if key in root.attributes
    ]
    ontology.args += [reader.convert(child) for child in root.children if child.local_name != "Prefix"]
    return to_document(ontology, reader.prefixes, interner)


class _Reader:
    def __init__(self, root: Element, base: str) -> None:
        self._base = root.attributes.get("xml:base") or root.attributes.get("ontologyIRI") or base
        self._blank_nodes: dict[str, BlankNode] = {}
        self.prefixes = {
            child.attributes.get("name", ""): child.attributes.get("IRI", "")
            for child in root.children
            if child.local_name == "Prefix"
        }

    def iri(self, reference: str, element: Element) -> NamedNode:
        reference = reference.strip()
        # urljoin knows no urn: base, and drops an empty fragment.
        if not reference or reference.startswith("#"):
            reference = self._base.partition("#")[0] + reference
        elif not re.match(r"[A-Za-z][\w+.-]*:", reference):
            # The OWL API writes names under a base that ends in '#' as bare words.
            reference = self._base + reference if self._base.endswith("#") else urljoin(self._base, reference)
        return make_iri(reference, element.line, element.column)

    def _expanded(self, name: str, element: Element) -> NamedNode:
        prefix, _, local = name.strip().rpartition(":") if name.count(":") < 2 else name.strip().partition(":")
        namespace = self.prefixes.get(prefix) or STANDARD_PREFIXES.get(prefix)
        if namespace is None:
            raise ReadError(f"the prefix {prefix}: has not been declared", element.line, element.column)
        return self.iri(namespace + local, element)

    def convert(self, element: Element) -> Construct | Term:
        kind, attributes = element.local_name, element.attributes
        if kind == "IRI":
            return self.iri(element.text, element)
        if kind == "AbbreviatedIRI":
            return self._expanded(element.text, element)
        if kind == "AnonymousIndividual":
            return self._blank_nodes.setdefault(attributes.get("nodeID", ""), BlankNode())
        construct = Construct(kind, element.line, element.column)
        construct.args += self._own_arguments(element)
        construct.args += map(self.convert, element.children)
        if kind == "HasKey":
            _group_key(construct)
        return construct

    def _own_arguments(self, element: Element) -> list[Term | int]:
        """The arguments that an element holds in its attributes and text."""
        kind, attributes = element.local_name, element.attributes
        if kind == "Literal":
            datatype = self.iri(attributes["datatypeIRI"], element) if "datatypeIRI" in attributes else None
            return [make_literal(element.text, attributes.get("xml:lang"), datatype, element.line, element.column)]
        if kind == "Import":
            return [self.iri(element.text, element)]
        if "abbreviatedIRI" in attributes:
            return [self._expanded(attributes["abbreviatedIRI"], element)]
        if reference := [attributes[key] for key in ("IRI", "facet") if key in attributes]:
            return [self.iri(reference[0], element)]
        if kind in DECLARATIONS:
            raise ReadError(f"<{kind}> needs an IRI attribute", element.line, element.column)
        if kind.endswith("Cardinality"):
            if not re.fullmatch(r"\s*[0-9]{1,18}\s*", attributes.get("cardinality", "")):
                raise ReadError(f"<{kind}> needs a whole number as its cardinality", element.line, element.column)
            return [int(attributes["cardinality"])]
        return []


def _group_key(key: Construct) -> None:
    """Functional syntax groups the properties of a key by kind; OWL/XML lists them flat."""
    groups = {kind: Construct(kind, key.line, key.column) for kind in ("ObjectProperties", "DataProperties")}
    rest: list[Construct | Term | int] = []
    for argument in key.args:
        kind = argument.kind if isinstance(argument, Construct) else ""
        if kind in ("ObjectProperty", "ObjectInverseOf", "DataProperty"):
            groups["DataProperties" if kind == "DataProperty" else "ObjectProperties"].args.append(argument)
        else:
            rest.append(argument)
    key.args = [*rest, *groups.values()]

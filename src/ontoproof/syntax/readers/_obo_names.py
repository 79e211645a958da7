"""The IRIs of OBO identifiers and tags. They are those of the OWL API, so that they match a project's releases."""

import re
from collections.abc import Sequence
from urllib.parse import quote, urljoin

from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL, RDFS, STANDARD_PREFIXES, Namespace
from ontoproof.syntax.readers._obo_frames import Frame
from ontoproof.syntax.readers._obo_grammar import SCOPES, XREF_MACROS, unescape

OBO = Namespace("http://purl.obolibrary.org/obo/")
OBO_IN_OWL = Namespace("http://www.geneontology.org/formats/oboInOwl#")

# The annotation property of a tag, and its label. Any other tag is oboInOwl's term of that name.
VOCABULARY = {
    "name": (RDFS.label, ""),
    "comment": (RDFS.comment, ""),
    "is_obsolete": (OWL.deprecated, ""),
    "def": (OBO.IAO_0000115, "definition"),
    "expand_expression_to": (OBO.IAO_0000424, "expand expression to"),
    "expand_assertion_to": (OBO.IAO_0000425, "expand assertion to"),
    "is_anti_symmetric": (OBO.IAO_0000427, "antisymmetric property"),
    "replaced_by": (OBO.IAO_0100001, "term replaced by"),
    "format-version": (OBO_IN_OWL.hasOBOFormatVersion, "has_obo_format_version"),
    "namespace": (OBO_IN_OWL.hasOBONamespace, "has_obo_namespace"),
    "namespace-id-rule": (OBO_IN_OWL.NamespaceIdRule, "namespace-id-rule"),
    "xref": (OBO_IN_OWL.hasDbXref, "database_cross_reference"),
    "alt_id": (OBO_IN_OWL.hasAlternativeId, "has_alternative_id"),
    "subset": (OBO_IN_OWL.inSubset, "in_subset"),
    "scope": (OBO_IN_OWL.hasScope, "has_scope"),
    "has_synonym_type": (OBO_IN_OWL.hasSynonymType, "has_synonym_type"),
    "subsetdef": (OBO_IN_OWL.SubsetProperty, "subset_property"),
    "synonymtypedef": (OBO_IN_OWL.SynonymTypeProperty, "synonym_type_property"),
    **{scope: (OBO_IN_OWL[f"has{scope.title()}Synonym"], f"has_{scope.lower()}_synonym") for scope in SCOPES},
    **{tag: (OBO_IN_OWL[tag], tag.replace("_", " ")) for tag in ("created_by", "creation_date")},
    **{
        tag: (OBO_IN_OWL[tag], tag)
        for tag in ("id", "shorthand", "consider", "logical-definition-view-relation", *XREF_MACROS)
    },
}
_SCHEMES = ("http", "https", "ftp", "urn")
_BUILT_IN = {prefix: STANDARD_PREFIXES[prefix] for prefix in ("owl", "rdf", "rdfs", "xsd")}
_USUAL = {**STANDARD_PREFIXES, "oboInOwl": OBO_IN_OWL.iri}
_NOT_IN_AN_IRI = re.compile(r'[\s<>"{}|\\^`\[\]]|%(?![0-9A-Fa-f]{2})')


def make_iri(text: str) -> NamedNode:
    """Files hold URLs as people paste them, so what an IRI cannot have is percent-encoded. Raises ValueError."""
    try:
        return NamedNode(text)
    except ValueError:
        start, mark, fragment = _NOT_IN_AN_IRI.sub(lambda match: quote(match[0]), text).partition("#")
    try:
        return NamedNode(start + mark + fragment.replace("#", "%23"))
    except ValueError as error:
        raise ValueError(f"<{text}> is not an IRI: {error}") from None


def imported_iri(name: str, base: str) -> NamedNode:
    """An import names an IRI, a file, or an ontology of the OBO Foundry by its id."""
    return make_iri(f"{OBO.iri}{name}.owl" if re.fullmatch(r"[\w-]+", name) else urljoin(base, name))


class Names:
    def __init__(self, header: Frame, frames: Sequence[Frame]) -> None:
        self.ontology = header.value("ontology")
        self._own = f"{OBO.iri}{self.ontology or 'TEMP'}#"
        self._id_spaces = {clause.value: unescape(clause.parts[1]) for clause in header.tagged("idspace")}
        self.typedefs = {frame.id: frame for frame in frames if frame.kind == "Typedef"}
        # A qualifier with one of these names is that property too.
        self._properties = {
            *self.typedefs,
            *(clause.value for frame in (header, *frames) for clause in frame.tagged("property_value")),
        }
        # For messages and output: GO:0008150 is then shown as it is written.
        self.prefixes = {"obo": OBO.iri, "oboInOwl": OBO_IN_OWL.iri, **self._id_spaces}
        self._iris: dict[str, NamedNode] = {}
        self._relations: dict[str, NamedNode] = {}

    def header(self) -> NamedNode | None:
        name = self.ontology
        return make_iri(name if ":" in name else f"{OBO.iri}{name}.owl") if name else None

    def version(self, version: str) -> NamedNode:
        return make_iri(f"{OBO.iri}{self.ontology}/{version}/{self.ontology}.owl")

    def iri(self, name: str) -> NamedNode:
        if name not in self._iris:
            self._iris[name] = make_iri(self._expand(self.longhand(name)))
        return self._iris[name]

    def relation(self, name: str) -> NamedNode:
        """A relation with a cross-reference to RO is that relation of RO, whatever its own id."""
        if name not in self._relations:
            self._relations[name] = self.iri(next((x for x in self._xrefs(name) if x.startswith("RO:")), name))
        return self._relations[name]

    def annotation_property(self, name: str) -> NamedNode:
        """Published files have `property_value: mass: ...`, which the OWL API takes for a bare prefix."""
        return make_iri(f"{OBO.iri}{name[:-1]}_") if re.fullmatch(r"[^:]+:", name) else self.relation(name)

    def tag(self, name: str) -> NamedNode:
        """The property of a tag or a qualifier."""
        if name in VOCABULARY:
            return VOCABULARY[name][0]
        return self.iri(name) if ":" in name or name in self._properties else make_iri(OBO_IN_OWL.iri + _encode(name))

    def longhand(self, name: str) -> str:
        """What a shorthand such as part_of stands for: its last cross-reference to RO or BFO, else its first."""
        xrefs = [] if ":" in name else [xref for xref in self._xrefs(name) if xref != name]
        return next((xref for xref in reversed(xrefs) if xref.startswith(("RO", "BFO"))), (*xrefs, name)[0])

    def missing_idspace(self, name: str) -> str | None:
        """The header line without which a name such as dcterms:title is taken for a term of the OBO Foundry."""
        prefix, colon, _ = name.partition(":")
        if not colon or prefix not in _USUAL or prefix in _BUILT_IN or prefix in self._id_spaces:
            return None
        return f"idspace: {prefix} {_USUAL[prefix]}"

    def _xrefs(self, name: str) -> list[str]:
        return [clause.value for clause in self.typedefs[name].tagged("xref")] if name in self.typedefs else []

    def _expand(self, name: str) -> str:
        prefix, colon, local = name.partition(":")
        if not colon:
            self.prefixes.setdefault(re.sub(r"\W+", "_", self.ontology or "TEMP"), self._own)
            return self._own + _encode(name)
        if prefix in _SCHEMES:
            return name
        if not prefix or not local:
            raise ValueError(f"the identifier {name} has nothing {'after' if prefix else 'before'} its colon")
        if namespace := _BUILT_IN.get(prefix) or self._id_spaces.get(prefix):
            return namespace + _encode(local)
        if "_" in local:
            return f"{OBO.iri}{prefix}_#{_encode(local)}"
        if prefix not in _USUAL:
            self.prefixes.setdefault(prefix, f"{OBO.iri}{prefix}_")
        return f"{OBO.iri}{prefix}_{_encode(local)}"


def _encode(local: str) -> str:
    return quote(local, safe="*").replace("~", "%7E")

"""The size and shape of an ontology, as `ontoproof stats` and the site report them."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ontoproof.operations.statistics.taxonomy import Taxonomy, stated_taxonomy
from ontoproof.operations.statistics.terms import DEFINITIONS, LABELS, Kind, individuals, schema_terms
from ontoproof.owl.expressions import ASSERTIONS
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import Literal, NamedNode
from ontoproof.rdf.vocab import OWL, SH, SKOS
from ontoproof.syntax.source import Role, Source
from ontoproof.workspace.project import Project

# BCP 47's "undetermined", under which text without a tag is counted.
UNTAGGED = "und"


@dataclass(frozen=True)
class Coverage:
    """How many classes and properties have a label, and a definition, in one language."""

    language: str
    labels: int
    definitions: int


@dataclass(frozen=True)
class FileSize:
    file: str
    role: str
    syntax: str
    triples: int


@dataclass(frozen=True)
class Statistics:
    """The names of the fields are those of the JSON report."""

    triples: int
    axioms: int
    classes: int
    # Object, data and plain RDF properties; annotation properties are counted apart.
    properties: int
    object_properties: int
    data_properties: int
    annotation_properties: int
    datatypes: int
    individuals: int
    concepts: int
    deprecated_terms: int
    shapes: int
    questions: int
    depth: int
    root_classes: int
    leaf_classes: int
    classes_with_several_parents: int
    property_depth: int
    languages: tuple[Coverage, ...]
    files: tuple[FileSize, ...]


def statistics(project: Project, sources: Sequence[Source], taxonomy: Taxonomy | None = None) -> Statistics:
    """`taxonomy` saves building that of the sources again."""
    whole = project.graph_of(sources)
    graph = project.graph_of(source for source in sources if source.role != Role.SHAPES)
    terms = schema_terms(graph)
    kinds = Counter(terms.values())
    taxonomy = taxonomy or stated_taxonomy(graph, terms)
    classes = taxonomy.classes
    axioms = read_ontology(graph, project.names).axioms
    deprecated = {term for term, _, flag in graph.with_predicate(OWL.deprecated) if flag.value in ("true", "1")}
    deprecated.update(graph.instances(OWL.DeprecatedClass, OWL.DeprecatedProperty))
    counted = [term for term, kind in terms.items() if kind not in (Kind.ANNOTATION_PROPERTY, Kind.DATATYPE)]
    return Statistics(
        triples=len(whole),
        axioms=len({axiom.expression for axiom in axioms if axiom.kind not in ASSERTIONS}),
        classes=kinds[Kind.CLASS],
        properties=kinds[Kind.OBJECT_PROPERTY] + kinds[Kind.DATA_PROPERTY] + kinds[Kind.PROPERTY],
        object_properties=kinds[Kind.OBJECT_PROPERTY],
        data_properties=kinds[Kind.DATA_PROPERTY],
        annotation_properties=kinds[Kind.ANNOTATION_PROPERTY],
        datatypes=kinds[Kind.DATATYPE],
        individuals=len(individuals(graph, terms)),
        concepts=len(graph.instances(SKOS.Concept)),
        deprecated_terms=len(deprecated),
        shapes=len({*whole.instances(SH.NodeShape, SH.PropertyShape), *(t[0] for t in whole.with_predicate(SH.path))}),
        questions=len(project.layout.questions),
        depth=max(classes.levels().values(), default=0),
        root_classes=len(classes.roots),
        leaf_classes=sum(not classes.children.get(term) for term in classes.parents),
        classes_with_several_parents=sum(len(above) > 1 for above in classes.parents.values()),
        property_depth=max(taxonomy.properties.levels().values(), default=0),
        languages=language_coverage(graph, counted),
        files=tuple(FileSize(each.name, each.role.value, each.syntax, len(each.graph)) for each in sources),
    )


def language_coverage(graph: Graph, terms: Collection[NamedNode]) -> tuple[Coverage, ...]:
    """The best covered language first."""

    def terms_by_language(predicates: Sequence[NamedNode]) -> Counter[str]:
        return Counter(
            language
            for term in terms
            for language in {
                value.language or UNTAGGED
                for predicate in predicates
                for value in graph.objects(term, predicate)
                if isinstance(value, Literal)
            }
        )

    labels, definitions = terms_by_language(LABELS), terms_by_language(DEFINITIONS)
    order = sorted({*labels, *definitions}, key=lambda tag: (-labels[tag] - definitions[tag], tag))
    return tuple(Coverage(tag, labels[tag], definitions[tag]) for tag in order)

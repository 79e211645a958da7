"""Every term that an alignment uses exists and is of the right kind."""

from collections.abc import Collection, Iterator
from difflib import get_close_matches
from functools import cached_property

from ontoproof.base.errors import did_you_mean
from ontoproof.base.findings import Finding, Location, Related
from ontoproof.checks.alignment.kinds import Kind, declared_kinds, is_misspelt_standard_term, with_article
from ontoproof.checks.alignment.mappings import CLASS_PREDICATES, PROPERTY_PREDICATES, SSSOM, Alignment, Mapping
from ontoproof.checks.alignment.rules import empty_alignment, unmapped_term
from ontoproof.checks.alignment.rules.unknown_mapped_term import UNKNOWN_MAPPED_TERM
from ontoproof.checks.alignment.rules.wrong_kind_mapping import WRONG_KIND_MAPPING
from ontoproof.checks.alignment.union import Union
from ontoproof.owl.entities import Entities
from ontoproof.owl.skos import terms as skos
from ontoproof.rdf.standard_terms import STANDARD_TERMS
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple, iri_of, split_iri
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SKOS, is_reserved
from ontoproof.syntax.source import Part, Role

# Whatever these join must be declared.
_JOINING = {
    *(*CLASS_PREDICATES, *PROPERTY_PREDICATES, *skos.MAPPINGS, RDFS.domain, RDFS.range, RDF.first),
    *(OWL.disjointWith, OWL.propertyDisjointWith, OWL.propertyChainAxiom, OWL.complementOf, OWL.sameAs),
    *(OWL.onProperty, OWL.onClass, OWL.someValuesFrom, OWL.allValuesFrom, OWL.hasValue),
}
_REQUIRED: dict[NamedNode, Kind] = {
    **dict.fromkeys(CLASS_PREDICATES, "class"),
    **dict.fromkeys(PROPERTY_PREDICATES, "property"),
}


class TermChecks:
    def __init__(self, union: Union, entities: Entities) -> None:
        """`entities` are those of the whole union, in which an RDFS property has been given a sort."""
        self._union, self._entities, self._show = union, entities, union.project.names.show
        files = {alignment.source for alignment in union.alignments}
        own = [source for source in union.project.sources_in(Role.ONTOLOGY, Role.DATA) if source not in files]
        # The data may have millions of individuals, and few are mapped.
        self._own_graph = union.graph_of(own)
        self._own = declared_kinds(self._own_graph, {node for source in files for node in source.graph.nodes})

    @cached_property
    def _all_own(self) -> Collection[Term]:
        return declared_kinds(self._own_graph)

    def findings(self, alignment: Alignment) -> Iterator[Finding]:
        theirs = declared_kinds(self._union.graph_of(self._union.targets_of(alignment)))
        # What an alignment file itself declares does not count: editors add a declaration for any misspelling.
        kinds = self._own | theirs
        for triple in alignment.source.graph:
            if triple[1] in _JOINING:
                yield from self._unknown(alignment, triple, kinds)
            if problem := self._no_mapping(triple, kinds):
                yield WRONG_KIND_MAPPING.finding(
                    f"{' '.join(map(self._show, triple))}: {problem}",
                    alignment.source.locate(triple),
                    subject=iri_of(triple[0]),
                )
        yield from self._misspelt_predicates(alignment)
        for mapping in alignment.mappings:
            if problem := self._wrong_kind(mapping, kinds):
                yield WRONG_KIND_MAPPING.finding(
                    f"{' '.join(map(self._show, mapping.triple))}: {problem}",
                    mapping.location,
                    subject=mapping.ours.value,
                    related=[self._declaration(alignment, term) for term in (mapping.ours, mapping.theirs)],
                )
        if not any(
            iri.value in self._union.missing for _, _, iri in alignment.source.graph.with_predicate(OWL.imports)
        ):
            yield from empty_alignment.check(alignment)
        yield from unmapped_term.check(self._union.project, alignment)

    def _unknown(self, alignment: Alignment, triple: Triple, kinds: dict[Term, set[Kind]]) -> Iterator[Finding]:
        parts: tuple[tuple[Term, Part], ...] = ((triple[0], "subject"), (triple[2], "object"))
        for term, part in parts:
            if not isinstance(term, NamedNode) or term in kinds or is_reserved(term) or term == SSSOM.NoTermFound:
                continue
            namespace, local = split_iri(term.value)
            known = {*self._all_own, *kinds}
            siblings = {split_iri(each.value)[1]: each for each in known if split_iri(each.value)[0] == namespace}
            # It may be a term of what did not load, which is reported already.
            if not siblings and self._union.lacks_a_target(alignment):
                continue
            nearest = [siblings[name] for name in get_close_matches(local, sorted(siblings), n=1)]
            nearest += sorted((each for each in known if split_iri(each.value)[1] == local), key=str)
            where = "is not a term of its vocabulary" if siblings else "is in no vocabulary that the alignment imports"
            advice = f". Did you mean {self._union.project.prefixes.shorten(nearest[0].value)}?" if nearest else ""
            yield UNKNOWN_MAPPED_TERM.finding(
                f"{self._union.project.prefixes.shorten(term.value)} {where}{advice}",
                alignment.source.locate(triple, part),
                subject=term.value,
            )

    def _misspelt_predicates(self, alignment: Alignment) -> Iterator[Finding]:
        """A mapping made with one would go unnoticed."""
        for predicate in alignment.source.graph.predicates:
            namespace, local = split_iri(predicate.value)
            if is_misspelt_standard_term(predicate):
                advice = did_you_mean(local, STANDARD_TERMS[namespace])
                for triple in alignment.source.graph.with_predicate(predicate):
                    yield UNKNOWN_MAPPED_TERM.finding(
                        f"{self._show(predicate)} is not a term of its vocabulary. {advice}",
                        alignment.source.locate(triple, "predicate"),
                        subject=predicate.value,
                    )

    def _no_mapping(self, triple: Triple, kinds: dict[Term, set[Kind]]) -> str | None:
        """Why a statement that is meant as a mapping is none."""
        subject, predicate, value = triple
        if predicate in skos.MAPPINGS and isinstance(value, Literal):
            return "the match is a literal, not a term"
        if predicate == OWL.sameAs:
            for kind, instead in (("class", "owl:equivalentClass"), ("property", "owl:equivalentProperty")):
                if kinds.get(subject) == kinds.get(value) == {kind}:
                    return f"owl:sameAs joins individuals, and says nothing of {with_article(kind)}; use {instead}"
        return None

    def _wrong_kind(self, mapping: Mapping, kinds: dict[Term, set[Kind]]) -> str | None:
        terms = ours, theirs = mapping.ours, mapping.theirs
        if ours not in kinds or theirs not in kinds or mapping.predicate == SKOS.relatedMatch:
            return None
        if required := _REQUIRED.get(mapping.predicate):
            for term in terms:
                if required not in kinds[term] and not kinds[ours] == kinds[theirs] == {"datatype"}:
                    return f"{self._show(term)} is {with_article(min(kinds[term]))}, not {with_article(required)}"
            sorts = [self._entities.property_sorts(term) for term in terms]
            if required == "class" or not all(sorts) or sorts[0] & sorts[1]:
                return None
            described = [str(min(each)) for each in sorts]
        # A class may well match a concept in a thesaurus, but never a property.
        elif kinds[ours] & kinds[theirs] or "property" not in kinds[ours] | kinds[theirs]:
            return None
        else:
            described = [min(kinds[term]) for term in terms]
        return " and ".join(
            f"{self._show(term)} is {with_article(kind)}" for term, kind in zip(terms, described, strict=True)
        )

    def _declaration(self, alignment: Alignment, term: NamedNode) -> Related:
        sources = (source for source in self._union.project.sources if source is not alignment.source)
        places = (each.locate(triple, "subject") for each in sources for triple in each.graph.outgoing(term, RDF.type))
        return Related.at(next(places, Location()), f"{self._show(term)} is declared here")

"""The namespaces around SKOS, and what their standards say lies below each SKOS term."""

from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import SKOS, Namespace

SKOSXL = Namespace("http://www.w3.org/2008/05/skos-xl#")
MADS = Namespace("http://www.loc.gov/mads/rdf/v1#")
FOAF = Namespace("http://xmlns.com/foaf/0.1/")
ISO_THES = Namespace("http://purl.org/iso25964/skos-thes#")

MAPPINGS = (SKOS.exactMatch, SKOS.closeMatch, SKOS.broadMatch, SKOS.narrowMatch, SKOS.relatedMatch)

# Vocabularies seldom import these standards, so their hierarchy cannot be left to the files.
BELOW: dict[Term, tuple[NamedNode, ...]] = {
    SKOS.Collection: (SKOS.OrderedCollection, MADS.MADSCollection, ISO_THES.ConceptGroup, ISO_THES.ThesaurusArray),
    SKOS.Concept: (MADS.Authority,),
    SKOS.ConceptScheme: (MADS.MADSScheme,),
    SKOS.broadMatch: (MADS.hasBroaderExternalAuthority,),
    SKOS.broader: (
        *(MADS.hasBroaderAuthority, ISO_THES.broaderGeneric),
        *(ISO_THES.broaderInstantial, ISO_THES.broaderPartitive),
    ),
    SKOS.closeMatch: (MADS.hasCloseExternalAuthority,),
    SKOS.exactMatch: (MADS.hasExactExternalAuthority,),
    SKOS.hasTopConcept: (MADS.hasTopMemberOfMADSScheme,),
    SKOS.inScheme: (MADS.isMemberOfMADSScheme,),
    SKOS.member: (MADS.hasMADSCollectionMember,),
    SKOS.narrowMatch: (MADS.hasNarrowerExternalAuthority,),
    SKOS.narrower: (
        *(MADS.hasNarrowerAuthority, ISO_THES.narrowerGeneric),
        *(ISO_THES.narrowerInstantial, ISO_THES.narrowerPartitive),
    ),
    SKOS.notation: (MADS.code,),
    SKOS.prefLabel: (MADS.authoritativeLabel,),
    SKOS.related: (MADS.hasReciprocalAuthority,),
    SKOS.relatedMatch: (MADS.hasReciprocalExternalAuthority,),
    SKOS.topConceptOf: (MADS.isTopMemberOfMADSScheme,),
    SKOSXL.altLabel: (MADS.hasVariant,),
    SKOSXL.hiddenLabel: (MADS.hasHiddenVariant,),
    SKOSXL.literalForm: (MADS.hiddenLabel, MADS.variantLabel),
    FOAF.focus: (MADS.identifiesRWO,),
}

"""Readable IRIs, made from labels, for the terms that an editor has only numbered."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from anyascii import anyascii

from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.terms import NamedNode, split_iri
from ontoproof.rdf.vocab import OWL, RDF, RDFS, is_reserved

WEBPROTEGE = "http://webprotege.stanford.edu/"
_OPAQUE = re.compile(
    r"""(?:[A-Za-z]+_?)?[0-9]{4,} | [A-Za-z]?[0-9]+      # BFO_0000001, ont00000007, Q42
      | OWL[A-Za-z]+_[0-9a-f_-]+                         # Protégé's own pattern
      | .*[0-9a-fA-F]{8}(?:[_-][0-9a-fA-F]{4}){3}[_-][0-9a-fA-F]{12}""",
    re.VERBOSE,
)
_WEBPROTEGE_ID = re.compile("R[0-9A-Za-z]{16,24}")
_CLASS_TYPES = (OWL.Class, RDFS.Class, RDFS.Datatype)
_MOST_WORDS = 8


@dataclass(frozen=True)
class Renaming:
    old: NamedNode
    # The same as `old` for a term that has no label to make a name of.
    new: NamedNode
    label: str
    # Whether a number was added, because the name was taken.
    is_numbered: bool = False


def readable_iris(graph: Graph, namespace: str | None, languages: Sequence[str]) -> list[Renaming]:
    """Without a namespace, each term stays in its own. No two terms ever become one."""
    names = Names(graph, Prefixes(), languages)
    taken = {term.value for triple in graph for term in triple if isinstance(term, NamedNode)}
    renamings = []
    for term in _own_opaque_terms(graph):
        label = names.label(term) or ""
        name = _local_name(graph, term, label)
        wanted = (namespace or split_iri(term.value)[0]) + name
        if not name or wanted == term.value:
            renamings.append(Renaming(term, term, label))
            continue
        iri, number = wanted, 1
        while iri in taken:
            number += 1
            iri = f"{wanted}_{number}"
        taken.add(iri)
        renamings.append(Renaming(term, NamedNode(iri), label, number > 1))
    return renamings


def _own_opaque_terms(graph: Graph) -> list[NamedNode]:
    """Other people's terms keep their IRIs, for those are what links the ontology to theirs."""
    headers = graph.instances(OWL.Ontology)
    subjects = {triple[0] for triple in graph if isinstance(triple[0], NamedNode)}.difference(headers)
    terms = sorted((term for term in subjects if not is_reserved(term)), key=lambda term: term.value)
    homes = (WEBPROTEGE, *(header.value.rstrip("#/") + mark for header in headers for mark in "#/"))
    own = [term for term in terms if term.value.startswith(homes)]
    if terms and not own:
        main = Counter(map(_id_space, terms)).most_common(1)[0][0]
        own = [term for term in terms if _id_space(term) == main]
    return [term for term in own if _is_opaque(term)]


def _id_space(term: NamedNode) -> str:
    """OBO ontologies share one namespace, and differ in the letters before the underscore."""
    namespace, local = split_iri(term.value)
    letters = re.fullmatch("([A-Za-z]+_)[0-9]+", local)
    return namespace + (letters[1] if letters else "")


def _is_opaque(term: NamedNode) -> bool:
    local = split_iri(term.value)[1]
    is_generated = term.value.startswith(WEBPROTEGE) or bool(re.search("[0-9]", local))
    return bool(_OPAQUE.fullmatch(local) or (is_generated and _WEBPROTEGE_ID.fullmatch(local)))


def _local_name(graph: Graph, term: NamedNode, label: str) -> str:
    """`DraftLetter` for a class, `sentBy` for a property, `first-draft` for anything else."""
    words: list[str] = re.findall("[A-Za-z0-9]+", re.sub("['`]", "", anyascii(label)))[:_MOST_WORDS]
    types = graph.objects(term, RDF.type)
    joined = "".join(word[0].upper() + word[1:] for word in words)
    if any(kind in _CLASS_TYPES for kind in types):
        return joined
    if words and any(is_reserved(kind) and kind.value.endswith("Property") for kind in types):
        first = words[0].lower() if words[0].isupper() else words[0][0].lower() + words[0][1:]
        return first + joined[len(first) :]
    return "-".join(words).lower()

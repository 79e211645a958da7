"""How terms are named in messages: a prefixed name, or the label where the IRI says nothing."""

import json
import re
from collections.abc import Sequence

from ontoproof.rdf.graph import Graph
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, split_iri
from ontoproof.rdf.vocab import RDF, RDFS, SKOS, XSD

_LONGEST_VALUE = 80


def in_language(literals: Sequence[Term], languages: Sequence[str]) -> Literal | None:
    """The literal in the first of `languages` that has one, else an untagged one, else English, else any."""
    wanted = [*(language.lower() for language in languages), "", "en"]

    def rank(literal: Literal) -> tuple[int, str, str]:
        tag = literal.language or ""
        places = [place for place, want in enumerate(wanted) if tag == want or tag.startswith(want + "-")]
        return min(places, default=len(wanted)), tag, literal.value

    return min((term for term in literals if isinstance(term, Literal)), key=rank, default=None)


class Names:
    def __init__(self, graph: Graph, prefixes: Prefixes, languages: Sequence[str] = ()) -> None:
        self._graph = graph
        self.prefixes = prefixes
        self._languages = languages

    def label(self, term: Term) -> str | None:
        chosen = in_language(self._labels(term), self._languages)
        return " ".join(chosen.value.split()) if chosen is not None else None

    def show(self, term: Term) -> str:
        """`arch:Draft`, `'scan resolution'`, `"300dpi"`, `"1968"^^xsd:gYear` or `[a arch:Date]`."""
        if isinstance(term, Literal):
            return self._literal(term)
        label = self.label(term)
        if isinstance(term, BlankNode):
            kind = self._graph.value(term, RDF.type)
            described = f"a {self.show(kind)}" if isinstance(kind, NamedNode) else ""
            return f"['{label}']" if label else f"[{described}]"
        return f"'{label}'" if label and self._is_opaque(term) else self.prefixes.shorten(term.value)

    def _labels(self, term: Term) -> list[Term]:
        return self._graph.objects(term, RDFS.label) or self._graph.objects(term, SKOS.prefLabel)

    def _is_opaque(self, term: NamedNode) -> bool:
        local = split_iri(term.value)[1]
        words = [word for label in self._labels(term) for word in re.findall(r"[^\W\d_]{4,}", label.value.casefold())]
        if any(word in local.casefold() for word in words):
            return False
        capitals = sum(character.isupper() for character in local)
        return bool(re.search(r"\d", local)) or (len(local) >= 12 and 4 * capitals > len(local) > capitals)

    def _literal(self, literal: Literal) -> str:
        value = literal.value if len(literal.value) <= _LONGEST_VALUE else literal.value[: _LONGEST_VALUE - 1] + "…"
        quoted = json.dumps(value, ensure_ascii=False)
        if literal.language:
            return f"{quoted}@{literal.language}"
        if literal.datatype == XSD.integer and re.fullmatch(r"[+-]?[0-9]+", value):
            return value
        return quoted if literal.datatype == XSD.string else f"{quoted}^^{self.show(literal.datatype)}"

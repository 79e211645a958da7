"""What Konclude reads and writes. Terms go by number, so that no text of the user's reaches its parser."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence

from ontoproof.base.reach import reachable
from ontoproof.checks.reasoning.datatypes import Tree
from ontoproof.checks.reasoning.encoding import encode_axiom
from ontoproof.checks.reasoning.konclude.forms import in_safe_forms
from ontoproof.checks.reasoning.konclude.values import WithoutValues
from ontoproof.owl.expressions import Expression
from ontoproof.rdf.vocab import OWL

_BUILT_IN = (OWL.Thing.value, OWL.Nothing.value)
_ENTITIES = ("Class", "ObjectProperty", "NamedIndividual")
_RELATION = re.compile(r"<(SubClassOf|EquivalentClasses)>(.*?)</\1>", re.DOTALL)
_CLASS = re.compile(r'<Class IRI="([^"]*)"')


class Document:
    """Raises Unsupported."""

    def __init__(self, statements: Sequence[Expression], classes: Collection[str] = ()) -> None:
        self._names = {("Class", iri): iri for iri in _BUILT_IN}
        self._names |= {
            ("Class", iri): f"urn:class:{number}" for number, iri in enumerate(classes) if iri not in _BUILT_IN
        }
        self._classes = classes
        trees = (tree for each in in_safe_forms(WithoutValues(statements).statements) for tree in encode_axiom(each))
        axioms = list(map(self._written, trees))
        declarations = (f"Declaration({kind}(<{name}>))" for (kind, _), name in self._names.items())
        self.text = "\n".join(["Ontology(<urn:ontoproof:ontology>", *declarations, *axioms, ")\n"])

    def _written(self, tree: Tree | int) -> str:
        if isinstance(tree, int):
            return str(tree)
        kind, *args = tree
        if kind in _ENTITIES:
            return f"<{self._names.setdefault((kind, args[0]), f'urn:term:{len(self._names)}')}>"
        if kind in ("ObjectIntersectionOf", "ObjectUnionOf") and len(args) == 1:
            return self._written(args[0])
        return f"{kind}({' '.join(map(self._written, args))})"

    def ancestors(self, hierarchy: str) -> dict[str, list[str]]:
        """From its output: each of the classes that it found satisfiable, with all the classes at or above it."""
        parents: dict[str, list[str]] = defaultdict(list)
        for kind, members in _RELATION.findall(hierarchy):
            lower, *others = _CLASS.findall(members)
            parents[lower] += others
            for other in others if kind == "EquivalentClasses" else ():
                parents[other].append(lower)
        iris = {name: iri for (kind, iri), name in self._names.items() if kind == "Class"}
        found = {}
        for term in self._classes:
            above = reachable([self._names["Class", term]], parents.__getitem__)
            # A class that it did not place at all is not known to be satisfiable.
            if _BUILT_IN[0] in above and _BUILT_IN[1] not in above:
                found[term] = [iris[each] for each in above]
        return found

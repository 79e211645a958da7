"""Data values as individuals, since Konclude's own handling of datatypes is not exact.

The result may say more than the original, never less. Only a few sample values are known to be in any range, and an
axiom that looks for values in some range takes all of them. So each of its models stands for a model of the original.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import cast

from ontoproof.checks.reasoning.data_ranges import is_in_range
from ontoproof.checks.reasoning.datatypes import is_opaque
from ontoproof.checks.reasoning.facets import Unsupported
from ontoproof.checks.reasoning.parts import NEGATIVE, POSITIVE, invented, signed_arguments, signed_expressions
from ontoproof.checks.reasoning.relevance import ABOUT_NAMED_INDIVIDUALS
from ontoproof.owl.expressions import Argument, Expression, Sort, make, signature
from ontoproof.rdf import xsd
from ontoproof.rdf.terms import Literal, NamedNode
from ontoproof.rdf.vocab import OWL, RDFS, XSD

_SPELLINGS = ("1", "-1", "2000-01-01T00:00:00Z", "2000-01-01", "2000-01", "2000", "00:00:00", "P1D", "P1Y", "aaaa")
_COUNT = ("FunctionalDataProperty", "DataMinCardinality", "DataMaxCardinality", "DataExactCardinality")


class WithoutValues:
    """Raises Unsupported for rules and keys, and where a verdict could turn on two values being different."""

    def __init__(self, statements: Sequence[Expression]) -> None:
        if any(each.kind in ABOUT_NAMED_INDIVIDUALS for each in statements):
            raise Unsupported("it is given no rules or keys")
        self._signed = {each: signed_expressions(each) for each in statements}
        self._with_values = {
            each for each, parts in self._signed.items() if any("Data" in part.kind for _, part in parts)
        }
        self._ranges: dict[Argument, NamedNode] = {}
        self._literals: dict[Literal, NamedNode] = {}
        self.statements = [
            self._restated(each, POSITIVE) if each in self._with_values else each
            for each in statements
            if each.args[1:] != (OWL.topDataProperty,)
        ]
        self.statements += self._about_values()

    def _restated(self, expression: Expression, sign: int) -> Expression:
        kind, args = expression
        if kind.endswith("ExactCardinality"):
            bounds = (make(kind.replace("Exact", bound), *args) for bound in ("Min", "Max"))
            return make("ObjectIntersectionOf", *(self._restated(each, sign) for each in bounds))
        if kind == "DataPropertyAssertion":
            return make("ClassAssertion", self._restated(make("DataHasValue", *args[::2]), sign), args[1])
        if kind in ("NegativeDataPropertyAssertion", "DisjointDataProperties"):
            raise Unsupported("it is given no negative or disjoint data properties")
        needed = {("DataMinCardinality", POSITIVE): 0, ("DataMaxCardinality", NEGATIVE): 1}.get((kind, sign))
        if needed is not None and cast("int", args[0]) + needed > 1:
            raise Unsupported("it is given no axiom that calls for several data values")
        restated = (self._argument(*each) for each in signed_arguments(expression, sign))
        return make("ObjectSomeValuesFrom" if kind == "DataHasValue" else kind.replace("Data", "Object"), *restated)

    def _argument(self, sign: int, sort: Sort, argument: Argument) -> Argument:
        if sort == Sort.DATA_PROPERTY:
            if argument in (OWL.topDataProperty, OWL.bottomDataProperty):
                raise Unsupported("it is given no built-in data property")
            return invented("data", argument)
        if sort not in (Sort.DATATYPE, Sort.LITERAL):
            return self._restated(argument, sign) if isinstance(argument, Expression) else argument
        if sign == NEGATIVE or argument == RDFS.Literal:
            return OWL.Thing
        if isinstance(argument, Literal):
            return self._literals.setdefault(argument, invented("value", argument))
        return self._ranges.setdefault(argument, invented("range", argument))

    def _about_values(self) -> Iterator[Expression]:
        """Samples that lie in the same ranges are of one kind. Whatever is in a range is of one of its kinds."""
        kinds: dict[tuple[Argument, ...], list[Literal]] = defaultdict(list)
        for sample in self._samples:
            kinds[tuple(each for each in self._ranges if is_in_range(sample, each, {}))].append(sample)
        names = {kind: invented("kind", number) for number, kind in enumerate(kinds)}
        yield make("DisjointClasses", *names.values())
        for data_range, name in self._ranges.items():
            yield make(
                "SubClassOf", name, make("ObjectUnionOf", *(names[kind] for kind in kinds if data_range in kind))
            )
        for kind, samples in kinds.items():
            yield from (
                make("SubClassOf", self._literals[each], names[kind]) for each in samples if each in self._literals
            )
        if any(part.kind in _COUNT for each in self._with_values for _, part in self._signed[each]):
            yield make("DisjointClasses", *self._literals.values())

    @cached_property
    def _samples(self) -> list[Literal]:
        terms = [pair for each in self._signed if each in self._with_values for pair in signature(each)]
        samples = [Literal("a", language="en"), *(term for _, term in terms if isinstance(term, Literal))]
        for datatype in dict.fromkeys(term for sort, term in terms if sort == Sort.DATATYPE):
            if isinstance(datatype, NamedNode) and datatype in XSD and not is_opaque(datatype):
                spelt = (Literal(spelling, datatype=datatype) for spelling in _SPELLINGS)
                samples += [each for each in spelt if not xsd.ill_typed(each)][:1]
        return list(dict.fromkeys(samples))

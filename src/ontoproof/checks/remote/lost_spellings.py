"""The constraints and queries whose result turns on a spelling or a datatype that the server has not kept."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from functools import cached_property, partial
from typing import NamedTuple, cast

from ontoproof.checks.remote.errors import Unsupported
from ontoproof.checks.remote.spellings import RESPELLABLE, Spellings
from ontoproof.checks.shapes import vocabulary
from ontoproof.checks.shapes.idle_queries import queries_of
from ontoproof.checks.shapes.model import Constraint, Fault, Shape, Shapes
from ontoproof.checks.shapes.validator import Guard, Visit
from ontoproof.checks.shapes.values import value_test
from ontoproof.owl.property_hierarchy import PropertyHierarchy
from ontoproof.rdf import xsd
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.sparql.functions.casts import canonical
from ontoproof.rdf.sparql.paths import properties_in
from ontoproof.rdf.sparql.reach import operators_in, properties_read
from ontoproof.rdf.sparql.tree import Bind, Call, Pattern, Query, Values, Variable, walk
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import SH, SWRL, XSD

_READ_SPELLING = ("pattern", "minLength", "maxLength")
_READ_VALUE = ("datatype", "minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "in", "hasValue")
_WHOLE = {*xsd.INTEGER_BOUNDS, XSD.boolean}
_SPELLING_IS_READ = "it reads how a number, time or other typed literal is spelt, and the server keeps only the value"
_REMEDY = "Compare values instead of spellings, use a spelling and datatype that the server keeps, or check the files."


class _Doubt(NamedTuple):
    # The server's literals that give rise to it.
    literals: Set[Term]
    reason: str
    # Whether one of those matters, where that is too dear to settle for all.
    applies: Callable[[Term], bool] = bool


class LostSpellings:
    """For some triples from the server. Every method may raise NotChecked."""

    def __init__(self, spellings: Spellings, triples: Iterable[Triple], names: Names, schema: Graph) -> None:
        self._schema = schema
        self._spellings, self._show = spellings, names.show
        self._by_datatype: dict[NamedNode, set[Literal]] = defaultdict(set)
        self._by_property: dict[Term, set[Literal]] = defaultdict(set)
        for _, link, value in triples:
            if type(value) is Literal and (datatype := value.datatype) in RESPELLABLE:
                spellings.try_stored(link, value)
                self._by_datatype[datatype].add(value)
                self._by_property[link].add(value)
        self._held: dict[frozenset[Term] | None, set[Term]] = {}
        self._by_value: dict[NamedNode, Mapping[Literal, set[Literal]]] = {}

    @property
    def note(self) -> str:
        """For a stage's line."""
        respelt = sorted(map(self._show, filter(self._spellings.respells, self._by_datatype)))
        return f"; literals of {', '.join(respelt)} as the server respells them" if respelt else ""

    def guard(self, shapes: Iterable[Shape]) -> Guard:
        """All that the server is asked is asked now, since validation may run in another process."""
        constraints = (constraint for shape in shapes for constraint in shape.constraints)
        doubts = {each: [doubt for doubt in self._of_constraint(each) if doubt.literals] for each in constraints}

        def refuse(constraint: Constraint, visit: Visit) -> None:
            link = constraint.argument
            others = [self._held_by([link])] if constraint.kind in vocabulary.PAIRS and doubts.get(constraint) else []
            for literals, reason, applies in doubts.get(constraint, ()):
                met = {value for held in (*visit.values.values(), *others) for value in held if value in literals}
                if any(map(applies, met)):
                    raise _fault(vocabulary.name_of(constraint.statement[1]), reason, constraint.statement)

        return refuse

    def faults(self, shapes: Shapes) -> Iterator[Fault]:
        """Of the queries and targets, which may read anything."""
        for shape, query, _ in queries_of(shapes):
            if reason := self._of_query(query.parsed, query.arguments):
                yield _fault("the query", reason, query.statement, shape=shape)
        for shape in shapes.targeted:
            for target in shape.targets:
                if target.kind == "targetNode" and (doubt := self._named(target.argument)).literals:
                    yield _fault("sh:targetNode", doubt.reason, target.statement, shape=shape)

    def require_kept(self, query: Query, arguments: Mapping[str, Term]) -> None:
        if reason := self._of_query(query, arguments):
            raise Unsupported(reason, _REMEDY)

    def _of_query(self, query: Query, arguments: Mapping[str, Term]) -> str | None:
        """Why its answer cannot be trusted."""
        patterns, calls = query.find(Pattern), query.find(Call)
        # An operator compares values, whereas a pattern or a join compares terms.
        matched = [
            *(arguments.get(each.value.name) if isinstance(each.value, Variable) else each.value for each in patterns),
            *(term for each in query.find(Values) for row in each.rows for term in row.values()),
            *(each.expression for each in query.find(Bind)),
            *(argument for call in calls if call.name == "SAMETERM" for argument in call.arguments),
        ]
        doubts = [self._garbled, *(self._named(term) for term in matched if isinstance(term, Literal))]
        if any(call.name == "DATATYPE" for call in calls):
            doubts += map(self._retyped, (*query.find(NamedNode), *arguments.values()))
        read = self._held_by(properties_read(query))
        if reason := next((each.reason for each in doubts if not each.literals.isdisjoint(read)), None):
            return reason
        spelt = _spelt_variables(query)
        for pattern in (each for each in patterns if each.value in spelt):
            verb = pattern.verb
            links = None if isinstance(verb, Variable) or "!" in operators_in(verb) else properties_in(verb)
            if not self._respelt.literals.isdisjoint(self._held_by(links)):
                return self._respelt.reason
        return None

    def _of_constraint(self, constraint: Constraint) -> Iterator[_Doubt]:
        kind = constraint.kind
        takes_text = constraint.query and _spelt_variables(constraint.query.parsed) & {
            Variable("value"),
            Variable("this"),
        }
        if kind in (*_READ_SPELLING, *_READ_VALUE, *vocabulary.PAIRS) or constraint.query or constraint.expression:
            yield self._garbled
        if takes_text:
            yield self._respelt
        if kind in _READ_SPELLING:
            literals = self._all_respelt if kind == "pattern" else self._respelt.literals
            yield _Doubt(literals, _SPELLING_IS_READ, partial(self._turns_on_spelling, constraint))
        if kind == "datatype":
            yield self._retyped(constraint.argument)
        elif kind in ("in", "hasValue"):
            listed = constraint.terms if kind == "in" else (constraint.argument,)
            # What is listed in both spellings is accepted either way.
            yield from (each._replace(literals=each.literals - set(listed)) for each in map(self._named, listed))

    def _held_by(self, links: Iterable[Term] | None) -> set[Term]:
        if (key := None if links is None else frozenset(links)) not in self._held:
            sources = with_sources(key, self._schema) if self._by_property else None
            held = (each for link, each in self._by_property.items() if sources is None or link in sources)
            self._held[key] = set[Term]().union(*held)
        return self._held[key]

    @cached_property
    def _garbled(self) -> _Doubt:
        literals = (each for datatype in xsd.DURATIONS for each in self._by_datatype.get(datatype, ()))
        return _Doubt(set(filter(self._spellings.is_garbled, literals)), "the server sends durations as bare numbers")

    @cached_property
    def _respelt(self) -> _Doubt:
        """Whole numbers and booleans have a spelling so usual that only a pattern is taken to ask about it."""
        literals = (each for each in self._all_respelt if each.datatype not in _WHOLE)
        return _Doubt({each for each in literals if self._spellings.typed_as(each)}, _SPELLING_IS_READ)

    @cached_property
    def _all_respelt(self) -> set[Literal]:
        datatypes = filter(self._spellings.respells, self._by_datatype)
        return set[Literal]().union(*map(self._by_datatype.__getitem__, datatypes))

    def _turns_on_spelling(self, constraint: Constraint, value: Term) -> bool:
        test, forms = value_test(constraint), [value, *self._spellings.typed_as(cast("Literal", value))]
        if test:
            return len(set(map(test, forms))) > 1
        least = constraint.number + (constraint.kind == "maxLength")
        return len({len(each.value) < least for each in forms}) > 1

    def _retyped(self, datatype: Term) -> _Doubt:
        if not isinstance(datatype, NamedNode) or not self._by_datatype:
            return _Doubt(set(), "")
        other = self._spellings.datatype_for(datatype)
        literals = self._by_datatype.get(other, set()) if other != datatype else set()
        return _Doubt(literals, f"the server turns {self._show(datatype)} into {self._show(other)}")

    def _named(self, term: Term) -> _Doubt:
        """The server's literals that may be this one of the project's, spelt otherwise."""
        if not isinstance(term, Literal) or not self._by_datatype or not (forms := self._spellings.other_forms(term)):
            return _Doubt(set(), "")
        datatype = self._spellings.datatype_for(term.datatype)
        if datatype not in self._by_value:
            self._by_value[datatype] = index = defaultdict(set)
            for each in self._by_datatype.get(datatype, ()):
                index[canonical(each)].add(each)
        alike = self._by_value[datatype].get(canonical(Literal(term.value, datatype=datatype)), set())
        literals = (alike | (forms & self._by_datatype.get(datatype, set()))) - {term}
        return _Doubt(literals, f"the server respells {self._show(term)} as {min(map(self._show, literals or forms))}")


def with_sources(links: Iterable[Term] | None, schema: Graph) -> set[NamedNode] | None:
    """The properties whose literals may be inferred for these; None if that may be any, as under a rule."""
    if links is None or any(link in schema.predicates for link in (SH.rule, SH["values"], SWRL.head)):
        return None
    named, hierarchy = [each for each in links if isinstance(each, NamedNode)], PropertyHierarchy.stated_in(schema)
    return {lower for link in named for lower, _ in hierarchy.sources(link)}


def _spelt_variables(query: Query) -> set[Variable]:
    """Those whose text it may read, also under another name."""
    operands = [call.arguments[0] for call in query.find(Call) if call.name == "STR"]
    found = {each for each in operands if isinstance(each, Variable)}
    for bind in reversed(query.find(Bind)):
        if bind.variable in found and not isinstance(bind.expression, Call):
            found.update(each for each in walk(bind.expression) if isinstance(each, Variable))
    return found


def _fault(what: str, reason: str, statement: Triple, shape: Shape | None = None) -> Fault:
    return Fault(f"{what} was not checked: {reason}", statement, _REMEDY, rule=Unsupported.rule, shape=shape)

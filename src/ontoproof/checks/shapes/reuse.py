"""Which nodes broke each shape in an earlier run. While all that a shape reads stands, only those are tried again.

So findings are always made afresh, with today's lines and labels.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import cast

from ontoproof.base.reach import reachable
from ontoproof.checks.memo import Memo
from ontoproof.checks.shapes import vocabulary
from ontoproof.checks.shapes.data_index import DataIndex
from ontoproof.checks.shapes.model import Constraint, Query, Result, Shape, Target
from ontoproof.rdf.oxigraph import parse_objects
from ontoproof.rdf.sparql.dependence import Read, digester, is_repeatable, statements_read
from ontoproof.rdf.sparql.evaluation import Prepared
from ontoproof.rdf.sparql.paths import properties_in, spell_path
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import RDF

_MOST_NODES = 10_000
_NAME_A_PROPERTY = (*vocabulary.PAIRS, "targetSubjectsOf", "targetObjectsOf")


class Reuse:
    def __init__(self, memo: Memo, index: DataIndex, targeted: Sequence[Shape], unjudged: Sequence[str]) -> None:
        """`unjudged` are the nodes that targets pass over."""
        self._memo, self._index, self._digests = memo, index, digester(index.graph)
        self._used = {shape: list(reachable(_starts(shape), lambda each: each.uses)) for shape in targeted}
        self._keys = {unit: Memo.key(unjudged, key) for unit in self._units() if (key := self._key(unit))}
        self._suspects: dict[Shape, list[str]] = {}
        for unit, key in self._keys.items():
            self._suspects.update(zip(unit, memo.recall(key) or (), strict=False))

    def suspects(self, shape: Shape) -> list[Term] | None:
        """The only focus nodes that can break it; None if that is not known."""
        spelt = self._suspects.get(shape)
        return spelt if spelt is None else parse_objects([f"{each} ".encode() for each in spelt])

    def fully_run(self, prepared: Mapping[Query, Prepared]) -> dict[Query, Prepared]:
        """Without the queries that saw only the suspects, and that gave no cause for doubt when they saw all."""
        spared = {query for shape in self._suspects for query in self._queries(shape)}
        return {query: plan for query, plan in prepared.items() if query not in spared}

    def remember(self, results: Mapping[Shape, Sequence[Result]], prepared: Mapping[Query, Prepared]) -> None:
        """Every constraint must have run."""
        prepared = self.fully_run(prepared)
        for unit, key in self._keys.items():
            nodes = [{result.focus for result in results[shape]} for shape in unit]
            is_known = all(len(each) <= _MOST_NODES for each in nodes) and not any(
                each and _reports_inner_nodes(shape) for shape, each in zip(unit, nodes, strict=True)
            )
            run = {query for shape in unit for query in self._queries(shape) if query in prepared}
            if is_known and not any(prepared[query].doubts() for query in run):
                self._memo.remember(key, [sorted(map(str, each)) for each in nodes])
        self._memo.save()

    def _queries(self, shape: Shape) -> Iterator[Query]:
        return (each.query for used in self._used[shape] for each in used.constraints if each.query)

    def _units(self) -> list[tuple[Shape, ...]]:
        """Whether a query tested anything turns on all the shapes that use it, so those stand or fall together."""
        users: dict[Query, list[Shape]] = {}
        for shape in self._used:
            for query in self._queries(shape):
                users.setdefault(query, []).append(shape)
        units: dict[Shape, tuple[Shape, ...]] = {}
        for shape in self._used:
            if shape not in units:
                unit = tuple(reachable([shape], lambda one: [each for q in self._queries(one) for each in users[q]]))
                units.update(dict.fromkeys(unit, unit))
        return list(dict.fromkeys(units.values()))

    def _key(self, unit: Sequence[Shape]) -> object:
        """None if its results cannot be kept."""
        shapes = list(dict.fromkeys(each for shape in unit for each in self._used[shape]))
        parts: list[Target | Constraint] = [target for shape in unit for target in shape.targets]
        parts += (constraint for shape in shapes for constraint in shape.constraints)
        queries = [part.query for part in parts if part.query]
        if any(part.expression for part in parts) or any(q.functions or not is_repeatable(q.parsed) for q in queries):
            return None
        reads = [*map(self._read_by, parts), [(link, None) for s in shapes if s.path for link in properties_in(s.path)]]
        read = None if None in reads else {each for some in reads for each in some or ()}
        numbers = {shape: number for number, shape in enumerate(shapes)}
        outline = [(each.path and spell_path(each.path), len(each.targets), len(each.constraints)) for each in shapes]
        # Which part reads a class matters too: it may come below another that the shapes read already.
        spelt = [(_spelt(part, numbers), sorted(map(str, self._classes(part)))) for part in parts]
        return [numbers[shape] for shape in unit], outline, spelt, self._digests(read)

    def _classes(self, part: Target | Constraint) -> Collection[Term]:
        return self._index.classes(part.argument) if part.kind in ("class", "targetClass") else ()

    def _read_by(self, part: Target | Constraint) -> list[Read] | None:
        if part.query:
            given = [*part.query.arguments, *["this"] * isinstance(part, Constraint), *["value"] * part.query.is_ask]
            read = statements_read(part.query.parsed, given)
            return None if read is None else list(read)
        if classes := self._classes(part):
            return [(RDF.type, kind) for kind in classes]
        if part.kind in vocabulary.OF_LISTS:
            return [(RDF.first, None), (RDF.rest, None)]
        if part.kind in _NAME_A_PROPERTY:
            return [(cast("NamedNode", part.argument), None)]
        return None if part.kind == "closed" else []


def _starts(shape: Shape) -> list[Shape]:
    """With the shapes that its targets apply."""
    return [shape, *(each for target in shape.targets if target.expression for each in target.expression.needs.shapes)]


def _spelt(part: Target | Constraint, numbers: Mapping[Shape, int]) -> object:
    """All that decides which nodes it selects or refuses. The names of blank nodes change with every edit."""
    if query := part.query:
        return query.text, sorted(query.prefixes.items()), sorted(map(str, query.arguments.items())), query.is_ask
    if isinstance(part, Target):
        return part.kind, str(part.argument)
    inner = [[numbers[each] for each in shapes] for shapes in (part.shapes, part.siblings)]
    argument = None if part.shapes or part.kind in ("in", "languageIn") else str(part.argument)
    return part.kind, argument, inner, list(map(str, part.terms)), part.number, part.flags


def _reports_inner_nodes(shape: Shape) -> bool:
    """Whether a result may have a focus node that no target selected."""

    def inner(outer: Shape) -> list[Shape]:
        return [each.shapes[0] for each in outer.constraints if each.kind == "property"]

    return any(each.path and inner(each) for each in reachable([shape], inner))

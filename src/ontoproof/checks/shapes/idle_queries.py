"""The queries in shapes that cannot fail, or that tested nothing on this data."""

from collections.abc import Iterator, Mapping

from ontoproof.base.reach import reachable
from ontoproof.checks.queries.findings import RULES_OF_DOUBTS, doubts_about
from ontoproof.checks.shapes.inputs import Inputs
from ontoproof.checks.shapes.model import Constraint, Fault, Query, Shape, Shapes, Target
from ontoproof.checks.shapes.rules.ineffective_constraint import INEFFECTIVE_CONSTRAINT
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.evaluation import Prepared
from ontoproof.rdf.terms import split_iri
from ontoproof.rdf.vocab import SH

_RULES = {**RULES_OF_DOUBTS, "idle": INEFFECTIVE_CONSTRAINT}


def idle_queries(inputs: Inputs, prepared: Mapping[Query, Prepared]) -> Iterator[Fault]:
    """`prepared` has the queries that were run. Of an imported query, only what makes it useless is told."""
    for shape, query, holder in queries_of(inputs.shapes):
        takes_this = isinstance(holder, Constraint)
        parameters = _parameters(inputs.shapes.graph, query)
        given = [*query.arguments, *query.parameters, *parameters, *["this"] * takes_this]
        given += ["value"] * (query.is_ask and takes_this)
        # A component's query serves many shapes, and need not suit the data of each.
        from_data = prepared[query].doubts() if query in prepared and not parameters else ()
        is_imported = inputs.project.is_imported(query.statement)
        for kind, severity, message, advice, line, _ in doubts_about(query.parsed, from_data, given):
            if severity == "error" or not is_imported:
                # All that a rule, a function or an expression gives is used.
                grade = "info" if is_imported else "error" if holder is None and kind == "unbound" else severity
                yield Fault(message, query.statement, advice, rule=_RULES[kind], line=line, severity=grade, shape=shape)


def queries_of(shapes: Shapes) -> Iterator[tuple[Shape, Query, Target | Constraint | None]]:
    """Each with its shape, and with the target or constraint whose own query it is."""
    found: list[tuple[Shape, Query, Target | Constraint | None]] = []
    found += ((rule.shape, query, None) for rule in shapes.rules for query in rule.needs.queries)
    for shape in shapes.all:
        parts: list[Target | Constraint] = [*shape.targets, *shape.constraints]
        for part in parts:
            found += [(shape, part.query, part)] if part.query else []
            found += ((shape, query, None) for query in (part.expression.needs.queries if part.expression else ()))
    yield from found
    called: set[Query] = set()
    for shape, query, _ in found:
        for each in reachable([query], lambda caller: [function.query for function in caller.functions.values()]):
            if each is not query and each not in called:
                called.add(each)
                yield shape, each, None


def _parameters(graph: Graph, query: Query) -> list[str]:
    """Those of its component or its type of target, the optional ones too."""
    holder = query.statement[0]
    links = (SH.validator, SH.nodeValidator, SH.propertyValidator)
    owners = [holder, *(owner for link in links for owner in graph.subjects(link, holder))]
    declared = (parameter for owner in owners for parameter in graph.objects(owner, SH.parameter))
    return [split_iri(link.value)[1] for parameter in declared for link in graph.objects(parameter, SH.path)]

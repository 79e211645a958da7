"""SWRL rules and keys in the one form that HermiT applies rightly.

HermiT takes every individual that it is told of as named, so those that really are get a class that says so.
"""

from collections.abc import Iterator, Sequence
from typing import cast

from ontoproof.checks.reasoning.parts import INVENTED, Part, invented
from ontoproof.checks.reasoning.relevance import ABOUT_NAMED_INDIVIDUALS
from ontoproof.owl.expressions import Argument, Expression, Sort, make, sorted_arguments
from ontoproof.owl.property_hierarchy import Role, named
from ontoproof.rdf.terms import Term
from ontoproof.rdf.vocab import OWL, is_reserved

NAMED, _ITSELF = invented("named"), invented("itself")
# An individual whose IRI begins so stands for anything at all, so rules and keys must not apply to it.
ANY_INDIVIDUAL = f"{INVENTED}any:"


def with_plain_rules(parts: Sequence[Part]) -> Iterator[Part]:
    for part in parts:
        kind, args = part.expression
        if kind in ABOUT_NAMED_INDIVIDUALS:
            yield from (
                Part(each, part.source) for each in (_key(*args) if kind == "HasKey" else _rule(part.expression))
            )
        else:
            yield part


def variable(number: int) -> Expression:
    return make("Variable", invented("variable", number))


def link(role: Role, start: Argument, end: Argument) -> Expression:
    return make("ObjectPropertyAtom", named(role), *((end, start) if isinstance(role, Expression) else (start, end)))


def implies(body: Sequence[Expression], head: Sequence[Expression]) -> Expression:
    return make("DLSafeRule", make("Body", *body), make("Head", *head))


def _key(members: Argument, *properties: Argument) -> Iterator[Expression]:
    roles, data_properties = cast("tuple[Expression, ...]", properties)
    one, other = variable(0), variable(1)
    for role in roles.args:
        body = [link(role, one, other), make("ClassAtom", NAMED, other)]
        yield implies(body, [link(invented("key", role), one, other)])
    keyed = invented("keyed", members)
    yield make("SubClassOf", make("ObjectIntersectionOf", members, NAMED), keyed)
    yield make("HasKey", keyed, make(roles.kind, *(invented("key", role) for role in roles.args)), data_properties)


def _rule(rule: Expression) -> Iterator[Expression]:
    sides: list[list[Expression]] = [[], []]
    for is_head, side in enumerate(cast("tuple[Expression, ...]", rule.args)):
        for atom in cast("tuple[Expression, ...]", side.args):
            if atom.kind == "DataPropertyAtom" and not isinstance(value := atom.args[2], Expression):
                # HermiT would give this one meaning in bodies and heads alike, whichever it met first.
                atom = make("ClassAtom", make("DataHasValue", atom.args[0], value), atom.args[1])
            elif atom.kind == "SameIndividualAtom" and not is_head:
                # Of several in one body, HermiT loses some.
                yield implies([make("ClassAtom", NAMED, variable(0))], [link(_ITSELF, variable(0), variable(0))])
                atom = link(_ITSELF, *atom.args)
            first, *rest = atom.args
            if atom.kind == "ClassAtom" and (isinstance(first, Expression) or is_reserved(cast("Term", first))):
                name = invented("atom", is_head, first)
                yield make("SubClassOf", *((name, first) if is_head else (first, name)))
                atom = make(atom.kind, name, *rest)
            sides[is_head].append(link(*atom.args) if atom.kind == "ObjectPropertyAtom" else atom)
    body, head = sides
    individuals = [each for atom in (*body, *head) for sort, each in sorted_arguments(atom) if sort == Sort.INDIVIDUAL]
    if not head:
        # An empty head is false.
        yield make("SubClassOf", never := invented("never"), OWL.Nothing)
        individuals = individuals or [invented("anything")]
        head = [make("ClassAtom", never, individuals[0])]
    # Constants become variables, since HermiT confuses them with enumerations elsewhere and misreads an empty body.
    constants = dict.fromkeys(each for each in individuals if not isinstance(each, Expression))
    yield from (make("ClassAssertion", invented("is", each), each) for each in constants)
    body += (make("ClassAtom", invented("is", each) if each in constants else NAMED, each) for each in individuals)
    yield implies(*([*dict.fromkeys(map(_without_constants, side))] for side in (body, head)))


def _without_constants(atom: Expression) -> Expression:
    args = (
        make("Variable", invented("variable", each))
        if sort == Sort.INDIVIDUAL and not isinstance(each, Expression)
        else each
        for sort, each in sorted_arguments(atom)
    )
    return make(atom.kind, *args)

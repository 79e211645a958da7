"""Whether a change to a shape lets less data pass, or more."""

from collections.abc import Collection
from decimal import Decimal, InvalidOperation
from functools import cached_property

from ontoproof.base.reach import reachable
from ontoproof.checks.shapes.vocabulary import NODE_KINDS, TARGETS
from ontoproof.operations.diff.changes import Bump, Verdict
from ontoproof.operations.diff.statements import own_parameters
from ontoproof.operations.diff.version import Version
from ontoproof.rdf.terms import Literal, NamedNode, Term, split_iri
from ontoproof.rdf.vocab import OWL, SH, XSD

TIGHTENED = Verdict(Bump.MAJOR, "data that passed may now fail", "tightened")
LOOSENED = Verdict(Bump.MINOR, "more data passes", "loosened")
_ONLY_NEW = Verdict(Bump.MINOR, "applies only to new terms", "tightened")
_UNKNOWN = Verdict(Bump.MAJOR, "data that passed may now fail")
_WORDING = Verdict(Bump.PATCH)

_DESCRIPTIVE = ("name", "description", "message", "order", "group", "defaultValue", "labelTemplate")
_SWITCHES = ("closed", "uniqueLang", "deactivated", "qualifiedValueShapesDisjoint")
_LOWER_BOUNDS = ("minCount", "minLength", "minInclusive", "minExclusive", "qualifiedMinCount")
_UPPER_BOUNDS = ("maxCount", "maxLength", "maxInclusive", "maxExclusive", "qualifiedMaxCount")
# More members allow more.
_ALLOWING = ("in", "languageIn", "or", "ignoredProperties")
# To take one of these away is not simply to drop a constraint.
_MODIFIERS = ("flags", "path", "prefixes", "declare", "prefix", "namespace", "rule")
_REQUIRING = (SH.minCount, SH.hasValue, SH.qualifiedMinCount, SH.equals, SH.sparql)
_SEVERITIES: dict[Term | None, int] = {SH.Info: 0, SH.Warning: 1}


class ShapeJudge:
    def __init__(self, old: Version, new: Version) -> None:
        self._old, self._new = old, new
        self._parameters = own_parameters(old.graph) | own_parameters(new.graph)

    def verdict(self, shape: Term, link: NamedNode, before: Term | None, after: Term | None) -> Verdict:
        """`shape` has the parameter `link`, whose value was `before` and is `after`. One of them may be absent."""
        if not self._constrains(link):
            return _WORDING
        if link not in SH:
            # Only the component's validator knows what its parameter means, and it may be optional.
            return _UNKNOWN
        verdict = self._direction(shape, split_iri(link.value)[1], before, after)
        return _UNKNOWN if verdict.effect and shape in self._negated else verdict

    def _constrains(self, link: NamedNode) -> bool:
        return split_iri(link.value)[1] not in _DESCRIPTIVE if link in SH else link in self._parameters

    def on_adding(self, shape: Term) -> Verdict:
        """A whole shape. One without a target takes effect where another refers to it, and is judged there."""
        graph = self._new.graph
        targets = [target for name in TARGETS for target in graph.objects(shape, SH[name])]
        if not targets or any(map(_is_on, graph.objects(shape, SH.deactivated))):
            return Verdict(Bump.MINOR)
        return _ONLY_NEW if all(map(self._is_new, targets)) else TIGHTENED

    def _direction(self, shape: Term, name: str, before: Term | None, after: Term | None) -> Verdict:
        if name == "severity":
            return _by_strictness(_SEVERITIES.get(before, 2), _SEVERITIES.get(after, 2))
        if name in _SWITCHES:
            states = (_is_on(before), _is_on(after))
            return _by_strictness(*(states[::-1] if name == "deactivated" else states))
        if name in _MODIFIERS:
            return _UNKNOWN
        if before is not None and after is not None:
            return self._replaced(name, before, after)
        if name in ("minCount", "minLength") and 0 in (_number(before), _number(after)):
            return _WORDING
        if name == "ignoredProperties":
            return LOOSENED if before is None else TIGHTENED
        if name == "property":
            return self._property(shape, after)
        if after is None:
            return LOOSENED
        return _ONLY_NEW if name in TARGETS and self._is_new(after) else TIGHTENED

    def _property(self, shape: Term, added: Term | None) -> Verdict:
        graph = self._new.graph
        is_closed = any(map(_is_on, graph.objects(shape, SH.closed)))
        if added is None:
            # A closed shape forbids the properties that it does not list.
            return _UNKNOWN if is_closed else LOOSENED
        path = graph.value(added, SH.path)
        if not any(self._constrains(link) for _, link, _ in graph.about(added) if link != SH.path):
            return LOOSENED if is_closed else _WORDING
        is_optional = not any(
            link != SH.minCount or _number(value) != 0 for link in _REQUIRING for value in graph.objects(added, link)
        )
        return _ONLY_NEW if is_optional and path is not None and self._is_new(path) else TIGHTENED

    def _replaced(self, name: str, before: Term, after: Term) -> Verdict:
        old, new = self._old, self._new
        if name in (*_LOWER_BOUNDS, *_UPPER_BOUNDS):
            was, now = _number(before), _number(after)
            if was is None or now is None or _is_date(before) != _is_date(after):
                return _UNKNOWN
            return _by_strictness(was, now) if name in _LOWER_BOUNDS else _by_strictness(now, was)
        if name in (*_ALLOWING, "and"):
            members = [set(map(each.form.key, each.graph.items(head))) for each, head in ((old, before), (new, after))]
            return _by_inclusion(*(members[::-1] if name == "and" else members))
        if name == "nodeKind" and before in NODE_KINDS and after in NODE_KINDS:
            return _by_inclusion(set(NODE_KINDS[before]), set(NODE_KINDS[after]))
        if name in ("class", "targetClass"):
            is_wider, is_narrower = after in new.ancestors(before), before in new.ancestors(after)
            if is_wider != is_narrower:
                return LOOSENED if is_wider == (name == "class") else TIGHTENED
        return _UNKNOWN

    def _is_new(self, term: Term) -> bool:
        """Whether no data written for the old version can involve the term."""
        return term in self._new.terms and term not in self._old.mentioned and term not in self._above_old_terms

    @cached_property
    def _above_old_terms(self) -> set[Term]:
        """With their inverses, which the shapes may see by inference."""
        found = {above for term in self._old.terms for above in self._new.ancestors(term)}
        inverses = (triple[::2] for triple in self._new.graph.with_predicate(OWL.inverseOf))
        return found.union(*(pair for pair in inverses if not found.isdisjoint(pair)))

    @cached_property
    def _negated(self) -> Collection[Term]:
        """Inside these shapes, to accept more may be to reject more."""
        graph = self._new.graph
        starts = [value for link in (SH["not"], SH.xone) for value in graph.distinct_objects(link)]
        for shape, _, inner in graph.with_predicate(SH.qualifiedValueShape):
            if graph.outgoing(shape, SH.qualifiedMaxCount) or graph.outgoing(shape, SH.qualifiedValueShapesDisjoint):
                starts.append(inner)
        return reachable(starts, lambda node: [value for _, _, value in graph.about(node)])


def _is_on(value: Term | None) -> bool:
    return value is not None and value.value in ("true", "1")


def _is_date(value: Term) -> bool:
    return isinstance(value, Literal) and value.datatype == XSD.date and len(value.value) == len("2000-01-01")


def _number(value: Term | None) -> Decimal | None:
    """A number, or the digits of a plain date, which order in the same way."""
    if not isinstance(value, Literal) or value.datatype == XSD.string:
        return None
    try:
        number = Decimal(value.value.replace("-", "") if _is_date(value) else value.value)
    except InvalidOperation:
        return None
    return None if number.is_nan() else number


def _by_strictness(before: Decimal | int, after: Decimal | int) -> Verdict:
    return _WORDING if before == after else TIGHTENED if after > before else LOOSENED


def _by_inclusion(allowed_before: Collection[object], allowed_after: Collection[object]) -> Verdict:
    before, after = set(allowed_before), set(allowed_after)
    return _WORDING if before == after else LOOSENED if before < after else TIGHTENED if before > after else _UNKNOWN

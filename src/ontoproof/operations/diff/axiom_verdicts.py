"""The bump that a statement needs when it comes, goes or changes."""

from ontoproof.operations.diff.changes import Bump, Verdict
from ontoproof.operations.diff.shape_verdicts import TIGHTENED
from ontoproof.operations.diff.statements import Statement
from ontoproof.operations.diff.version import Version
from ontoproof.owl.expressions import Expression
from ontoproof.rdf.terms import BlankNode, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH, XSD
from ontoproof.workspace.shape_discovery import SHAPE_TYPES

RESTRICTS = Verdict(Bump.MAJOR, "restricts an existing term", "tightened")
RELAXES = Verdict(Bump.MINOR, "lifts a restriction", "loosened")
_LOSES_ANSWERS = Verdict(Bump.MAJOR, "what it implied no longer follows")
_REDUNDANT = Verdict(Bump.PATCH, "follows from the rest of the hierarchy")
_HIERARCHY = (RDFS.subClassOf, RDFS.subPropertyOf)
# These exist to derive statements, which users' queries may rely on.
_DERIVING = frozenset({OWL.equivalentClass, OWL.equivalentProperty, OWL.inverseOf, OWL.propertyChainAxiom, OWL.sameAs})
_DERIVING_TYPES = (OWL.TransitiveProperty, OWL.SymmetricProperty, OWL.ReflexiveProperty)
EVERYTHING = (OWL.Thing, RDFS.Resource, RDFS.Literal, OWL.topObjectProperty, OWL.topDataProperty)
_WIDER_DATATYPES: dict[Term, Term] = {
    **dict.fromkeys((XSD.nonNegativeInteger, XSD.nonPositiveInteger, XSD.long, XSD.int), XSD.integer),
    XSD.positiveInteger: XSD.nonNegativeInteger,
    XSD.integer: XSD.decimal,
    XSD.dateTimeStamp: XSD.dateTime,
}
_PLAIN = {"annotation": Bump.PATCH, "assertion": Bump.MINOR, "deprecation": Bump.MINOR}


def on_adding(statement: Statement, old: Version, new: Version) -> Verdict:
    subject, value = statement.subject, statement.value
    if statement.kind in _PLAIN:
        return Verdict(_PLAIN[statement.kind])
    if statement.kind == "import":
        return Verdict(Bump.MINOR, "its content is unknown") if value.value in new.unresolved else Verdict(Bump.PATCH)
    if statement.kind == "declaration":
        if value in SHAPE_TYPES and _becomes_its_own_target(subject, old):
            return TIGHTENED
        return Verdict(Bump.PATCH if old.terms.get(subject) == new.terms.get(subject) else Bump.MINOR)
    if statement.predicate in (*_HIERARCHY, RDFS.domain, RDFS.range) and value in EVERYTHING:
        return Verdict(Bump.PATCH, "holds of everything")
    if statement.predicate in _HIERARCHY and not isinstance(subject, BlankNode):
        known = {old.form.key(each) for each in old.ancestors(subject)}
        gained = [each for each in new.ancestors(value) if new.form.key(each) not in known and each not in EVERYTHING]
        if not gained:
            return _REDUNDANT
        if all(is_new_and_free(each, old, new) for each in gained):
            return Verdict(Bump.MINOR, "a new parent that restricts nothing")
        if not isinstance(value, BlankNode):
            return Verdict(Bump.MAJOR, "gives an existing term another parent", "tightened")
    if statement.predicate == OWL.propertyChainAxiom:
        if any(is_new(link, old, new) for link in new.graph.items(value)):
            return Verdict(Bump.MINOR, "applies only to new terms")
        return Verdict(Bump.MAJOR, "more follows from existing data", "tightened")
    return RESTRICTS


def on_removing(statement: Statement, old: Version, new: Version) -> Verdict:
    subject, predicate, value = statement.subject, statement.predicate, statement.value
    if statement.kind in _PLAIN:
        return Verdict(_PLAIN[statement.kind])
    if statement.kind == "import":
        return Verdict(Bump.MAJOR, "its content is unknown") if value.value in old.unresolved else Verdict(Bump.PATCH)
    if statement.kind == "declaration":
        was = old.terms.get(subject)
        is_kept = was in (new.terms.get(subject), "property") or new.terms.get(subject) == "ontology"
        return Verdict(Bump.PATCH) if is_kept else Verdict(Bump.MAJOR, f"is no longer declared as {was}")
    if predicate in (*_HIERARCHY, RDFS.domain, RDFS.range) and value in EVERYTHING:
        return Verdict(Bump.PATCH, "holds of everything")
    if predicate in _HIERARCHY:
        if not isinstance(subject, BlankNode) and old.form.key(value) in map(new.form.key, new.ancestors(subject)):
            return _REDUNDANT
        return RELAXES if isinstance(value, BlankNode) else _LOSES_ANSWERS
    is_rule = statement.axiom is not None and statement.axiom.kind == "DLSafeRule"
    derives = predicate in _DERIVING or (predicate == RDF.type and value in _DERIVING_TYPES)
    return _LOSES_ANSWERS if derives or is_rule else RELAXES


def on_changing(before: Statement, after: Statement, old: Version, new: Version) -> Verdict:
    if after.kind == "axiom" and after.predicate in (RDFS.domain, RDFS.range):
        allowed = {new.form.key(each) for each in alternatives(new, after.value)}
        if after.value in EVERYTHING or all(
            old.form.key(each) in allowed or allowed.intersection(map(new.form.key, wider(new, each)))
            for each in alternatives(old, before.value)
        ):
            return Verdict(Bump.MINOR, "allows all that it allowed", "loosened")
    if _is_weaker(before, after, new):
        return Verdict(Bump.MINOR, "allows all that it allowed", "loosened")
    verdicts = (on_adding(after, old, new), on_removing(before, old, new))
    worst = max(verdicts, key=lambda verdict: verdict.bump)
    return Verdict(Bump.MAJOR, "changes what an existing term means") if worst.effect == "tightened" else worst


def _becomes_its_own_target(term: Term, old: Version) -> bool:
    """Typing a class as a shape applies to its members the constraints that it already had."""
    is_shape = any(kind in SHAPE_TYPES for kind in old.graph.objects(term, RDF.type))
    return old.terms.get(term) == "class" and not is_shape and any(link in SH for _, link, _ in old.graph.about(term))


def is_new_and_free(term: Term, old: Version, new: Version) -> bool:
    """Whether being below this term binds to nothing beyond being below its parents."""
    return is_new(term, old, new) and term not in new.constrained


def is_new(term: Term, old: Version, new: Version) -> bool:
    return term in new.terms and term not in old.mentioned


def _is_weaker(before: Statement, after: Statement, new: Version) -> bool:
    """For two restrictions on one class: whether the second plainly follows from the first."""
    match before.axiom, after.axiom:
        case Expression("SubClassOf", (lower, Expression() as was)), Expression(
            "SubClassOf", (same, Expression() as now)
        ):
            if lower != same or was.kind != now.kind:
                return False
            if was.kind.endswith(("SomeValuesFrom", "AllValuesFrom")) and isinstance(was.args[1], NamedNode):
                return was.args[0] == now.args[0] and now.args[1] in (*wider(new, was.args[1]), *EVERYTHING)
            if was.args[1:] == now.args[1:] and isinstance(was.args[0], int) and isinstance(now.args[0], int):
                return ("Min" if now.args[0] < was.args[0] else "Max") in was.kind
    return False


def alternatives(version: Version, node: Term) -> list[Term]:
    union = version.graph.value(node, OWL.unionOf) if isinstance(node, BlankNode) else None
    return [node] if union is None else version.graph.items(union)


def wider(version: Version, term: Term) -> list[Term]:
    found = [] if isinstance(term, BlankNode) else list(version.ancestors(term))
    while term in _WIDER_DATATYPES:
        found.append(term := _WIDER_DATATYPES[term])
    return found

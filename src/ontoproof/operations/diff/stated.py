"""The changes in what two versions state, by term."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

from ontoproof.operations.diff import axiom_verdicts
from ontoproof.operations.diff.changes import Bump, Change, Verdict
from ontoproof.operations.diff.definitions import Definitions
from ontoproof.operations.diff.distinctness import unmatched
from ontoproof.operations.diff.normal_form import SYMMETRIC
from ontoproof.operations.diff.pairing import paired, slot_of
from ontoproof.operations.diff.shape_changes import ShapeChanges
from ontoproof.operations.diff.shape_verdicts import LOOSENED
from ontoproof.operations.diff.statements import Statement
from ontoproof.operations.diff.version import Version
from ontoproof.operations.diff.wording import statement_text, topic, without_spacing
from ontoproof.rdf.terms import BlankNode, NamedNode, Term, split_iri
from ontoproof.rdf.vocab import OWL, RDFS, STANDARD_PREFIXES

_DETAIL_ORDER = ("declaration", "deprecation", "axiom", "shape", "assertion", "import", "annotation")


def only_in(version: Version, other: Version) -> list[Statement]:
    """The statements that the other version does not make."""
    own = [version.statements[key] for key in sorted(version.statements.keys() - other.statements.keys())]
    groups = [statement for statement in own if statement.members]
    return [*(statement for statement in own if not statement.members), *unmatched(groups, version, other)]


def stated_changes(old: Version, new: Version, gone: Sequence[Statement], come: Sequence[Statement]) -> list[Change]:
    shapes = ShapeChanges(old, new)
    removed, gone = _by_term(gone, old, new)
    added, come = _by_term(come, new, old)
    changes = [*_removed_terms(removed, added, old, new), *_added_terms(added, old, new, shapes)]
    for before, after in _edits(gone, come, old, new):
        either = after or before
        assert either is not None
        changes += shapes.between(before, after) if either.kind == "shape" else [_change(before, after, old, new)]
    return sorted(
        dict.fromkeys(changes),
        key=lambda each: (-each.bump, each.kind != "term", each.topic.name, each.kind, each.old or "", each.new or ""),
    )


def _by_term(
    statements: Sequence[Statement], version: Version, other: Version
) -> tuple[dict[Term, list[Statement]], list[Statement]]:
    """The statements about each term that only this version has, and the rest."""

    def is_only_here(term: Term) -> bool:
        return term in version.terms and term not in other.terms and not other.graph.about(term)

    terms: dict[Term, list[Statement]] = defaultdict(list)
    rest: list[Statement] = []
    for statement in statements:
        if statement.members:
            shared = [member for member in statement.members if not is_only_here(member)]
            ends = statement.members if len(shared) < 2 else ()
        elif statement.predicate in SYMMETRIC or (statement.axiom and isinstance(statement.subject, BlankNode)):
            ends = (statement.subject, statement.value)
        else:
            ends = (statement.subject,)
        owner = next(filter(is_only_here, ends), None)
        # A term that the other version already uses is not new to its users, so what is said of it counts.
        binds_others = statement.kind == "axiom" and owner in other.mentioned
        (rest if owner is None or binds_others else terms[owner]).append(statement)
    return terms, rest


def _details(version: Version, statements: Sequence[Statement]) -> tuple[str, ...]:
    ordered = sorted((_DETAIL_ORDER.index(each.kind), statement_text(version, each)) for each in statements)
    return tuple(dict.fromkeys(text for _, text in ordered))


def _is_incidental(term: Term, statements: Sequence[Statement], version: Version) -> bool:
    """A module's header, or the bare declaration that editors add for somebody else's annotation property."""
    if version.terms[term] == "ontology":
        return term != version.header
    if version.terms[term] not in ("annotation property", "datatype") or len(statements) > 1:
        return False
    namespace = split_iri(term.value)[0]
    labelled = (each for each, _, _ in version.graph.with_predicate(RDFS.label))
    return namespace in STANDARD_PREFIXES.values() or not any(each.value.startswith(namespace) for each in labelled)


def _removed_terms(
    removed: dict[Term, list[Statement]], added: dict[Term, list[Statement]], old: Version, new: Version
) -> Iterator[Change]:
    successors = {(new.terms[term], label): term for term in added if (label := new.names.label(term))}
    for term, statements in removed.items():
        sort = old.terms[term]
        verdict = LOOSENED if sort == "shape" else Verdict(Bump.MAJOR)
        if _is_incidental(term, statements, old):
            verdict = Verdict(Bump.PATCH)
        elif successor := successors.get((sort, old.names.label(term) or "")):
            verdict = verdict._replace(reason=f"the new {topic(new, successor).name} has its label")
        yield Change("term", topic(old, term), sort, None, verdict, _details(old, statements))


def _added_terms(
    added: dict[Term, list[Statement]], old: Version, new: Version, shapes: ShapeChanges
) -> Iterator[Change]:
    definitions = Definitions(old, new)
    for term, statements in added.items():
        verdict = Verdict(Bump.PATCH if _is_incidental(term, statements, new) else Bump.MINOR)
        if any(statement.kind == "shape" for statement in statements):
            verdict = shapes.judge.on_adding(term)
        if any(map(definitions.restricts, statements)):
            verdict = Verdict(Bump.MAJOR, "restricts the existing terms that define it", "tightened")
        yield Change("term", topic(new, term), None, new.terms[term], verdict, _details(new, statements))


def _edits(
    gone: Sequence[Statement], come: Sequence[Statement], old: Version, new: Version
) -> Iterator[tuple[Statement | None, Statement | None]]:
    """Texts that differ only in white space pair first, which often leaves the one that was reworded."""

    def by_text(statements: Sequence[Statement], version: Version) -> Iterator[tuple[Hashable, Statement]]:
        for slot, each in _in_slots(statements, version):
            text = without_spacing(statement_text(version, each)) if each.kind == "annotation" else object()
            yield (slot, text), each

    first = list(paired(by_text(gone, old), by_text(come, new)))
    yield from (pair for pair in first if all(pair))
    gone = [before for before, after in first if before and not after]
    come = [after for before, after in first if after and not before]
    yield from paired(_in_slots(gone, old), _in_slots(come, new))


def _in_slots(statements: Sequence[Statement], version: Version) -> Iterator[tuple[Hashable, Statement]]:
    for each in statements:
        # Two axioms of these sorts are seldom one of them edited.
        if each.members or (each.predicate is None and each.kind != "shape"):
            yield object(), each
        else:
            subject = each.subject if isinstance(each.subject, NamedNode) else None
            about = each.about and version.form.statement_key(*each.about)
            yield (each.kind, subject, about, each.predicate, slot_of(version, each.value)), each


def _change(before: Statement | None, after: Statement | None, old: Version, new: Version) -> Change:
    if before and after:
        verdict = axiom_verdicts.on_changing(before, after, old, new)
    elif after:
        verdict = axiom_verdicts.on_adding(after, old, new)
    else:
        assert before is not None
        verdict = axiom_verdicts.on_removing(before, old, new)
    statement = after or before
    assert statement is not None
    ends = statement.members or (statement.subject, statement.value if statement.axiom else None)
    term = next((each for each in ends if isinstance(each, NamedNode) and each not in OWL), None)
    texts = (statement_text(old, before) if before else None, statement_text(new, after) if after else None)
    return Change(statement.kind, topic(new if term in new.terms or after else old, term), *texts, verdict)

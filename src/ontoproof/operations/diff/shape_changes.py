"""Changes to shapes, followed into nested shapes down to the parameter that differs."""

from collections.abc import Hashable, Iterator

from ontoproof.operations.diff.changes import Change, Topic
from ontoproof.operations.diff.normal_form import IMPLIED_TYPES, Key
from ontoproof.operations.diff.pairing import paired, slot_of
from ontoproof.operations.diff.shape_verdicts import LOOSENED, ShapeJudge
from ontoproof.operations.diff.statements import Statement
from ontoproof.operations.diff.version import Version
from ontoproof.operations.diff.wording import term_text, topic
from ontoproof.rdf.terms import BlankNode, NamedNode, Term, Triple
from ontoproof.rdf.vocab import RDF, SH

_NESTING = (SH.property, SH.node, SH.sparql)


class ShapeChanges:
    def __init__(self, old: Version, new: Version) -> None:
        self._old, self._new = old, new
        self.judge = ShapeJudge(old, new)

    def between(self, before: Statement | None, after: Statement | None) -> Iterator[Change]:
        statement, version = (after, self._new) if after else (before, self._old)
        assert statement is not None
        values = (before.value if before else None, after.value if after else None)
        if statement.predicate:
            about = topic(self._new if statement.subject in self._new.terms else version, statement.subject)
            yield from self._parameter(about, "", statement.subject, statement.predicate, *values)
            return
        about = topic(version, version.graph.value(statement.subject, SH.targetClass))
        if before and after:
            yield from self._inside(about, "", before.value, after.value)
        else:
            verdict = self.judge.on_adding(statement.subject) if after else LOOSENED
            yield Change("shape", about, *self._texts("", *values), verdict)

    def _parameter(
        self, about: Topic, place: str, shape: Term, link: NamedNode, before: Term | None, after: Term | None
    ) -> Iterator[Change]:
        name = self._new.names.show(link)
        is_tree = before not in self._old.form.cyclic and after not in self._new.form.cyclic
        if link in _NESTING and is_tree and isinstance(before, BlankNode) and isinstance(after, BlankNode):
            path = self._new.graph.value(after, SH.path)
            step = name if path is None else f"on {term_text(self._new, path)}"
            yield from self._inside(about, f"{place}{step}: ", before, after)
            return
        verdict = self.judge.verdict(shape, link, before, after)
        yield Change("shape", about, *self._texts(f"{place}{name} ", before, after), verdict)

    def _inside(self, about: Topic, place: str, before: Term, after: Term) -> Iterator[Change]:
        was, now = _parameters(self._old, before), _parameters(self._new, after)
        gone, come = (
            [one[key] for key in sorted(one.keys() - other.keys())] for one, other in ((was, now), (now, was))
        )
        for first, second in paired(gone, come):
            either = second or first
            assert either is not None
            values = (first[2] if first else None, second[2] if second else None)
            yield from self._parameter(about, place, after, either[1], *values)

    def _texts(self, lead: str, before: Term | None, after: Term | None) -> tuple[str | None, str | None]:
        return (
            None if before is None else lead + term_text(self._old, before),
            None if after is None else lead + term_text(self._new, after),
        )


def _parameters(version: Version, shape: Term) -> dict[Key, tuple[Hashable, Triple]]:
    return {
        version.form.statement_key(RDF.nil, link, value): ((link, slot_of(version, value)), (node, link, value))
        for node, link, value in version.graph.about(shape)
        if link != RDF.type or value not in IMPLIED_TYPES
    }

"""SHACL shapes in plain words: the author's message, and the rule itself as far as words can give it."""

from collections import defaultdict
from collections.abc import Iterator

from markupsafe import Markup

from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.rows import ROW, Row
from ontoproof.operations.site.text import inline, plain
from ontoproof.rdf.terms import Literal, NamedNode, Term, split_iri
from ontoproof.rdf.vocab import SH
from ontoproof.workspace.shape_discovery import declared_shapes

_DEEPEST_SHAPE = 3
# Each is worded by the message `shacl.NAME`, around its one value.
_SIMPLE = (
    *("class", "datatype", "hasValue", "minInclusive", "minExclusive", "maxInclusive", "maxExclusive"),
    *("minLength", "maxLength", "equals", "disjoint", "lessThan", "lessThanOrEquals"),
)
_PATH_OPERATORS = ("inversePath", "oneOrMorePath", "zeroOrMorePath", "zeroOrOnePath")


class Constraints:
    def __init__(self, edition: Edition) -> None:
        self._edition, self._say = edition, edition.say
        self._graph = graph = edition.content.project.whole_graph
        self._of_class: dict[Term, list[Term]] = defaultdict(list)
        # With the classes that the rule is for.
        self._of_property: dict[Term, list[tuple[Term, list[Term]]]] = defaultdict(list)
        for shape in filter(self._is_active, declared_shapes(graph)):
            classes = [*graph.objects(shape, SH.targetClass), *([shape] if shape in edition.content.terms else [])]
            parts = [*graph.objects(shape, SH.property), *graph.objects(shape, SH.sparql)]
            rules = [shape, *filter(self._is_active, parts)]
            for kind in dict.fromkeys(classes):
                self._of_class[kind] += rules
            users = [*graph.objects(shape, SH.targetSubjectsOf), *graph.objects(shape, SH.targetObjectsOf)]
            for rule in rules if classes or users else ():
                paths = [path for path in graph.objects(rule, SH.path) if isinstance(path, NamedNode)]
                for link in paths or users:
                    self._of_property[link].append((rule, [] if link in users else classes))

    def rows(self, term: NamedNode) -> Iterator[Row]:
        edition = self._edition
        lines = [self._line(rule, with_path=True) for rule in self._of_class.get(term, ())]
        for rule, classes in self._of_property.get(term, ()):
            if line := self._line(rule, with_path=(rule, SH.path, term) not in self._graph):
                scope = self._say("shacl.for", classes=edition.links(classes))
                lines.append(Markup('<span class="lead-in">{}</span> {}').format(scope, line) if classes else line)
        if above := [each for each in edition.content.taxonomy.classes.ancestors(term) if each in self._of_class]:
            inherited = self._say("shacl.inherited", classes=Markup(", ").join(map(edition.link, above)))
            lines.append(Markup('<span class="lead-in">{}</span>').format(inherited))
        yield from ((ROW.constraints, Markup("<p>{}</p>").format(line)) for line in lines if line)

    def _is_active(self, shape: Term) -> bool:
        return not any(flag.value == "true" for flag in self._graph.objects(shape, SH.deactivated))

    def _line(self, rule: Term, *, with_path: bool) -> Markup:
        edition, graph = self._edition, self._graph
        words = Markup("; ").join(self._clauses(rule, 0))
        if words and with_path and (path := graph.value(rule, SH.path)) is not None:
            words = Markup("{}: {}").format(self._path(path, 0), words)
        # A message with a placeholder speaks of one violation, not of the rule.
        messages = [each for each in edition.choose(graph.objects(rule, SH.message)) if "{" not in each.value]
        if messages:
            text = messages[0]
            line = edition.phrase(text) if edition.is_fallback(text) else inline(plain(text), edition.resolve)
            words = line + Markup(' <span class="rule">{}</span>').format(words) if words else line
        elif graph.outgoing(rule, SH.select):
            words = self._say("shacl.query")
        if words and graph.value(rule, SH.severity) in (SH.Warning, SH.Info):
            return Markup('<span class="badge">{}</span> {}').format(self._say("shacl.advice"), words)
        return words

    def _clauses(self, shape: Term, depth: int) -> Iterator[Markup]:
        graph, say = self._graph, self._say
        yield from self._counts(shape, SH.minCount, SH.maxCount)
        for name in _SIMPLE:
            yield from (say(f"shacl.{name}", value=self._value(each)) for each in graph.objects(shape, SH[name]))
        for name in ("in", "languageIn"):
            for head in graph.objects(shape, SH[name]):
                yield say(f"shacl.{name}", value=Markup(", ").join(map(self._value, graph.items(head))))
        for kind in graph.objects(shape, SH.nodeKind):
            if (key := f"shacl.{split_iri(kind.value)[1]}") in say:
                yield say(key)
        for pattern in graph.objects(shape, SH.pattern):
            code = Markup("<code>{}</code>").format(pattern.value)
            yield say("shacl.pattern", value=code) if len(pattern.value) <= 60 else say("shacl.long-pattern")
        for name in ("uniqueLang", "closed"):
            if any(flag.value == "true" for flag in graph.objects(shape, SH[name])):
                yield say(f"shacl.{name}")
        yield from self._nested_clauses(shape, depth + 1)

    def _nested_clauses(self, shape: Term, depth: int) -> Iterator[Markup]:
        graph, say = self._graph, self._say
        for name in ("or", "and", "xone"):
            for head in graph.objects(shape, SH[name]):
                joint = Markup(" <em>{}</em> ").format(say("owl.IntersectionOf" if name == "and" else "owl.UnionOf"))
                choices = joint.join(self._inner(member, depth) for member in graph.items(head))
                yield say("shacl.xone", value=choices) if name == "xone" else choices
        yield from (self._inner(each, depth, enclosed=False) for each in graph.objects(shape, SH.node))
        yield from (say("shacl.not", value=self._inner(each, depth)) for each in graph.objects(shape, SH["not"]))
        for each in graph.objects(shape, SH.qualifiedValueShape):
            counts = Markup(", ").join(self._counts(shape, SH.qualifiedMinCount, SH.qualifiedMaxCount))
            yield say("shacl.qualified", count=counts, value=self._inner(each, depth))

    def _inner(self, shape: Term, depth: int, *, enclosed: bool = True) -> Markup:
        if depth > _DEEPEST_SHAPE:
            return self._say("shacl.further")
        parts = [self._inner(each, depth + 1) for each in self._graph.objects(shape, SH.property)]
        clauses = [*self._clauses(shape, depth), *parts] or [self._say("shacl.further")]
        words = Markup("; ").join(clauses)
        if (path := self._graph.value(shape, SH.path)) is not None:
            return Markup("({}: {})").format(self._path(path, 0), words)
        return Markup("({})").format(words) if enclosed and len(clauses) > 1 else words

    def _counts(self, shape: Term, least: NamedNode, most: NamedNode) -> Iterator[Markup]:
        low, high = (bound.value if (bound := self._graph.value(shape, each)) else None for each in (least, most))
        if high == "0":
            yield self._say("shacl.none")
        elif low and low == high:
            yield self._say("shacl.exactly", value=low)
        else:
            yield from [self._say("shacl.minCount", value=low)] if low and low != "0" else []
            yield from [self._say("shacl.maxCount", value=high)] if high else []

    def _path(self, path: Term, depth: int) -> Markup:
        graph, say = self._graph, self._say
        if isinstance(path, NamedNode):
            return self._edition.link(path)
        if depth <= _DEEPEST_SHAPE:
            for name in _PATH_OPERATORS:
                if (inner := graph.value(path, SH[name])) is not None:
                    return say(f"shacl.{name}", value=self._path(inner, depth + 1))
            choices = graph.value(path, SH.alternativePath)
            joint = Markup(" <em>{}</em> ").format(say("owl.UnionOf" if choices else "owl.PropertyChain"))
            return joint.join(self._path(step, depth + 1) for step in graph.items(choices or path))
        return Markup("…")

    def _value(self, value: Term) -> Markup:
        if isinstance(value, Literal):
            return Markup("<bdi>{}</bdi>").format(value.value)
        return self._edition.link(value)

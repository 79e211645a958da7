"""Results in words: what is wrong, what the constraint asks, and how to mend it."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache

from ontoproof.base.findings import counted
from ontoproof.checks.shapes import vocabulary
from ontoproof.checks.shapes.causes import Cause
from ontoproof.checks.shapes.model import Constraint, Result, Shape
from ontoproof.checks.shapes.values import ACCEPTED_ORDERS
from ontoproof.rdf import xsd
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names, in_language
from ontoproof.rdf.sparql.paths import Path, spell_path
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term
from ontoproof.rdf.turtle_writer import quoted
from ontoproof.rdf.values import compare
from ontoproof.rdf.vocab import RDF, XSD

_MOST_LISTED = 5
_MOST_LEVELS = 4
_BOUNDS = {
    "minInclusive": "at least",
    "minExclusive": "more than",
    "maxInclusive": "at most",
    "maxExclusive": "less than",
    "lessThan": "less than",
    "lessThanOrEquals": "at most",
}
_NODE_KINDS: dict[type, str] = {NamedNode: "an IRI", BlankNode: "a blank node", Literal: "a literal"}
_PLACEHOLDER = re.compile(r"\{[?$](\w+)\}")


def shape_name(shape: Shape, show: Callable[[Term], str]) -> str:
    if shape.name:
        return show(shape.name)
    while shape.owner:
        shape = shape.owner
    return f"the unnamed shape for {show(shape.targets[0].argument)}" if shape.targets else "an unnamed shape"


def _listed(items: Sequence[str], separator: str = ", ") -> str:
    more = f" and {len(items) - _MOST_LISTED:,} more" if len(items) > _MOST_LISTED else ""
    return separator.join(items[:_MOST_LISTED]) + more


class Wording:
    def __init__(self, names: Names, data: Graph, languages: Sequence[str]) -> None:
        self._show, self._data, self._languages = cache(names.show), data, languages

    def sentence(self, cause: Cause) -> str:
        return self._sentence(cause, self.record(cause.result.focus), 0)

    def record(self, node: Term) -> str:
        """A node without an IRI is named by what leads to it."""
        if isinstance(node, BlankNode) and (links := self._data.referring_to(node)):
            holder, link, _ = links[0]
            return f"{self._show(node)} (the {self._show(link)} of {self._show(holder)})"
        return self._show(node)

    def authors_message(self, result: Result) -> str | None:
        chosen = in_language(result.constraint.messages or result.shape.messages, self._languages)
        if chosen is None:
            return None
        return " ".join(self._filled(chosen.value, result).split())

    def standard_messages(self, cause: Cause) -> list[str]:
        """In Turtle: the author's in every language, or else ours."""
        result = cause.result
        return [
            quoted(self._filled(each.value, result)) + str(each).rpartition('"')[2]
            for each in result.constraint.messages or result.shape.messages
            if isinstance(each, Literal)
        ] or [quoted(self.sentence(cause))]

    def _filled(self, message: str, result: Result) -> str:
        terms = {"this": result.focus, "value": result.value, **dict(result.bindings)}
        words = {name: self._plain(term) for name, term in terms.items() if term is not None}
        words |= dict.fromkeys(("path", "PATH"), self._path(result.path)) if result.path else {}
        return _PLACEHOLDER.sub(lambda match: words.get(match[1], match[0]), message)

    def constraint(self, shape: Shape, constraint: Constraint) -> str:
        """The constraint much as it is written."""
        argument = constraint.argument
        spelt = self._parameter(constraint) + ("" if isinstance(argument, BlankNode) else f" {self._show(argument)}")
        on_path = f" on {self._path(shape.path)}" if shape.path else ""
        return f"{shape_name(shape, self._show)} asks for {spelt}{on_path}"

    def _parameter(self, constraint: Constraint) -> str:
        link = constraint.statement[1]
        return f"sh:{constraint.kind}" if link == RDF.first else self._show(link)

    def _plain(self, term: Term) -> str:
        return term.value if isinstance(term, Literal) else self._show(term)

    def _path(self, path: Path | None) -> str:
        return spell_path(path, self._show) if path else "value"

    def _terms(self, terms: Sequence[Term]) -> str:
        return _listed([self._show(term) for term in terms])

    def _sentence(self, cause: Cause, subject: str, level: int) -> str:
        result = cause.result
        if result.value is None:
            return f"{subject} {self._about_all_values(cause, level)}"
        complaint = self._about_one_value(cause, result.value, level)
        if result.path is None and result.value == result.focus:
            return f"{subject} {complaint}"
        link = result.path or (cause.statements[0][1] if cause.statements else None)
        if (
            result.constraint.kind == "equals"
            and cause.statements
            and cause.statements[0][1] == result.constraint.argument
        ):
            link = cause.statements[0][1]
        elif result.constraint.kind == "closed" and result.shape.path:
            subject = f"a {self._path(result.shape.path)} of {subject}"
        return (
            f"{subject} has {self._path(link) if link else 'the value'} {self._show(result.value)}, which {complaint}"
        )

    def _about_all_values(self, cause: Cause, level: int) -> str:
        result, values = cause.result, cause.values
        constraint, path = result.constraint, self._path(result.path)
        kind, number = constraint.kind, constraint.number
        if kind == "hasValue":
            wanted = self._show(constraint.argument)
            instead = f", only {self._terms(values)}" if values else ""
            return f"does not have {path} {wanted}{instead}" if result.path else f"is not {wanted}"
        if kind == "uniqueLang":
            return f"has more than one {path} in the same language: {self._terms(values)}"
        if kind == "sparql":
            return f"breaks {self._query_name(constraint)} on {path}"
        fitting = f" fitting {self._shape(constraint.shapes[0])}" if constraint.shapes else ""
        held = f"{counted(len(values), 'value')} of {path}{fitting} ({self._terms(values)})" if values else ""
        if kind in ("maxCount", "qualifiedMaxCount"):
            return f"has {held}, but may have {f'at most {number:,}' if number else 'none'}"
        lack = f"has {held or f'no {path}{fitting}'}, but needs at least {number:,}"
        reasons = [
            self._sentence(each, self._show(each.result.focus), level + 1) for branch in cause.inner for each in branch
        ]
        return f"{lack}: {_listed(reasons, '; ')}" if reasons else lack

    def _about_one_value(self, cause: Cause, value: Term, level: int) -> str:
        result = cause.result
        constraint = result.constraint
        kind, argument = constraint.kind, self._show(constraint.argument)
        if constraint.shapes:
            return self._about_shapes(cause, level)
        if kind in ACCEPTED_ORDERS:
            return self._out_of_order(result, value)
        match kind:
            case "class":
                classes = self._data.objects(value, RDF.type)
                known = f"it has {self._terms(classes)}" if classes else "no class is stated for it"
                return f"lacks the class {argument} ({'it is a literal' if isinstance(value, Literal) else known})"
            case "datatype" if isinstance(value, Literal):
                if value.datatype == constraint.argument:
                    return f"is not a legal {argument} ({xsd.ill_typed(value)})"
                if value.language:
                    return f"has a language tag, and so is no {argument}"
                return f"has the datatype {self._show(value.datatype)}, not {argument}"
            case "datatype":
                return f"is {_NODE_KINDS[type(value)]}, not a literal of the datatype {argument}"
            case "nodeKind":
                return f"is {_NODE_KINDS[type(value)]}, not {_node_kinds(constraint)}"
            case "minLength" | "maxLength" | "pattern" if isinstance(value, BlankNode):
                return "is a blank node, and so has no text to check"
            case "minLength" | "maxLength":
                bound = "least" if kind == "minLength" else "most"
                return f"has {counted(len(value.value), 'character')}, but must have at {bound} {constraint.number:,}"
            case "pattern":
                return f"does not match the pattern {argument}"
            case "languageIn":
                return f"is not tagged with one of the languages {self._terms(constraint.terms)}"
            case "in":
                return f"is not one of {self._terms(constraint.terms) or 'the values of an empty list'}"
            case "equals" if (result.focus, constraint.argument, value) in self._data:
                return f"is not its {self._path(result.path)} too" if result.path else "is not the node itself"
            case "equals" | "subsetOf":
                return f"is not its {argument} too"
            case "disjoint":
                return f"is its {argument} too"
            case "singleLine":
                return "has a line break"
            case _ if kind in vocabulary.OF_LISTS:
                return self._about_list(constraint, value)
            case "closed":
                return "uses a property that the closed shape does not list"
        return f"breaks {self._query_name(constraint)}"

    def _about_list(self, constraint: Constraint, value: Term) -> str:
        if self._data.list_triples(value) is None:
            return "is not a well-formed list"
        members = self._data.items(value)
        if constraint.kind == "uniqueMembers":
            return f"repeats {self._terms([each for each, times in Counter(members).items() if times > 1])}"
        bound = "least" if constraint.kind == "minListLength" else "most"
        return f"has {counted(len(members), 'member')}, but must have at {bound} {constraint.number:,}"

    def _out_of_order(self, result: Result, value: Term) -> str:
        kind, argument = result.constraint.kind, result.constraint.argument
        bound, spelt = argument, self._show(argument)
        if isinstance(argument, NamedNode):
            others = sorted(self._data.objects(result.focus, argument), key=str)
            bound = next(other for other in others if compare(value, other) not in ACCEPTED_ORDERS[kind])
            spelt = f"its {spelt} {self._show(bound)}"
        if compare(value, bound) is None:
            return f"must be {_BOUNDS[kind]} {spelt} but cannot be compared with it"
        return f"must be {_BOUNDS[kind]} {spelt}"

    def _about_shapes(self, cause: Cause, level: int) -> str:
        constraint = cause.result.constraint
        if constraint.kind == "not":
            return f"must not fit {self._shape(constraint.shapes[0])}"
        alternatives = counted(len(constraint.shapes), "alternative")
        if cause.fitted:
            fitted = _listed([self._shape(shape) for shape in cause.fitted], " and ")
            return f"must fit exactly one of {alternatives} but fits {fitted}"
        if level >= _MOST_LEVELS and (leaves := cause.innermost):
            branches = [[f"further on, {self._sentence(leaves[0], self.record(leaves[0].result.focus), level)}"]]
        else:
            branches = [
                [self._sentence(each, self._pronoun(cause, each), level + 1) for each in branch]
                for branch in cause.inner
            ]
        reasons = _listed([_listed(branch, ", and ") for branch in branches if branch], "; ")
        if constraint.kind in ("or", "xone"):
            verdict = f"fits none of {alternatives}"
        elif constraint.kind == "and":
            verdict = f"does not fit all of {counted(len(constraint.shapes), 'shape')}"
        else:
            node = constraint.shapes[0].node
            verdict = f"does not fit {self._show(node) if isinstance(node, NamedNode) else 'its shape'}"
        return f"{verdict}: {reasons}" if reasons else verdict

    def _pronoun(self, outer: Cause, inner: Cause) -> str:
        return "it" if inner.result.focus == outer.result.value else self.record(inner.result.focus)

    def _shape(self, shape: Shape, level: int = 0) -> str:
        """Its name, or else a sketch of what it says."""
        if isinstance(shape.node, NamedNode):
            return self._show(shape.node)
        parts = [f"sh:path {self._path(shape.path)}"] if shape.path else []
        for each in shape.constraints if level < _MOST_LEVELS else ():
            members = [self._shape(inner, level + 1) for inner in each.shapes] or list(map(self._show, each.terms))
            if each.kind in (*vocabulary.SHAPE_LISTS, "in", "languageIn"):
                argument = f"({_listed(members, ' ')})"
            else:
                argument = members[0] if each.kind in ("node", "property", "not") else self._show(each.argument)
            parts.append(f"{self._parameter(each)} {argument}")
        return f"[{_listed(parts, '; ')}]"

    def _query_name(self, constraint: Constraint) -> str:
        if constraint.own_component:
            return f"the constraint {self._show(constraint.statement[1])} {self._show(constraint.argument)}"
        named = isinstance(constraint.argument, NamedNode)
        unnamed = "an expression constraint" if constraint.expression else "a SPARQL constraint"
        return f"the constraint {self._show(constraint.argument)}" if named else unnamed

    def remedy(self, cause: Cause) -> str:
        inner = [each for branch in cause.inner for each in branch]
        result = cause.result
        constraint = result.constraint
        if inner and constraint.kind in ("node", "property", "and"):
            return " ".join(list(dict.fromkeys(map(self.remedy, inner)))[:_MOST_LISTED])
        argument, path, focus = self._show(constraint.argument), self._path(result.path), self._show(result.focus)
        surplus = abs(len(cause.values) - constraint.number)
        match constraint.kind:
            case "minCount" | "qualifiedMinCount":
                fitting = f" fitting {self._shape(constraint.shapes[0])}" if constraint.shapes else ""
                return f"Give {focus} {counted(surplus, 'more value' if cause.values else 'value')} of {path}{fitting}."
            case "maxCount" | "qualifiedMaxCount":
                return f"Remove {surplus:,} of these values of {path}." if constraint.number else f"Remove {path}."
            case "class" if isinstance(result.value, Literal):
                return f"Use the IRI of a node of the class {argument} in place of the literal."
            case "class" if result.value:
                return f"Use a node of the class {argument}, or state `{self._show(result.value)} a {argument}`."
            case "datatype":
                return self._datatype_remedy(constraint.argument, result.value)
            case "nodeKind":
                return f"Use {_node_kinds(constraint)}."
            case "hasValue" if result.path:
                return f"Give {focus} the {path} {argument}."
            case "closed":
                return f"Remove or correct {path}, or allow it with sh:property or sh:ignoredProperties."
            case "equals":
                return f"Give {path} and {argument} the same values."
            case "subsetOf":
                return f"Give {focus} the value as its {argument} too, or remove it."
            case "disjoint":
                return f"Remove the value from {path} or from {argument}."
            case "lessThan" | "lessThanOrEquals":
                return f"Correct {path} or {argument}; the two need datatypes that can be compared."
            case kind if kind in vocabulary.RANGES:
                return f"Use a value that is {_BOUNDS[kind]} {argument}, of a datatype that can be compared with it."
        return _REMEDIES.get(constraint.kind, "Mend the record, or the constraint if the record is right.")

    def _datatype_remedy(self, datatype: Term, value: Term | None) -> str:
        if datatype == RDF.langString:
            return 'Write text with a language tag, as in "..."@en.'
        if datatype == XSD.string:
            return "Write plain text in quotes, with no language tag and no datatype."
        if isinstance(value, Literal) and isinstance(datatype, NamedNode):
            retyped = Literal(value.value, datatype=datatype)
            reason = xsd.ill_typed(retyped)
            return f"Correct the value: {reason}." if reason else f"Write it as {self._show(retyped)}."
        return f'Write a literal, as in "..."^^{self._show(datatype)}.'


def _node_kinds(constraint: Constraint) -> str:
    return " or ".join(_NODE_KINDS[kind] for kind in vocabulary.NODE_KINDS[constraint.argument])


_REMEDIES = {
    "minLength": "Lengthen the value.",
    "maxLength": "Shorten the value.",
    "singleLine": "Write the text on one line.",
    "pattern": "Respell the value so that it matches the pattern.",
    "languageIn": "Tag the text with one of the listed languages.",
    "uniqueLang": "Keep one value for each language.",
    "in": "Use one of the listed values, spelt and typed as it is there.",
    "or": "Make the value fit one of the alternatives.",
    "xone": "Make the value fit exactly one of the alternatives.",
    "not": "Change or remove the value, so that it no longer fits the forbidden shape.",
}
